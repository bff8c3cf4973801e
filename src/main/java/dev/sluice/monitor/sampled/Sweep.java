package dev.sluice.monitor.sampled;

import org.jspecify.annotations.Nullable;

/**
 * The margin of a window that slides, in amortised constant time: the greatest of the right operand, each capped by the
 * least of the left operand between it and the near edge of the window.
 *
 * <p>It is the two-stack aggregator of Tangwongsan, Hirzel and Schneider ("Low-latency sliding-window aggregation in
 * worst-case constant time", section 3). The window is {@code [low, high)}. Each entry before {@code middle} is
 * overwritten by the aggregate from it to there, and those from there on are summed up in {@code best} and {@code least}.
 */
abstract class Sweep extends Node {
    static final int TIME = 0;
    static final int RIGHT = 1;
    static final int LEFT = 2;
    static final double BOTTOM = Double.NEGATIVE_INFINITY;
    static final double TOP = Double.POSITIVE_INFINITY;

    final Span span;

    /** Whether the window is instead the gap from the present sample to the span, without the span's near edge. */
    final boolean gap;

    final boolean capped;
    final Backlog backlog;

    // Indices count from the backlog's head.
    int low;
    int middle;
    int high;
    int present;
    double best = BOTTOM;
    double least = TOP;

    private final @Nullable Node left;
    private final Node right;

    Sweep(Span span, boolean gap, @Nullable Node left, Node right) {
        this.span = span;
        this.gap = gap;
        this.left = left;
        this.right = right;
        this.capped = left != null;
        this.backlog = new Backlog(capped ? 3 : 2);
    }

    /** Gives every margin that it can, when the operands are known before the index {@code known} of the arrays. */
    abstract void slide(int known, boolean ended);

    @Override
    final void step(Rows rows) {
        backlog.append(TIME, rows.times, rows.count);
        backlog.append(RIGHT, right.margins, right.count);
        if (left != null) {
            backlog.append(LEFT, left.margins, left.count);
        }
        slide(Math.min(backlog.ends[RIGHT], backlog.ends[capped ? LEFT : RIGHT]), rows.ended);
    }

    /** Drops what is before {@code head}, and keeps the other indices of the arrays for the next step. */
    final void keep(int head, int newLow, int newMiddle, int newHigh, int newPresent) {
        backlog.head = head;
        low = newLow - head;
        middle = newMiddle - head;
        high = newHigh - head;
        present = newPresent - head;
    }

    static void suffixMaxima(double[] values, int from, int to) {
        double greatest = BOTTOM;
        for (int i = to - 1; i >= from; i--) {
            greatest = Margins.max(greatest, values[i]);
            values[i] = greatest;
        }
    }

    @Override
    final void transfer(State state) {
        backlog.transfer(state);
        low = state.of(low);
        middle = state.of(middle);
        high = state.of(high);
        present = state.of(present);
        best = state.of(best);
        least = state.of(least);
    }
}
