package dev.sluice.expression;

import java.util.Arrays;

/**
 * Encloses a function on [-1, 1] in two ways at once: within a remainder of a polynomial, and between two bounds
 * (Makino and Berz's Taylor models, with interval arithmetic beside them). The polynomial keeps the link between
 * operands, so {@code x - x} is zero. The bounds stay useful where a series does not. Rounding is not tracked: it is
 * far below the tolerance of comparisons.
 */
final class TaylorModel {
    static final int ORDER = 10;

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Anything at all, perhaps NaN. */
    static final TaylorModel UNKNOWN = new TaylorModel(new double[1], INFINITY, -INFINITY, INFINITY, true);

    final double[] coefficients;
    final double remainder;
    final double low;
    final double high;

    /** Whether it may be NaN on a part of the interval. One that is NaN throughout is that constant. */
    final boolean doubtful;

    private TaylorModel(double[] coefficients, double remainder, double low, double high, boolean doubtful) {
        this.coefficients = coefficients;
        this.remainder = remainder;
        this.low = low;
        this.high = high;
        this.doubtful = doubtful;
    }

    static TaylorModel constant(double value) {
        return new TaylorModel(new double[] {value}, 0, value, value, false);
    }

    static TaylorModel polynomial(double... coefficients) {
        return coefficients.length == 1 ? constant(coefficients[0]) : of(coefficients, 0, -INFINITY, INFINITY, false);
    }

    static TaylorModel between(double low, double high, boolean doubtful) {
        if (low == high && !doubtful) {
            return constant(low);
        }
        double radius = 0.5 * (high - low);
        return Double.isFinite(radius)
                ? new TaylorModel(new double[] {low + radius}, radius, low, high, doubtful)
                : new TaylorModel(new double[1], INFINITY, low, high, doubtful);
    }

    /** Tightens the bounds by the polynomial, or drops the polynomial if the bounds alone say more. */
    private static TaylorModel of(double[] coefficients, double remainder, double from, double to, boolean doubtful) {
        double low = Double.isNaN(from) ? -INFINITY : from;
        double high = Double.isNaN(to) ? INFINITY : to;
        double swing = size(coefficients, 1) + remainder;
        if (!Double.isFinite(coefficients[0] + swing) || remainder > 0.5 * (high - low)) {
            return between(low, high, doubtful);
        }
        double least = Math.max(low, coefficients[0] - swing);
        double most = Math.min(high, coefficients[0] + swing);
        return new TaylorModel(coefficients, remainder, Math.min(least, most), Math.max(least, most), doubtful);
    }

    boolean isConstant() {
        return coefficients.length == 1 && remainder == 0 && !doubtful;
    }

    boolean isUndefined() {
        return Double.isNaN(low);
    }

    double centre() {
        return coefficients[0];
    }

    /** The most that it strays from {@link #centre}. */
    double swing() {
        return Math.min(size(coefficients, 1) + remainder, Math.max(high - centre(), centre() - low));
    }

    double magnitude() {
        return Math.max(Math.abs(low), Math.abs(high));
    }

    /** The least absolute value that it may take. */
    double clearance() {
        return Math.max(0, Math.max(low, -high));
    }

    TaylorModel within(double from, double to) {
        return of(coefficients, remainder, Math.max(low, from), Math.min(high, to), doubtful);
    }

    TaylorModel negated() {
        return times(constant(-1));
    }

    TaylorModel plus(TaylorModel other) {
        double[] sum = Arrays.copyOf(coefficients, Math.max(coefficients.length, other.coefficients.length));
        for (int k = 0; k < other.coefficients.length; k++) {
            sum[k] += other.coefficients[k];
        }
        return of(sum, remainder + other.remainder, low + other.low, high + other.high, doubtful || other.doubtful);
    }

    TaylorModel minus(TaylorModel other) {
        return plus(other.negated());
    }

    TaylorModel times(TaylorModel other) {
        double[] product = new double[Math.min(coefficients.length + other.coefficients.length - 1, ORDER + 1)];
        double error = remainder * size(other.coefficients, 0) + other.remainder * (size(coefficients, 0) + remainder);
        for (int i = 0; i < coefficients.length; i++) {
            for (int j = 0; j < other.coefficients.length; j++) {
                if (i + j <= ORDER) {
                    product[i + j] += coefficients[i] * other.coefficients[j];
                } else {
                    error += Math.abs(coefficients[i] * other.coefficients[j]);
                }
            }
        }
        double a = low * other.low;
        double b = low * other.high;
        double c = high * other.low;
        double d = high * other.high;
        return of(
                product,
                error,
                Math.min(Math.min(a, b), Math.min(c, d)),
                Math.max(Math.max(a, b), Math.max(c, d)),
                doubtful || other.doubtful);
    }

    /**
     * A smooth function of this.
     *
     * @param series the function's Taylor coefficients at {@link #centre}, up to {@link #ORDER}
     * @param next a bound on the next coefficient anywhere within {@link #swing} of the centre
     * @param from one end of the function's range over this
     * @param to the other end
     */
    TaylorModel through(double[] series, double next, double from, double to) {
        double swing = swing();
        double error = next * Math.pow(swing, ORDER + 1);
        double least = Math.min(from, to);
        double most = Math.max(from, to);
        if (!(error < most - least)) {
            return Double.isNaN(least) ? UNKNOWN : between(least, most, doubtful);
        }
        TaylorModel offset = plus(constant(-centre()));
        TaylorModel sum = constant(series[ORDER]);
        for (int k = ORDER - 1; k >= 0; k--) {
            sum = sum.times(offset).plus(constant(series[k]));
        }
        return of(sum.coefficients, sum.remainder + error, least, most, doubtful);
    }

    private static double size(double[] coefficients, int fromPower) {
        double size = 0;
        for (int k = fromPower; k < coefficients.length; k++) {
            size += Math.abs(coefficients[k]);
        }
        return size;
    }
}
