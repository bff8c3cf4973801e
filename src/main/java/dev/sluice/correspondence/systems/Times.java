package dev.sluice.correspondence.systems;

import dev.sluice.trajectory.Tolerance;

/** Compares times, so that rounding at a shared switch leaves no sliver. */
final class Times {
    private Times() {}

    static boolean same(double a, double b) {
        return Tolerance.DEFAULT.equal(a, b);
    }

    static boolean before(double a, double b) {
        return a < b && !same(a, b);
    }
}
