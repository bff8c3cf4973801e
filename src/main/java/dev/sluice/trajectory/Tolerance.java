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
        double size = Math.max(Math.abs(a), Math.abs(b));
        return size < Double.POSITIVE_INFINITY ? relative * Math.max(size, 1) : 0;
    }

    /** False if either is NaN. */
    public boolean equal(double a, double b) {
        return a == b || Math.abs(a - b) <= slack(a, b);
    }
}
