package dev.sluice.expression;

import static dev.sluice.expression.TaylorModel.ORDER;
import static dev.sluice.expression.TaylorModel.constant;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** The smooth functions of a Taylor model: each gives its series, a bound for Lagrange's remainder, and its range. */
final class Series {
    private static final int NEXT = ORDER + 1;
    private static final int LARGEST_MULTIPLIED_POWER = 64;

    private Series() {}

    static TaylorModel exp(TaylorModel x) {
        double atCentre = Math.exp(x.centre());
        double next = Math.exp(x.centre() + x.swing()) / factorial(NEXT);
        return x.through(series(k -> atCentre / factorial(k)), next, Math.exp(x.low), Math.exp(x.high));
    }

    static TaylorModel log(TaylorModel x) {
        if (x.low <= 0) {
            return x.high < 0 ? constant(Double.NaN) : TaylorModel.UNKNOWN;
        }
        double c = x.centre();
        double[] series = series(k -> k == 0 ? Math.log(c) : -Math.pow(-c, -k) / k);
        return x.through(series, Math.pow(nearest(x), -NEXT) / NEXT, Math.log(x.low), Math.log(x.high));
    }

    /** The sine, or with one quarter turn the cosine. */
    static TaylorModel sin(TaylorModel x, int quarterTurns) {
        double sin = Math.sin(x.centre());
        double cos = Math.cos(x.centre());
        double[] cycle = {sin, cos, -sin, -cos};
        return x.through(series(k -> cycle[(k + quarterTurns) % 4] / factorial(k)), 1 / factorial(NEXT), -1, 1);
    }

    static TaylorModel tanh(TaylorModel x) {
        TaylorModel share = power(exp(x.plus(x)).plus(constant(1)), -1);
        return constant(1).minus(share.plus(share)).within(Math.tanh(x.low), Math.tanh(x.high));
    }

    static TaylorModel atan(TaylorModel x) {
        double y = Math.atan(x.centre());
        double[] series = series(k -> k == 0 ? y : Math.pow(Math.cos(y), k) * Math.sin(k * (y + Math.PI / 2)) / k);
        double next = Math.pow(Math.hypot(1, nearest(x)), -NEXT) / NEXT;
        return x.through(series, next, Math.atan(x.low), Math.atan(x.high));
    }

    static TaylorModel power(TaylorModel x, double exponent) {
        boolean whole = exponent == Math.rint(exponent);
        if (whole && exponent >= 0 && exponent <= LARGEST_MULTIPLIED_POWER) {
            return multiplied(x, (int) exponent);
        }
        if (!whole && x.low < 0) {
            return x.high < 0 ? constant(Double.NaN) : TaylorModel.UNKNOWN;
        }
        if (x.clearance() == 0) {
            double most = Math.pow(x.magnitude(), exponent);
            return exponent < 0 ? TaylorModel.UNKNOWN : TaylorModel.between(whole ? -most : 0, most, x.doubtful);
        }
        double farthest = Math.abs(x.centre()) + x.swing();
        double next = Math.abs(binomial(exponent, NEXT))
                * Math.max(Math.pow(nearest(x), exponent - NEXT), Math.pow(farthest, exponent - NEXT));
        double[] series = series(k -> binomial(exponent, k) * Math.pow(x.centre(), exponent - k));
        return x.through(series, next, Math.pow(x.low, exponent), Math.pow(x.high, exponent));
    }

    private static TaylorModel multiplied(TaylorModel x, int exponent) {
        if (exponent == 0) {
            return TaylorModel.between(1, 1, x.doubtful);
        }
        if (exponent % 2 == 1) {
            return exponent == 1 ? x : x.times(multiplied(x, exponent - 1));
        }
        TaylorModel root = multiplied(x, exponent / 2);
        return root.times(root).within(root.clearance() * root.clearance(), Double.POSITIVE_INFINITY);
    }

    /** The least absolute value between the centre of the series and any value of {@code x}. */
    private static double nearest(TaylorModel x) {
        return Math.max(0, Math.max(Math.min(x.low, x.centre()), -Math.max(x.high, x.centre())));
    }

    private static double binomial(double n, int k) {
        double product = 1;
        for (int i = 0; i < k; i++) {
            product *= (n - i) / (i + 1);
        }
        return product;
    }

    private static double factorial(int k) {
        return (double) CombinatoricsUtils.factorial(k);
    }

    private static double[] series(IntToDoubleFunction coefficient) {
        double[] series = new double[ORDER + 1];
        Arrays.setAll(series, coefficient);
        return series;
    }
}
