package dev.sluice.monitor.dense;

/** Copies a stream for two readers. */
final class Fork extends Stage {

    final Ring<Cell> copy = new Ring<>(Cell::new);
    private final Ring<Cell> in;

    Fork(Ring<Cell> in) {
        this.in = in;
    }

    @Override
    void advance() {
        for (; !in.isEmpty(); in.dropHead()) {
            out.add().set(in.head());
            copy.add().set(in.head());
        }
    }
}
