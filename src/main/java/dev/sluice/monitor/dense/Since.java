package dev.sluice.monitor.dense;

import dev.sluice.monitor.formula.Clock;
import dev.sluice.monitor.formula.Truth;

/**
 * Unbounded {@code since} in dense time. All that it keeps of the past is one value: how well the right has held at
 * some earlier instant, and the left from then on.
 */
final class Since extends Junction {

    private final Envelope envelope;
    private Truth carried = Truth.FALSE;
    private double carriedMargin = Double.NEGATIVE_INFINITY;

    Since(Ring<Cell> left, Ring<Cell> right, Clock clock) {
        super(left, right, clock);
        this.envelope = new Envelope(out, clock);
    }

    /** Starts again, after a past that is false or undecided. */
    void restart(Truth past) {
        carried = past;
        carriedMargin = past.decided() ? Double.NEGATIVE_INFINITY : 0;
    }

    @Override
    void instant(double time, Cell left, Cell right) {
        carried = right.truth.or(left.truth.and(carried));
        carriedMargin = Math.max(right.margin(time), Math.min(left.margin(time), carriedMargin));
        out.add().instant(time, carried, carriedMargin);
    }

    @Override
    void stretch(double begin, double end, Cell left, Cell right) {
        double crossing = meeting(begin, end, left, right.margin(begin), right.margin(end));
        if (crossing < end) {
            uncrossed(begin, crossing, left, right);
            instant(crossing, left, right);
            uncrossed(crossing, end, left, right);
        } else {
            uncrossed(begin, end, left, right);
        }
    }

    /** Where the two margins do not cross, the result is {@code max(right, min(left, cap))} for a constant cap. */
    private void uncrossed(double begin, double end, Cell left, Cell right) {
        carried = left.truth.and(carried.or(right.truth));
        Truth truth = right.truth.or(carried);
        double cap = Math.min(left.margin(begin), Math.max(carriedMargin, right.margin(begin)));
        double corner = meeting(begin, end, left, cap, cap);
        write(begin, corner, truth, left, right, cap);
        if (corner < end) {
            out.add().instant(corner, truth, Math.max(right.margin(corner), cap));
            write(corner, end, truth, left, right, cap);
        }
        carriedMargin = Math.min(left.margin(end), Math.max(right.margin(end), cap));
    }

    private void write(double begin, double end, Truth truth, Cell left, Cell right, double cap) {
        envelope.of(
                        Math.min(left.margin(begin), cap),
                        Math.min(left.margin(end), cap),
                        right.margin(begin),
                        right.margin(end))
                .write(begin, end, truth, Double.NEGATIVE_INFINITY);
    }

    /** The time at which a cell's margin crosses a line, or the end if that is not well inside the stretch. */
    private double meeting(double begin, double end, Cell cell, double first, double last) {
        double time = begin + (end - begin) * Envelope.meeting(cell.margin(begin) - first, cell.margin(end) - last);
        double apart = 4 * clock.slack(end);
        return time - begin > apart && end - time > apart ? time : end;
    }
}
