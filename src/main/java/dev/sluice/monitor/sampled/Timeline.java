package dev.sluice.monitor.sampled;

/**
 * The verdicts of a formula that looks ahead. Its nodes take one sample at a time, and keep what they know of the
 * samples from {@link #floor} up to {@link #end} in rings of one size, which grow only if no node can let go.
 */
final class Timeline {
    long floor;
    long end;
    int mask = 3;

    /** The time of the latest sample. */
    double now;

    private double[] times = new double[mask + 1];
    private Deferred[] nodes = {};

    /** Takes the nodes, operands first and the whole formula last. */
    void adopt(Deferred[] all) {
        nodes = all;
        for (Deferred node : nodes) {
            node.resize(mask + 1);
        }
    }

    int slot(long sample) {
        return (int) sample & mask;
    }

    double time(long sample) {
        return times[slot(sample)];
    }

    void step(Rows rows, Results results) {
        for (int row = 0; row < rows.count; row++) {
            if (end - floor > mask) {
                trim();
                if (end - floor > mask / 2) {
                    resize(Math.multiplyExact(mask + 1, 2));
                }
            }
            now = rows.times[row];
            times[slot(end++)] = now;
            for (Deferred node : nodes) {
                node.settled = 0;
                node.truths[slot(end - 1)] = Logic.OPEN;
                node.arrive(end - 1, row);
                node.sort();
            }
            report(results);
        }
        if (rows.ended) {
            for (Deferred node : nodes) {
                node.settled = 0;
                node.finish();
                node.sort();
            }
            report(results);
        }
    }

    private void report(Results results) {
        Deferred root = nodes[nodes.length - 1];
        for (int i = 0; i < root.settled; i++) {
            long sample = root.news[i];
            results.verdict(sample, time(sample), Outcome.of(root.truth(sample)), root.moment(sample));
        }
    }

    boolean abandonBefore(long sample, Results results) {
        long keep = Math.min(sample, end - 1);
        for (Deferred node : nodes) {
            keep = Math.min(keep, node.oldestIndispensable());
        }
        boolean any = false;
        for (; floor < keep; floor++) {
            if (nodes[nodes.length - 1].isOpen(floor)) {
                any = true;
                results.verdict(floor, time(floor), Outcome.PENDING, now);
            }
        }
        return any;
    }

    private void trim() {
        long needed = end - 1;
        for (Deferred node : nodes) {
            needed = Math.min(needed, node.oldestNeeded());
        }
        floor = Math.max(floor, needed);
    }

    private void resize(int size) {
        for (Deferred node : nodes) {
            node.resize(size);
        }
        times = moved(times, new double[size], size);
        mask = size - 1;
    }

    /** Copies a ring into a new array of the given size. */
    <A> A moved(A ring, A into, int size) {
        for (long sample = floor; sample < end; ) {
            int length = (int) Math.min(end - sample, mask + 1L - slot(sample));
            System.arraycopy(ring, slot(sample), into, (int) sample & (size - 1), length);
            sample += length;
        }
        return into;
    }

    void transfer(State state) {
        if (!state.restoring()) {
            trim();
        }
        long first = state.of(floor);
        int size = state.size((int) (end - floor));
        if (state.restoring()) {
            resize(Math.max(mask + 1, 2 * Integer.highestOneBit(size)));
        }
        floor = first;
        end = first + size;
        now = 0;
        for (long sample = floor; sample < end; sample++) {
            now = state.of(time(sample), now);
            times[slot(sample)] = now;
        }
        for (Deferred node : nodes) {
            node.transfer(state);
        }
    }
}
