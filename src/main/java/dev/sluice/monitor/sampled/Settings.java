package dev.sluice.monitor.sampled;

import dev.sluice.trajectory.Tolerance;
import org.apiguardian.api.API;

/**
 * What an evaluation computes, and how it reads its samples.
 *
 * @param tolerance within which values are equal
 * @param betweenRows whether a future window of one instant that falls between two samples reads both, as {@code after}
 *     does, and is not just empty
 * @param distinctTimes whether no time stamp repeats, so that a sample at a deadline is known to be the last in time
 */
@API(status = API.Status.INTERNAL)
public record Settings(
        boolean verdicts, boolean margins, Tolerance tolerance, boolean betweenRows, boolean distinctTimes) {

    public static final Settings BOTH = new Settings(true, true, Tolerance.EXACT, false, false);
    public static final Settings VERDICTS = new Settings(true, false, Tolerance.EXACT, false, false);
    public static final Settings MARGINS = new Settings(false, true, Tolerance.EXACT, false, false);

    public Settings withTolerance(Tolerance other) {
        return new Settings(verdicts, margins, other, betweenRows, distinctTimes);
    }

    public Settings withoutMargins() {
        return new Settings(verdicts, false, tolerance, betweenRows, distinctTimes);
    }

    public Settings withDistinctTimes() {
        return new Settings(verdicts, margins, tolerance, betweenRows, true);
    }

    public Settings readingBetweenRows() {
        return new Settings(verdicts, margins, tolerance, true, distinctTimes);
    }
}
