package dev.sluice.monitor;

/** {@code or} and {@code implies}: it walks two streams in step, and cuts each at the other's instants. */
final class Disjunction extends Stage {

    private final Ring<Cell> left;
    private final Ring<Cell> right;
    private final boolean implication;
    private final double sign;
    private final Clock clock;
    private final Envelope envelope;
    private double now;

    Disjunction(Ring<Cell> left, Ring<Cell> right, boolean implication, Clock clock) {
        this.left = left;
        this.right = right;
        this.implication = implication;
        this.sign = implication ? -1 : 1;
        this.clock = clock;
        this.envelope = new Envelope(out, clock);
    }

    @Override
    void advance() {
        while (!left.isEmpty() && !right.isEmpty()) {
            Cell a = left.head();
            Cell b = right.head();
            Truth truth = implication ? a.truth.implies(b.truth) : a.truth.or(b.truth);
            boolean leftDone;
            boolean rightDone;
            if (a.instant || b.instant) {
                now = a.instant ? a.begin : b.begin;
                out.add().instant(now, truth, Math.max(sign * a.margin(now), b.margin(now)));
                leftDone = a.instant;
                rightDone = b.instant;
            } else {
                double slack = clock.slack(Math.min(a.end, b.end));
                leftDone = a.end <= b.end + slack;
                rightDone = b.end <= a.end + slack;
                double end = leftDone ? a.end : b.end;
                envelope.of(sign * a.margin(now), sign * a.margin(end), b.margin(now), b.margin(end))
                        .write(now, end, truth, Double.NEGATIVE_INFINITY);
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
