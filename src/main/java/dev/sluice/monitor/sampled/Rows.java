package dev.sluice.monitor.sampled;

/** The samples in hand: few enough to stay in the cache while every node passes over them. */
final class Rows {
    static final int MOST = 512;

    double[] times = new double[1];
    double[] scratch = new double[1];
    final double[][] columns;
    int count;

    /** Whether the run is over. Then there are no rows, and nodes give up what they still hold. */
    boolean ended;

    private final int[] slots;

    Rows(int[] slots) {
        this.slots = slots;
        this.columns = new double[slots.length == 0 ? 0 : slots[slots.length - 1] + 1][];
        for (int slot : slots) {
            columns[slot] = new double[1];
        }
    }

    void take(double time, double[] values) {
        times[0] = time;
        for (int slot : slots) {
            columns[slot][0] = values[slot];
        }
        count = 1;
    }

    void take(double[] allTimes, double[][] allColumns, int from, int size) {
        if (size > times.length) {
            int room = Math.min(MOST, 2 * size);
            times = new double[room];
            scratch = new double[room];
            for (int slot : slots) {
                columns[slot] = new double[room];
            }
        }
        System.arraycopy(allTimes, from, times, 0, size);
        for (int slot : slots) {
            System.arraycopy(allColumns[slot], from, columns[slot], 0, size);
        }
        count = size;
    }

    /** Refuses columns that lack a slot which the formula reads, or one of its rows. */
    void check(double[][] allColumns, int to) {
        for (int slot : slots) {
            if (slot >= allColumns.length || allColumns[slot].length < to) {
                throw new IllegalArgumentException("Column " + slot + " must have at least " + to + " values.");
            }
        }
    }
}
