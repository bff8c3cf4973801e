package dev.sluice.monitor.sampled;

/**
 * Queues of numbers that share a head, so that one index means one sample in all of them. They are plain arrays, moved
 * down or doubled when full, which costs a constant for each number.
 */
final class Backlog {
    final double[][] columns;
    final int[] ends;
    int head;

    Backlog(int width) {
        columns = new double[width][0];
        ends = new int[width];
    }

    int size(int column) {
        return ends[column] - head;
    }

    void append(int column, double[] values, int count) {
        reserve(column, count);
        if (count == 1) {
            columns[column][ends[column]] = values[0];
        } else {
            System.arraycopy(values, 0, columns[column], ends[column], count);
        }
        ends[column] += count;
    }

    /** Makes room at the end of a column. It may move the head. */
    void reserve(int column, int count) {
        if (ends[column] + count > columns[column].length) {
            compact(count);
        }
    }

    private void compact(int count) {
        int needed = 0;
        for (int i = 0; i < ends.length; i++) {
            needed = Math.max(needed, size(i) + count);
        }
        for (int i = 0; i < ends.length; i++) {
            double[] old = columns[i];
            if (old.length < 2L * needed) {
                columns[i] = new double[Math.multiplyExact(needed, 3)];
            }
            System.arraycopy(old, head, columns[i], 0, size(i));
            ends[i] -= head;
        }
        head = 0;
    }

    void transfer(State state) {
        for (int i = 0; i < ends.length; i++) {
            int size = state.size(size(i));
            if (state.restoring()) {
                reserve(i, size);
                ends[i] = head + size;
            }
            for (int at = head; at < ends[i]; at++) {
                columns[i][at] = state.of(columns[i][at], at > head ? columns[i][at - 1] : 0);
            }
        }
    }
}
