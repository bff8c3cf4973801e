package dev.sluice.monitor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The signals at one time, kept for an explanation.
 *
 * @param line of the log, or 0
 */
@SuppressWarnings("ArrayRecordComponent")
record Moment(double time, double[] values, long line) {

    /** A moment that was not kept. */
    static Moment unknown(double time, int width) {
        double[] missing = new double[width];
        Arrays.fill(missing, Double.NaN);
        return new Moment(time, missing, 0);
    }

    static void write(@Nullable Moment moment, DataOutput out) throws IOException {
        out.writeBoolean(moment != null);
        if (moment != null) {
            out.writeDouble(moment.time);
            out.writeLong(moment.line);
            for (double value : moment.values) {
                out.writeDouble(value);
            }
        }
    }

    static @Nullable Moment read(DataInput in, int width) throws IOException {
        if (!in.readBoolean()) {
            return null;
        }
        double time = in.readDouble();
        long line = in.readLong();
        double[] values = new double[width];
        for (int i = 0; i < width; i++) {
            values[i] = in.readDouble();
        }
        return new Moment(time, values, line);
    }
}
