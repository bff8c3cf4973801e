package dev.sluice.monitor.sampled;

/**
 * The bounds of a window in seconds, and how logged times are set against them. A time lies in the window if it is
 * strictly within the slack of it, which forgives rounding and still tells nanoseconds apart.
 */
record Span(double from, double to, double rounding) {

    private static final double LOGGED = 1e-10;
    private static final double SHARE_OF_BOUND = 1e-4;
    private static final double FEW_ULPS = 0x1p-50;

    static Span of(double from, double to) {
        double shortest = from > 0 ? from : to > 0 ? to : 1;
        double longest = Double.isFinite(to) ? to : from;
        return new Span(from, to, Math.min(LOGGED, shortest * SHARE_OF_BOUND) + longest * FEW_ULPS);
    }

    double slack(double time) {
        return rounding + Math.abs(time) * FEW_ULPS;
    }

    boolean endless() {
        return to == Double.POSITIVE_INFINITY;
    }
}
