package dev.sluice.monitor.sampled;

import java.util.Arrays;

/** The samples at which an operand is undecided for one reason, in order. They seldom come far out of order. */
final class Marks {
    private long[] samples = {};
    private int size;

    /** Adds one, and may forget those before the floor. */
    void add(long sample, long floor) {
        if (size == samples.length) {
            int old = 0;
            while (old < size && samples[old] < floor) {
                old++;
            }
            size -= old;
            System.arraycopy(samples, old, samples, 0, size);
            if (2 * size >= samples.length) {
                samples = Arrays.copyOf(samples, 2 * samples.length + 2);
            }
        }
        int at = size++;
        for (; at > 0 && samples[at - 1] > sample; at--) {
            samples[at] = samples[at - 1];
        }
        samples[at] = sample;
    }

    /** Whether one of them lies in the window of the given sample. */
    boolean inWindowOf(long sample, Window window) {
        int low = 0;
        int high = size > 0 && window.isBefore(samples[size - 1], sample) ? 0 : size;
        int end = high;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (window.isBefore(samples[middle], sample)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < end && window.firstReader(samples[low]) <= sample;
    }
}
