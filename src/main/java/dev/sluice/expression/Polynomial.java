package dev.sluice.expression;

import org.jspecify.annotations.Nullable;

/** A reusable polynomial in one variable, with the roots and turning points that cutting a piece needs. */
final class Polynomial {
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
        return first < 0 ? root(level, from, to) : root(level, to, from);
    }

    /**
     * Newton's method inside a bracket, which it halves whenever a step would leave it or gains too little. A library
     * solver would allocate for each root, and a hybrid run finds thousands.
     */
    private double root(double level, double below, double above) {
        double low = below;
        double high = above;
        double stride = Math.abs(high - low);
        double finest = 0x1p-60 * stride;
        double x = 0.5 * (low + high);
        while (true) {
            double value = coefficients[degree];
            double rate = 0;
            for (int k = degree - 1; k >= 0; k--) {
                rate = rate * x + value;
                value = value * x + coefficients[k];
            }
            if (value == level) {
                return x;
            }
            low = value < level ? x : low;
            high = value < level ? high : x;
            double next = x - (value - level) / rate;
            if (Math.abs(next - x) <= 2 * Math.ulp(x) && Double.isFinite(rate)) {
                return Math.min(Math.max(next, Math.min(low, high)), Math.max(low, high));
            }
            boolean inside = low < high ? next > low && next < high : next > high && next < low;
            if (!inside || Math.abs(next - x) > 0.5 * stride) {
                next = 0.5 * (low + high);
            }
            stride = Math.abs(next - x);
            if (!(stride > finest) || next == low || next == high) {
                return next;
            }
            x = next;
        }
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
