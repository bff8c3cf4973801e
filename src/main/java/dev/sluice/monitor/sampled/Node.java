package dev.sluice.monitor.sampled;

/**
 * One operator, working on a column at a time. A node of verdicts has no future operator in it, and gives one for each
 * row in hand. A node of margins gives the next {@link #count} in order, which may lag behind the rows.
 */
abstract class Node {
    private static final byte[] NO_TRUTHS = {};
    private static final double[] NO_MARGINS = {};

    byte[] truths = NO_TRUTHS;
    double[] margins = NO_MARGINS;
    int count;

    /** Called after the operands have taken the same rows. */
    abstract void step(Rows rows);

    /** Saves or restores what it keeps from one step to the next. */
    void transfer(State state) {}

    final byte[] truthsFor(Rows rows) {
        if (truths.length < rows.count) {
            truths = new byte[rows.times.length];
        }
        return truths;
    }

    final double[] marginsFor(int most) {
        if (margins.length < most) {
            margins = new double[Math.max(most, 2 * margins.length)];
        }
        return margins;
    }
}
