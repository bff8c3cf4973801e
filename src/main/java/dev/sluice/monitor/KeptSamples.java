package dev.sluice.monitor;

import dev.sluice.monitor.sampled.Evaluation;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/** Samples in order, each with its number and its line, in arrays that grow. They are indexed from 0. */
final class KeptSamples {

    private final int width;
    private final int[] read;
    private final double[][] columns;
    private double[] columnTimes = {};
    private double[] times = new double[4];
    private long[] numbers = new long[4];
    private long[] lines = new long[4];
    private double[] values;
    private int size;

    /** Only the slots that are {@code read} are passed on to an evaluation. */
    KeptSamples(int width, BitSet read) {
        this.width = width;
        this.read = read.stream().toArray();
        this.columns = new double[width][];
        this.values = new double[4 * width];
        Arrays.fill(columns, columnTimes);
    }

    int size() {
        return size;
    }

    double time(int index) {
        return times[index];
    }

    long number(int index) {
        return numbers[index];
    }

    Position point(int index) {
        return new Position(times[index], numbers[index]);
    }

    Moment moment(int index) {
        return new Moment(times[index], Arrays.copyOfRange(values, index * width, (index + 1) * width), lines[index]);
    }

    void add(long number, double time, long line, double[] row) {
        if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size);
            numbers = Arrays.copyOf(numbers, 2 * size);
            lines = Arrays.copyOf(lines, 2 * size);
            values = Arrays.copyOf(values, 2 * size * width);
        }
        times[size] = time;
        numbers[size] = number;
        lines[size] = line;
        System.arraycopy(row, 0, values, size++ * width, width);
    }

    void remove(int from, int to) {
        System.arraycopy(times, to, times, from, size - to);
        System.arraycopy(numbers, to, numbers, from, size - to);
        System.arraycopy(lines, to, lines, from, size - to);
        System.arraycopy(values, to * width, values, from * width, (size - to) * width);
        size -= to - from;
    }

    /** The index of the sample with this number, or of the next one that is kept. */
    int indexFrom(long number) {
        int found = Arrays.binarySearch(numbers, 0, size, number);
        return found < 0 ? -found - 1 : found;
    }

    /** How many samples are not after a time. */
    int countBy(double time) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times[middle] <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Gives some samples to an evaluation as one block. */
    void feed(Evaluation evaluation, int from, int to) {
        int count = to - from;
        if (columnTimes.length < count) {
            columnTimes = new double[Math.max(count, 2 * columnTimes.length)];
            Arrays.fill(columns, columnTimes);
            for (int slot : read) {
                columns[slot] = new double[columnTimes.length];
            }
        }
        System.arraycopy(times, from, columnTimes, 0, count);
        for (int slot : read) {
            double[] column = columns[slot];
            for (int i = 0, at = from * width + slot; i < count; i++, at += width) {
                column[i] = values[at];
            }
        }
        evaluation.block(columnTimes, columns, 0, count);
    }

    /** As {@link #feed}, but safe to call while a block is being taken. */
    void replay(Evaluation evaluation, int from, int to) {
        double[] row = new double[width];
        for (int i = from; i < to; i++) {
            System.arraycopy(values, i * width, row, 0, width);
            evaluation.sample(times[i], row);
        }
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(size);
        for (int i = 0; i < size; i++) {
            out.writeLong(numbers[i]);
            Moment.write(moment(i), out);
        }
    }

    void restore(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            long number = in.readLong();
            Moment moment = Objects.requireNonNull(Moment.read(in, width));
            add(number, moment.time(), moment.line(), moment.values());
        }
    }
}
