package dev.sluice.expression;

import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import java.util.Arrays;

/** Collects the cuts of one piece from the polynomials that stand for its watches. */
final class Cuts {
    /** A root this near to an end of its piece, in units in the last place, is that end blurred by rounding. */
    private static final int BLUR = 16;

    /** The share of the tolerance that rounding alone can account for. */
    private static final double ROUNDING_SHARE = 1e-4;

    /** The difference being watched, in a variable x with {@code time = origin + unit * x}. */
    final Polynomial difference = new Polynomial();

    /** The right side of that difference, which sets the size of the tolerance. */
    final Polynomial size = new Polynomial();

    private final Tolerance tolerance;
    private double[] times = new double[8];
    private int count;
    private double begin;
    private double end;
    private double origin;
    private double unit;

    Cuts(Tolerance tolerance) {
        this.tolerance = tolerance;
    }

    void start(Piece piece) {
        begin = piece.begin();
        end = piece.end();
        times[0] = begin;
        count = 1;
    }

    void add(double time) {
        if (time > begin && time < end) {
            if (count + 2 > times.length) {
                times = Arrays.copyOf(times, 2 * times.length);
            }
            times[count++] = time;
        }
    }

    /** Sorts the cuts, drops repeats, and returns how many there are. */
    int finish() {
        if (count > 2) {
            Arrays.sort(times, 1, count);
            int kept = 1;
            for (int i = 1; i < count; i++) {
                if (times[i] > times[kept - 1]) {
                    times[kept++] = times[i];
                }
            }
            count = kept;
        }
        if (end > begin) {
            times[count++] = end;
        }
        return count;
    }

    double time(int cut) {
        return times[cut];
    }

    /** Adds the cuts of {@link #difference} for x between {@code from} and {@code to}. */
    void scan(Watch.Kind kind, double timeAtZero, double timePerUnit, double from, double to) {
        double slack = tolerance.slack(Math.abs(size.coefficients[0]) + size.swing(to), 0);
        if (kind != Watch.Kind.EXTREMES && Math.abs(difference.coefficients[0]) > difference.swing(to) + 2 * slack) {
            return;
        }
        origin = timeAtZero;
        unit = timePerUnit;
        int knots = difference.split(from, to);
        for (int i = 1; i < knots; i++) {
            if (i > 1) {
                add(origin + unit * difference.knot(i - 1));
            }
            if (kind != Watch.Kind.EXTREMES) {
                double start = difference.knot(i - 1);
                double stop = difference.knot(i);
                double touch = i > 1 && touches(start) ? start : i < knots - 1 && touches(stop) ? stop : Double.NaN;
                monotone(kind, start, stop, Double.isNaN(touch) ? difference.reaches(0, start, stop) : touch);
            }
        }
    }

    /** A turning point at zero but for rounding is the root. Solving for it would lose half the digits. */
    private boolean touches(double turn) {
        return Math.abs(difference.at(turn)) <= ROUNDING_SHARE * slack(turn);
    }

    private void monotone(Watch.Kind kind, double from, double to, double root) {
        if (Double.isNaN(root)) {
            band(from, to);
        } else {
            double time = origin + unit * root;
            double blur = BLUR * Math.ulp(time);
            if (!(time - begin <= blur && isZero(from)) && !(end - time <= blur && isZero(to))) {
                add(time);
            }
            band(from, root);
            band(root, to);
        }
        if (kind == Watch.Kind.JUMPS) {
            // So far out that halfway to the root is clear of the tolerance too, since a stretch is judged there.
            double beyond = 3 * slack(Double.isNaN(root) ? from : root);
            for (int side = -1; side <= 1; side += 2) {
                double time = origin + unit * difference.reaches(side * beyond, from, to);
                add(time - BLUR * Math.ulp(time));
                add(time + BLUR * Math.ulp(time));
            }
        }
    }

    /**
     * A stretch that leaves the tolerance band counts as outside it from its start, which puts a crossing at its root.
     * That holds only if its midpoint is outside; one that lingers in the band is cut where it really leaves.
     */
    private void band(double from, double to) {
        if (isZero(from) != isZero(to) && isZero(0.5 * (from + to))) {
            double outside = isZero(from) ? to : from;
            double edge = Math.copySign(slack(outside), difference.at(outside));
            add(origin + unit * difference.reaches(edge, from, to));
        }
    }

    private boolean isZero(double x) {
        return Math.abs(difference.at(x)) <= slack(x);
    }

    private double slack(double x) {
        return tolerance.slack(size.at(x), 0);
    }
}
