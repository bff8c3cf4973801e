package dev.sluice.trajectory;

import org.apiguardian.api.API;

/**
 * How near two simulated values or times must be to count as equal.
 *
 * @param relative a share of the larger magnitude, and also the absolute floor
 */
@API(status = API.Status.INTERNAL)
public record Tolerance(double relative) {
    public static final Tolerance DEFAULT = new Tolerance(1e-9);

    /** Logged values are compared as written. */
    public static final Tolerance EXACT = new Tolerance(0);

    /** The largest difference that counts as none, between values of these sizes. Infinities get no slack. */
    public double slack(double a, double b) {
        return slack(a, b, relative);
    }

    /** The same for compiled code, which holds the tolerance as a number. */
    public static double slack(double a, double b, double relative) {
        double x = Math.abs(a);
        double y = Math.abs(b);
        if (!(x < Double.POSITIVE_INFINITY && y < Double.POSITIVE_INFINITY)) {
            return 0;
        }
        // Math.max pays for NaN and for signed zeros, and this is on every hot path.
        double size = x > y ? x : y;
        return size > 1 ? relative * size : relative;
    }

    /** False if either is NaN. */
    public boolean equal(double a, double b) {
        return a == b || Math.abs(a - b) <= slack(a, b);
    }
}
