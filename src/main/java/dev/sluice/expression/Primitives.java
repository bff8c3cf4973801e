package dev.sluice.expression;

import dev.sluice.trajectory.Tolerance;

/** What {@link Bytecode} calls by name. Each is small enough for the JIT to inline. */
final class Primitives {
    private Primitives() {}

    static double less(double a, double b) {
        return a < b ? 1 : a >= b ? 0 : Double.NaN;
    }

    static double atMost(double a, double b) {
        return a <= b ? 1 : a > b ? 0 : Double.NaN;
    }

    static double greater(double a, double b) {
        return a > b ? 1 : a <= b ? 0 : Double.NaN;
    }

    static double atLeast(double a, double b) {
        return a >= b ? 1 : a < b ? 0 : Double.NaN;
    }

    static double equal(double a, double b) {
        return a == b ? 1 : a < b || a > b ? 0 : Double.NaN;
    }

    static double unequal(double a, double b) {
        return 1 - equal(a, b);
    }

    /** Below, at or above zero as {@code a} is below, within the tolerance of, or above {@code b}; or else NaN. */
    static double order(double a, double b, double relative) {
        return a == b || Math.abs(a - b) <= Tolerance.slack(a, b, relative) ? 0 : a - b;
    }

    static double not(double a) {
        return 1 - a;
    }

    static double power(double a, double b) {
        return Double.isNaN(a) ? a : Math.pow(a, b);
    }

    static double choose(double condition, double chosen, double other) {
        return condition == 1 ? chosen : condition == 0 ? other : Double.NaN;
    }
}
