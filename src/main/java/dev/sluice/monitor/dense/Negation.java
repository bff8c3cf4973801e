package dev.sluice.monitor.dense;

/** {@code not}. */
final class Negation extends Stage {

    private final Ring<Cell> in;

    Negation(Ring<Cell> in) {
        this.in = in;
    }

    @Override
    void advance() {
        for (; !in.isEmpty(); in.dropHead()) {
            Cell cell = in.head();
            Cell negated = out.add();
            negated.stretch(cell.begin, cell.end, cell.truth.not(), -cell.first, -cell.last);
            negated.instant = cell.instant;
        }
    }
}
