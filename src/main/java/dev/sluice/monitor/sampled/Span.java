package dev.sluice.monitor.sampled;

/**
 * The bounds of a window in seconds, and how logged times are set against them. A time lies in the window if it is
 * strictly within the slack of it, which forgives rounding and still tells nanoseconds apart.
 */
record Span(double from, double to, double rounding) {

    private static final double LOGGED = 1e-10;
    private static final double SHARE_OF_BOUND = 1e-4;
    private static final double FEW_ULPS = 0x1p-50;

    /** A far bound beyond this stands for "for ever", and its rounding must not blur the near one. */
    private static final double YEARS = 1e8;

    static Span of(double from, double to) {
        double shortest = from > 0 ? from : to > 0 ? to : 1;
        double longest = Double.isFinite(to) ? Math.max(from, Math.min(to, YEARS)) : from;
        return new Span(from, to, Math.min(LOGGED + longest * FEW_ULPS, shortest * SHARE_OF_BOUND));
    }

    double slack(double time) {
        return rounding + Math.abs(time) * FEW_ULPS;
    }

    boolean endless() {
        return to == Double.POSITIVE_INFINITY;
    }
}
