package dev.sluice.monitor;

import dev.sluice.monitor.dense.Ring;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The margins that came before their verdicts, oldest first. */
final class EarlyMargins {
    private final Ring<double[]> queue = new Ring<>(() -> new double[2]);

    void add(double time, double margin) {
        double[] entry = queue.add();
        entry[0] = time;
        entry[1] = margin;
    }

    boolean isEmpty() {
        return queue.isEmpty();
    }

    /** The time of the oldest. */
    double time() {
        return queue.head()[0];
    }

    /** The oldest. */
    double margin() {
        return queue.head()[1];
    }

    void dropHead() {
        queue.dropHead();
    }

    void clear() {
        queue.dropBefore(queue.end());
    }

    void save(DataOutput out) throws IOException {
        out.writeInt((int) (queue.end() - queue.first()));
        for (long i = queue.first(); i < queue.end(); i++) {
            out.writeDouble(queue.get(i)[0]);
            out.writeDouble(queue.get(i)[1]);
        }
    }

    void restore(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            add(in.readDouble(), in.readDouble());
        }
    }
}
