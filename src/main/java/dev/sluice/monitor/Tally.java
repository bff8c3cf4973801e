package dev.sluice.monitor;

import org.jspecify.annotations.Nullable;

/** Counts the instances of a formula: each sample, or in dense time each unbroken stretch of one truth. */
@SuppressWarnings("EnumOrdinal") // arrays by truth, in the hot loop
final class Tally {

    private final boolean dense;
    private final long[] counts = new long[Truth.values().length];
    private final double[] firstTimes = new double[counts.length];
    private final long[] firstLines = new long[counts.length];
    private @Nullable Truth previous;

    /** The least margin of a decided cell, and its time. */
    double least = Double.NaN;

    double leastAt;

    /** The greatest margin of a decided cell, and its time. */
    double greatest = Double.NaN;

    double greatestAt;

    Tally(boolean dense) {
        this.dense = dense;
    }

    void add(Cell cell) {
        int kind = cell.truth.ordinal();
        if ((!dense || cell.truth != previous) && counts[kind]++ == 0) {
            firstTimes[kind] = cell.begin;
        }
        previous = cell.truth;
        if (cell.truth.decided()) {
            margin(cell.first, cell.begin);
            margin(cell.last, cell.end);
        }
    }

    private void margin(double margin, double time) {
        if (margin < least || Double.isNaN(least)) {
            least = margin;
            leastAt = time;
        }
        if (margin > greatest || Double.isNaN(greatest)) {
            greatest = margin;
            greatestAt = time;
        }
    }

    void startsOnLine(Truth truth, long line) {
        firstLines[truth.ordinal()] = line;
    }

    long count(Truth truth) {
        return counts[truth.ordinal()];
    }

    boolean has(Truth truth) {
        return count(truth) > 0;
    }

    double firstTime(Truth truth) {
        return firstTimes[truth.ordinal()];
    }

    /** When and where the first instance with this truth was, in words. */
    String first(Truth truth) {
        return Wording.when(firstTime(truth), firstLines[truth.ordinal()]);
    }
}
