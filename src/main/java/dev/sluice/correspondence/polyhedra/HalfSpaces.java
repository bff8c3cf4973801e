package dev.sluice.correspondence.polyhedra;

import java.util.Arrays;

/** Arithmetic on rows. A row {@code (a, b)} stands for the half-space {@code a . x <= b}. */
final class HalfSpaces {
    private static final double CANCELLED = 1e-13;

    private HalfSpaces() {}

    static double[] bound(int size, int dimension, double sign, double limit) {
        double[] row = new double[size + 1];
        row[dimension] = sign;
        row[size] = limit;
        return row;
    }

    /** A sum of coefficients, in which what is left of a cancellation is zero. */
    static double sum(double a, double b) {
        return Math.abs(a + b) <= CANCELLED * Math.abs(a) ? 0 : a + b;
    }

    static double[] cancelling(double[] upper, double[] lower, int dimension) {
        int size = upper.length - 1;
        double[] row = new double[size + 1];
        Arrays.setAll(row, i -> sum(-lower[dimension] * upper[i], upper[dimension] * lower[i]));
        double a = -lower[dimension] * upper[size];
        double b = upper[dimension] * lower[size];
        row[size] = a + b + Math.ulp(a) + Math.ulp(b);
        return row;
    }

    static double[] without(double[] row, int dimension) {
        int last = row.length - 2;
        double[] shorter = Arrays.copyOf(row, last + 1);
        shorter[dimension] = row[last];
        shorter[last] = row[last + 1];
        return shorter;
    }

    static double terms(double[] row, double[] low, double[] high) {
        double sum = 0;
        for (int i = 0; i < low.length; i++) {
            sum += Math.abs(row[i]) * Math.max(Math.abs(low[i]), Math.abs(high[i]));
        }
        return sum;
    }

    static double boxMaximum(double[] weights, double[] low, double[] high) {
        double sum = 0;
        for (int i = 0; i < low.length; i++) {
            sum += weights[i] * (weights[i] > 0 ? high[i] : low[i]);
        }
        return sum;
    }
}
