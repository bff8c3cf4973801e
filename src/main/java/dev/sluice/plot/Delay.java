package dev.sluice.plot;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/**
 * Holds the latest points back, since a violation becomes known some time after its samples came. It hands them on in
 * blocks, which is also what makes a point cheap.
 */
final class Delay {
    /** At least this many points are held back. */
    static final int HALF = 4096;

    /** Takes points from lent arrays. */
    interface Drain {
        /** The points from one index up to another, which are all in focus or all not. The first has this rank. */
        void take(double[] times, double[] values, int from, int to, long rank, boolean inFocus);
    }

    private final Focus focus;
    private final Drain drain;
    private final Set<Double> found = new HashSet<>();
    private BitSet inFocus = new BitSet();
    private double[] times = new double[64];
    private double[] values = new double[64];
    private int size;
    private long drained;

    Delay(Focus focus, Drain drain) {
        this.focus = focus;
        this.drain = drain;
    }

    void add(double time, double value) {
        if (size == times.length) {
            makeRoom();
        }
        times[size] = time;
        values[size++] = value;
    }

    void add(double[] moreTimes, double[] moreValues, int count) {
        int done = 0;
        while (done < count) {
            if (size == times.length) {
                makeRoom();
            }
            int part = Math.min(count - done, times.length - size);
            System.arraycopy(moreTimes, done, times, size, part);
            System.arraycopy(moreValues, done, values, size, part);
            size += part;
            done += part;
        }
    }

    long count() {
        return drained + size;
    }

    void flush() {
        release(size, size);
    }

    private void makeRoom() {
        if (size < 2 * HALF) {
            times = Arrays.copyOf(times, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        } else {
            release(HALF, size - 1);
        }
    }

    private void release(int count, int lastPlace) {
        for (double time : focus.times) {
            int at = firstFrom(time, times, 0, size);
            if (at <= lastPlace && found.add(time) && (at > 0 || drained == 0)) {
                inFocus.set(Math.max(0, at - Focus.RADIUS), at + Focus.RADIUS + 1);
            }
        }
        int from = 0;
        while (from < count) {
            boolean kept = inFocus.get(from);
            int change = kept ? inFocus.nextClearBit(from) : inFocus.nextSetBit(from);
            int to = change < 0 ? count : Math.min(count, change);
            drain.take(times, values, from, to, drained + from, kept);
            from = to;
        }
        inFocus = inFocus.get(count, Math.max(count, inFocus.length()));
        drained += count;
        size -= count;
        System.arraycopy(times, count, times, 0, size);
        System.arraycopy(values, count, values, 0, size);
    }

    /** The first index from one up to another whose time is not before this one. */
    static int firstFrom(double time, double[] times, int from, int to) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times[middle] < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
