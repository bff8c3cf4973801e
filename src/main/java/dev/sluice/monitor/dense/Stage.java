package dev.sluice.monitor.dense;

/** One operator of a running formula. It turns the cells of its operands into its own, as far as they allow. */
abstract class Stage {

    /** Filled here, and emptied by the one stage or oracle that reads it. */
    final Ring<Cell> out = new Ring<>(Cell::new);

    abstract void advance();

    /** As {@link #advance}, when its operands have given their last cells. */
    void finish() {
        advance();
    }
}
