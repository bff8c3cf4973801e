package dev.sluice.monitor;

/**
 * {@code eventually[from:to]} over the samples whose times lie in the window, from the present one on. A window of one
 * instant that falls between two samples has their truth if they agree, and is undecided otherwise.
 *
 * <p>The operand ends with a pending cell at an infinite time, which is passed on.
 */
final class SampledWindow extends Stage {

    private final Ring<Cell> in;
    private final double from;
    private final double to;
    private final Clock clock;
    private final SlidingMaximum window = new SlidingMaximum();
    private long low;
    private long high;

    SampledWindow(Ring<Cell> in, double from, double to, Clock clock) {
        this.in = in;
        this.from = from;
        this.to = to;
        this.clock = clock;
    }

    @Override
    void advance() {
        for (; !in.isEmpty(); in.dropHead()) {
            double now = in.head().begin;
            if (now == Double.POSITIVE_INFINITY) {
                out.add().set(in.head());
                continue;
            }
            double slack = clock.slack(now + to);
            for (; high < in.end() && in.get(high).begin <= now + to + slack; high++) {
                window.admit(high, in.get(high));
            }
            if (high == in.end()) {
                return;
            }
            low = Math.max(low, in.first());
            while (low < high && in.get(low).begin < now + from - slack) {
                low++;
            }
            write(now, in.get(high - 1), in.get(high), slack);
        }
    }

    private void write(double now, Cell last, Cell beyond, double slack) {
        Truth truth = window.truth(low);
        double margin = window.margin(low);
        if (beyond.begin == Double.POSITIVE_INFINITY && last.begin < now + to - slack) {
            truth = truth.or(Truth.PENDING);
        } else if (low == high && from == to) {
            truth = agreed(last.truth, beyond.truth);
            margin = Math.max(last.first, beyond.first);
        }
        out.add().instant(now, truth, margin);
    }

    private static Truth agreed(Truth before, Truth after) {
        if (before.decided() && after.decided()) {
            return before.holds() == after.holds() ? before : Truth.UNSAMPLED;
        }
        return before.decided() ? after : after.decided() ? before : before.or(after);
    }
}
