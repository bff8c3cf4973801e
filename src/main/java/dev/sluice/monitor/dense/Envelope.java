package dev.sluice.monitor.dense;

import dev.sluice.monitor.formula.Clock;
import dev.sluice.monitor.formula.Truth;
import java.util.Arrays;

/** Writes a stretch whose margin is the largest of two lines and a constant, as cells that are each linear. */
final class Envelope {

    private final Ring<Cell> out;
    private final Clock clock;
    private final double[] corners = new double[3];
    private double oneFirst;
    private double oneLast;
    private double otherFirst;
    private double otherLast;

    Envelope(Ring<Cell> out, Clock clock) {
        this.out = out;
        this.clock = clock;
    }

    Envelope of(double oneFirst, double oneLast, double otherFirst, double otherLast) {
        this.oneFirst = oneFirst;
        this.oneLast = oneLast;
        this.otherFirst = otherFirst;
        this.otherLast = otherLast;
        return this;
    }

    void write(double begin, double end, Truth truth, double floor) {
        corners[0] = meeting(oneFirst - otherFirst, oneLast - otherLast);
        corners[1] = meeting(oneFirst - floor, oneLast - floor);
        corners[2] = meeting(otherFirst - floor, otherLast - floor);
        double from = begin;
        double margin = at(0, floor);
        if (corners[0] < 1 || corners[1] < 1 || corners[2] < 1) {
            Arrays.sort(corners);
            double apart = 4 * clock.slack(end);
            for (double share : corners) {
                double time = begin + (end - begin) * share;
                if (time - from > apart && end - time > apart) {
                    double there = at(share, floor);
                    out.add().stretch(from, time, truth, margin, there);
                    out.add().instant(time, truth, there);
                    from = time;
                    margin = there;
                }
            }
        }
        out.add().stretch(from, end, truth, margin, at(1, floor));
    }

    private double at(double share, double floor) {
        return Math.max(
                floor, Math.max(Cell.between(oneFirst, oneLast, share), Cell.between(otherFirst, otherLast, share)));
    }

    /** The share of the way at which a linear gap closes, or 1 if it does not. */
    static double meeting(double first, double last) {
        return first * last < 0 && Double.isFinite(first - last) ? first / (first - last) : 1;
    }
}
