package dev.sluice.plot;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * A line that is thinned as it grows. Time is cut into buckets, whose width doubles whenever there are too many points.
 * Each keeps its first, least, greatest and last point, and one gap. Points round a violation are all kept.
 */
@API(status = API.Status.INTERNAL)
public final class Line {
    static final int MOST_POINTS = 6000;

    private final Delay delay;
    private final Points detail = new Points();
    private final int[] picks = new int[5];
    private Points kept = new Points();
    private double width;

    /** Whether only {@link #fullTimes} will be asked for, so that nothing need be picked. */
    private boolean timesOnly;

    static Line ofTimes(Focus focus) {
        Line line = new Line(focus);
        line.timesOnly = true;
        return line;
    }

    Line(Focus focus) {
        delay = new Delay(focus, this::take);
    }

    /** Adds a point no earlier than the last. NaN is a gap. */
    public void add(double time, double value) {
        delay.add(time, value);
    }

    /** Adds so many points, from index 0. */
    public void add(double[] times, double[] values, int count) {
        delay.add(times, values, count);
    }

    long count() {
        return delay.count();
    }

    /** Whether points were left out of the latest {@link #series}. */
    boolean isThinned() {
        return width > 0;
    }

    /** The times at which nothing was left out of the latest {@link #series}. */
    double[] fullTimes() {
        return (isThinned() ? detail : kept).named("").times();
    }

    /** Ends the line, with at most so many points besides those round violations. */
    Series series(String name, int most) {
        delay.flush();
        shrink(most);
        return kept.with(detail).named(name);
    }

    private void take(double[] times, double[] values, int from, int to, long rank, boolean inFocus) {
        for (int i = from; inFocus && i < to; i++) {
            detail.add(times[i], values[i], rank + i - from);
        }
        if (width == 0) {
            for (int i = from; i < to; i++) {
                kept.add(times[i], values[i], rank + i - from);
            }
        } else if (!timesOnly) {
            int start = from;
            while (start < to) {
                int end = pick(kept.times[0], times, values, start, to);
                for (int i = 0; i < picks.length; i++) {
                    if (i == 0 || picks[i] > picks[i - 1]) {
                        kept.add(times[picks[i]], values[picks[i]], rank + picks[i] - from);
                    }
                }
                start = end;
            }
        }
        shrink(MOST_POINTS);
    }

    private void shrink(int most) {
        if (kept.size <= most) {
            return;
        }
        if (width > 0) {
            // A bucket that came in several blocks has the points of each.
            regroup();
        }
        while (kept.size > most - most / 8) {
            width = Points.wider(width, kept.times[kept.size - 1] - kept.times[0], most);
            regroup();
        }
    }

    private void regroup() {
        Points old = kept;
        kept = new Points();
        int start = 0;
        while (start < old.size) {
            int end = pick(old.times[0], old.times, old.values, start, old.size);
            for (int i = 0; i < picks.length; i++) {
                if (i == 0 || picks[i] > picks[i - 1]) {
                    kept.add(old.times[picks[i]], old.values[picks[i]], old.ranks[picks[i]]);
                }
            }
            start = end;
        }
    }

    /** Picks, in order, what stays of the bucket that starts at an index. Returns where the next one starts. */
    private int pick(double origin, double[] times, double[] values, int start, int limit) {
        double edge = Points.edge(origin, width, times[start]);
        int end = Delay.firstFrom(edge, times, start + 1, limit);
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        Arrays.fill(picks, start);
        for (int i = start; i < end; i++) {
            double value = values[i];
            if (!(value >= least && value <= greatest)) {
                if (value < least) {
                    least = value;
                    picks[1] = i;
                }
                if (value > greatest) {
                    greatest = value;
                    picks[2] = i;
                }
                if (Double.isNaN(value)) {
                    picks[3] = i;
                }
            }
        }
        picks[4] = end - 1;
        Arrays.sort(picks);
        return end;
    }
}
