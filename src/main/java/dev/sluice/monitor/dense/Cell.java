package dev.sluice.monitor.dense;

import dev.sluice.monitor.formula.Truth;
import org.apiguardian.api.API;

/**
 * An instant, or an open stretch of time, on which a formula has one truth and a linear margin. In dense time the two
 * kinds alternate, starting with the instant 0.
 *
 * <p>An undecided cell has margin 0, which leaves the margin of any decided combination as it is.
 */
@API(status = API.Status.INTERNAL)
public final class Cell {

    public boolean instant;
    public double begin;
    public double end;
    public Truth truth = Truth.PENDING;

    /** The margin's limit at the begin. */
    public double first;

    /** The margin's limit at the end. */
    public double last;

    public void instant(double time, Truth truth, double margin) {
        stretch(time, time, truth, margin, margin);
        instant = true;
    }

    public void stretch(double begin, double end, Truth truth, double first, double last) {
        boolean decided = truth.decided();
        this.instant = false;
        this.begin = begin;
        this.end = end;
        this.truth = truth;
        this.first = decided && !Double.isNaN(first) ? first : 0;
        this.last = decided && !Double.isNaN(last) ? last : 0;
    }

    void set(Cell other) {
        stretch(other.begin, other.end, other.truth, other.first, other.last);
        instant = other.instant;
    }

    public double middle() {
        return begin + (end - begin) / 2;
    }

    public double margin(double time) {
        return time <= begin ? first : time >= end ? last : between(first, last, (time - begin) / (end - begin));
    }

    /** The point that is a share of the way along a line, whose ends may be infinite. */
    static double between(double first, double last, double share) {
        double rise = last - first;
        return Double.isFinite(rise) && share < 1 ? first + rise * share : share < 0.5 ? first : last;
    }
}
