package dev.sluice.monitor.dense;

import dev.sluice.monitor.formula.Clock;
import dev.sluice.monitor.formula.Truth;

/**
 * {@code eventually} or {@code once}, bounded, in dense time. Each edge of the window moves along the operand's cells. While neither
 * leaves its cell, the truth is constant and the margin is the largest of the two edges' and of all that lies between.
 */
final class DenseWindow extends Stage {

    private static final double NONE = Double.NEGATIVE_INFINITY;

    private final Ring<Cell> in;
    private final double from;
    private final double to;
    private final boolean backOpen;
    private final boolean frontOpen;
    private final Clock clock;
    private final Envelope envelope;
    private final SlidingMaximum passed = new SlidingMaximum();
    private long trailing;
    private long leading;
    private double now;
    private boolean atInstant = true;

    /** The operand must not have started. A window with an open edge must have some width. */
    DenseWindow(Ring<Cell> in, boolean future, double near, double far, boolean farEdgeOpen, Clock clock) {
        this.in = in;
        this.from = future ? near : -far;
        this.to = future ? far : -near;
        this.backOpen = farEdgeOpen && !future;
        this.frontOpen = farEdgeOpen && future;
        this.clock = clock;
        this.envelope = new Envelope(out, clock);
        if (!future) {
            in.add().stretch(-2 * far - 1, 0, Truth.FALSE, NONE, NONE);
        }
    }

    @Override
    void advance() {
        while (true) {
            for (; leading < in.end() && isBehind(in.get(leading), now + to); leading++) {
                passed.admit(leading, in.get(leading));
            }
            while (trailing < leading && isBehind(in.get(trailing), now + from)) {
                trailing++;
            }
            in.dropBefore(trailing);
            double inside = passed.margin(trailing + 1);
            if (leading == in.end()) {
                return;
            }
            write(in.get(trailing), in.get(leading), inside);
            atInstant = !atInstant;
        }
    }

    private boolean isBehind(Cell cell, double edge) {
        double slack = clock.slack(Math.max(edge, now));
        return cell.instant ? !atInstant || cell.begin < edge - slack : atInstant && cell.end <= edge + slack;
    }

    private void write(Cell back, Cell front, double inside) {
        if (backOpen && back.instant) {
            double margin = Math.max(inside, Math.max(front.first, front.margin(now + to)));
            out.add().instant(now, passed.truth(trailing + 1).or(front.truth), margin);
            return;
        }
        if (frontOpen && front.instant) {
            double margin = Math.max(inside, Math.max(back.last, back.margin(now + from)));
            out.add().instant(now, passed.truth(trailing), margin);
            return;
        }
        Truth truth = passed.truth(trailing).or(front.truth);
        double floor = trailing == leading ? inside : Math.max(inside, Math.max(back.last, front.first));
        double backFirst = back.margin(now + from);
        double frontFirst = front.margin(now + to);
        if (atInstant) {
            out.add().instant(now, truth, Math.max(floor, Math.max(backFirst, frontFirst)));
            return;
        }
        double end = Math.max(now, Math.min(back.end - from, front.end - to));
        envelope.of(backFirst, back.margin(end + from), frontFirst, front.margin(end + to))
                .write(now, end, truth, floor);
        now = end;
    }
}
