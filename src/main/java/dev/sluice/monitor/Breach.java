package dev.sluice.monitor;

import org.jspecify.annotations.Nullable;

/** What is known of the first unbroken stretch of time on which a formula is false. */
final class Breach {

    /** Where it starts. For an obligation with a deadline, this is the trigger. */
    final Moment start;

    /** When the violation counts: the start plus the formula's horizon. */
    final double time;

    /** The signals then, or at the last sample by then. */
    final Moment seen;

    /** Like {@link #seen}, but surely among the bad times, of which that may be only the infimum. */
    final Moment inside;

    /** The sample or the left limit before the start. */
    @Nullable
    Moment before;

    /** The sample after {@link #seen}. */
    @Nullable
    Moment after;

    /** The controller's last look. */
    @Nullable
    Moment look;

    double nextLook = Double.NaN;
    Moment worst;
    double margin = Double.POSITIVE_INFINITY;
    boolean over;

    Breach(Moment start, double time, Moment seen, Moment inside) {
        this.start = start;
        this.time = time;
        this.seen = seen;
        this.inside = inside;
        this.worst = seen;
    }
}
