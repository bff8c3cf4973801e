package dev.sluice.correspondence.sets;

import org.apiguardian.api.API;

/** A sample as the specification meets it: its time, and the values of a {@link Frame} with the inputs and the run. */
@API(status = API.Status.INTERNAL)
public final class SampleFrame {
    public double time;
    public final double[] values;

    public SampleFrame(double time, double[] values) {
        this.time = time;
        this.values = values;
    }

    public SampleFrame copy() {
        return new SampleFrame(time, values.clone());
    }

    public void loadInto(Frame frame) {
        System.arraycopy(values, 0, frame.values, 0, values.length);
    }
}
