package dev.sluice.monitor;

import dev.sluice.monitor.formula.Truth;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** Counts the instances of a formula by their truth, and keeps the extremes of their margins. */
@SuppressWarnings("EnumOrdinal") // arrays by truth, in the hot loop
final class Tally {

    private final long[] counts = new long[Truth.values().length];
    private final double[] firstTimes = new double[counts.length];
    private final long[] firstLines = new long[counts.length];

    /** The least margin, its time, and whether its instance is pending. */
    double least = Double.NaN;

    double leastAt;
    boolean isLeastPending;

    /** The greatest margin, and its time. */
    double greatest = Double.NaN;

    double greatestAt;

    void add(Truth truth, long instances) {
        counts[truth.ordinal()] += instances;
    }

    void margin(double margin, double time, boolean pending) {
        if (margin < least || Double.isNaN(least)) {
            least = margin;
            leastAt = time;
            isLeastPending = pending;
        }
        if (margin > greatest || Double.isNaN(greatest)) {
            greatest = margin;
            greatestAt = time;
        }
    }

    void startsAt(Truth truth, double time, long line) {
        firstTimes[truth.ordinal()] = time;
        firstLines[truth.ordinal()] = line;
    }

    long count(Truth truth) {
        return counts[truth.ordinal()];
    }

    boolean has(Truth truth) {
        return count(truth) > 0;
    }

    boolean isEmpty() {
        return Arrays.stream(counts).allMatch(count -> count == 0);
    }

    /** Whether some instance holds, for whatever reason. */
    boolean hasHeld() {
        return has(Truth.TRUE) || has(Truth.MOOT) || has(Truth.IDLE);
    }

    double firstTime(Truth truth) {
        return firstTimes[truth.ordinal()];
    }

    /** When and where the first instance with this truth was, in words. */
    String first(Truth truth) {
        return Wording.when(firstTime(truth), firstLines[truth.ordinal()]);
    }

    void save(DataOutput out) throws IOException {
        for (int i = 0; i < counts.length; i++) {
            out.writeBoolean(counts[i] > 0);
            if (counts[i] > 0) {
                out.writeLong(counts[i]);
                out.writeDouble(firstTimes[i]);
                out.writeLong(firstLines[i]);
            }
        }
        for (double number : new double[] {least, leastAt, greatest, greatestAt}) {
            out.writeDouble(number);
        }
    }

    void restore(DataInput in) throws IOException {
        for (int i = 0; i < counts.length; i++) {
            if (in.readBoolean()) {
                counts[i] = in.readLong();
                firstTimes[i] = in.readDouble();
                firstLines[i] = in.readLong();
            }
        }
        least = in.readDouble();
        leastAt = in.readDouble();
        greatest = in.readDouble();
        greatestAt = in.readDouble();
    }
}
