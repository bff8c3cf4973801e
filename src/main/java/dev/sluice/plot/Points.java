package dev.sluice.plot;

import java.util.Arrays;

/** Points of a line in order, each with its rank among all that the line ever had. */
final class Points {
    double[] times = new double[16];
    double[] values = new double[16];
    long[] ranks = new long[16];
    int size;

    void add(double time, double value, long rank) {
        if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
            ranks = Arrays.copyOf(ranks, 2 * size);
        }
        times[size] = time;
        values[size] = value;
        ranks[size++] = rank;
    }

    /** The points of both, each once. */
    Points with(Points other) {
        Points all = new Points();
        int i = 0;
        int j = 0;
        while (i < size || j < other.size) {
            if (j == other.size || (i < size && ranks[i] <= other.ranks[j])) {
                j += j < other.size && ranks[i] == other.ranks[j] ? 1 : 0;
                all.add(times[i], values[i], ranks[i]);
                i++;
            } else {
                all.add(other.times[j], other.values[j], other.ranks[j]);
                j++;
            }
        }
        return all;
    }

    /** The end of the bucket that holds a time. Those of twice the width are made of two of these. */
    static double edge(double origin, double width, double time) {
        return Math.max(Math.nextUp(time), origin + (Math.floor((time - origin) / width) + 1) * width);
    }

    /** The next width of buckets, with which a stretch of time has no more than so many. */
    static double wider(double width, double span, int buckets) {
        double least = Math.scalb(1.0, Math.getExponent(Math.max(span / buckets, 1e-200)));
        return Math.max(2 * width, least);
    }

    Series named(String name) {
        return new Series(name, Arrays.copyOf(times, size), Arrays.copyOf(values, size));
    }
}
