package dev.sluice.trajectory;

import org.apiguardian.api.API;

/** The signals at one sampling instant. A producer fills one object again and again, so keep only copies. */
@API(status = API.Status.INTERNAL)
public final class Sample {
    private final double[] values;
    private double time;
    private long line;

    public Sample(int width) {
        this.values = new double[width];
    }

    /** Seconds from the start of the run or the first row. */
    public double time() {
        return time;
    }

    /** The values by slot. The producer writes them in place. */
    public double[] values() {
        return values;
    }

    /** The line of the log that this came from, or 0 if there is none. */
    public long line() {
        return line;
    }

    public Sample at(double time, long line) {
        this.time = time;
        this.line = line;
        return this;
    }

    public Sample copy() {
        Sample copy = new Sample(values.length).at(time, line);
        System.arraycopy(values, 0, copy.values, 0, values.length);
        return copy;
    }
}
