package dev.sluice.monitor.dense;

import dev.sluice.monitor.formula.Clock;
import dev.sluice.monitor.formula.Truth;

/** {@code or} and {@code implies}. */
final class Disjunction extends Junction {

    private final boolean implication;
    private final double sign;
    private final Envelope envelope;

    Disjunction(Ring<Cell> left, Ring<Cell> right, boolean implication, Clock clock) {
        super(left, right, clock);
        this.implication = implication;
        this.sign = implication ? -1 : 1;
        this.envelope = new Envelope(out, clock);
    }

    @Override
    void instant(double time, Cell a, Cell b) {
        out.add().instant(time, truth(a, b), Math.max(sign * a.margin(time), b.margin(time)));
    }

    @Override
    void stretch(double begin, double end, Cell a, Cell b) {
        envelope.of(sign * a.margin(begin), sign * a.margin(end), b.margin(begin), b.margin(end))
                .write(begin, end, truth(a, b), Double.NEGATIVE_INFINITY);
    }

    private Truth truth(Cell a, Cell b) {
        return implication ? a.truth.implies(b.truth) : a.truth.or(b.truth);
    }
}
