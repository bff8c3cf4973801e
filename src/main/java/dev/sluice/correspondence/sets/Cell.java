package dev.sluice.correspondence.sets;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** A stretch of a run, with bounds on some of its signals. Those of a missing value are NaN. */
@API(status = API.Status.INTERNAL)
@SuppressWarnings("ArrayRecordComponent")
public record Cell(double from, double to, double[] low, double[] high) {
    /** The cell that covers this one and a later one. */
    public Cell hull(Cell later) {
        double[] least = new double[low.length];
        double[] most = new double[low.length];
        Arrays.setAll(least, i -> Math.min(low[i], later.low[i]));
        Arrays.setAll(most, i -> Math.max(high[i], later.high[i]));
        return new Cell(from, later.to, least, most);
    }

    /** Whether each bound of the other lies within this one's. */
    public boolean holds(Cell other) {
        return IntStream.range(0, low.length).noneMatch(i -> other.low[i] < low[i] || other.high[i] > high[i]);
    }

    /** Makes a slot of the frame stand for every value that a signal has here. */
    public void load(int signal, Frame frame, int slot) {
        frame.errors[slot] = (high[signal] - low[signal]) / 2;
        frame.values[slot] = low[signal] + frame.errors[slot];
    }

    boolean isWiderThan(double[] widest) {
        return IntStream.range(0, low.length).anyMatch(i -> high[i] - low[i] > widest[i]);
    }

    boolean lacksAValue() {
        return Arrays.stream(low).anyMatch(Double::isNaN);
    }
}
