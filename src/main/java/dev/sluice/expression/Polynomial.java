package dev.sluice.expression;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/** A reusable polynomial in one variable, with the roots and turning points that cutting a piece needs. */
final class Polynomial {
    private static final int MOST_EVALUATIONS = 100_000;

    final double[] coefficients = new double[TaylorModel.ORDER + 1];
    int degree;

    private final double[] knots = new double[TaylorModel.ORDER + 2];
    private @Nullable Polynomial slope;

    void set(double[] lowestFirst) {
        degree = lowestFirst.length - 1;
        System.arraycopy(lowestFirst, 0, coefficients, 0, lowestFirst.length);
    }

    double at(double x) {
        double value = coefficients[degree];
        for (int k = degree - 1; k >= 0; k--) {
            value = value * x + coefficients[k];
        }
        return value;
    }

    /** A bound on its distance from its constant term where {@code |x| <= reach}. */
    double swing(double reach) {
        double swing = 0;
        for (int k = degree; k >= 1; k--) {
            swing = (swing + Math.abs(coefficients[k])) * reach;
        }
        return swing;
    }

    /**
     * Splits an interval into stretches on which it is monotone, and returns the number of their ends. The turning
     * points are the sign changes of the derivative, which has at most one on each of its own monotone stretches.
     */
    int split(double from, double to) {
        int count = 0;
        knots[count++] = from;
        if (degree > 1) {
            Polynomial derivative = derivative();
            if (Math.abs(derivative.coefficients[0]) <= derivative.swing(Math.max(-from, to))) {
                int ends = derivative.split(from, to);
                for (int i = 1; i < ends; i++) {
                    double turn = derivative.reaches(0, derivative.knots[i - 1], derivative.knots[i]);
                    if (turn > knots[count - 1] && turn < to) {
                        knots[count++] = turn;
                    }
                }
            }
        }
        knots[count++] = to;
        return count;
    }

    /** An end of a stretch of the last {@link #split}. */
    double knot(int i) {
        return knots[i];
    }

    /** Where it takes a value on a monotone stretch, to the last bits, or NaN if it does not. */
    double reaches(double level, double from, double to) {
        double first = at(from) - level;
        double last = at(to) - level;
        if (first == 0 || last == 0) {
            return last == 0 ? to : from;
        }
        if (!(first < 0 ? last > 0 : first > 0 && last < 0) || from >= to) {
            return Double.NaN;
        }
        if (degree == 1) {
            return Math.min(Math.max((level - coefficients[0]) / coefficients[1], from), to);
        }
        double middle = 0.5 * (from + to);
        if (middle <= from || middle >= to) {
            return middle;
        }
        // The solver tests signs by multiplying, so tiny values are scaled up to keep the product from vanishing.
        double size = Math.min(Math.abs(first), Math.abs(last)) + Double.MIN_NORMAL;
        return new BrentSolver(0x1p-53, 0x1p-60 * (to - from) + Double.MIN_NORMAL, 0)
                .solve(MOST_EVALUATIONS, x -> Math.max(-1e150, Math.min((at(x) - level) / size, 1e150)), from, to);
    }

    private Polynomial derivative() {
        if (slope == null) {
            slope = new Polynomial();
        }
        slope.degree = degree - 1;
        for (int k = 1; k <= degree; k++) {
            slope.coefficients[k - 1] = k * coefficients[k];
        }
        return slope;
    }
}
