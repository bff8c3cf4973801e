package dev.sluice.monitor.dense;

import dev.sluice.monitor.formula.Clock;

/** An operator of two operands. It walks their streams in step, and cuts each at the other's instants. */
abstract class Junction extends Stage {

    final Clock clock;
    private final Ring<Cell> left;
    private final Ring<Cell> right;
    private double now;

    Junction(Ring<Cell> left, Ring<Cell> right, Clock clock) {
        this.left = left;
        this.right = right;
        this.clock = clock;
    }

    /** An instant that both cells cover. */
    abstract void instant(double time, Cell a, Cell b);

    /** A stretch that both cells cover. */
    abstract void stretch(double begin, double end, Cell a, Cell b);

    @Override
    void advance() {
        while (!left.isEmpty() && !right.isEmpty()) {
            Cell a = left.head();
            Cell b = right.head();
            boolean leftDone;
            boolean rightDone;
            if (a.instant || b.instant) {
                now = a.instant ? a.begin : b.begin;
                instant(now, a, b);
                leftDone = a.instant;
                rightDone = b.instant;
            } else {
                double slack = clock.slack(Math.min(a.end, b.end));
                leftDone = a.end <= b.end + slack;
                rightDone = b.end <= a.end + slack;
                stretch(now, leftDone ? a.end : b.end, a, b);
            }
            if (leftDone) {
                left.dropHead();
            }
            if (rightDone) {
                right.dropHead();
            }
        }
    }
}
