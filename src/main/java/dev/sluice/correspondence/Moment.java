package dev.sluice.correspondence;

/** A sample as the specification meets it: its time, and the values of a {@link Frame} with the inputs and the run. */
final class Moment {
    double time;
    final double[] values;

    Moment(double time, double[] values) {
        this.time = time;
        this.values = values;
    }

    Moment copy() {
        return new Moment(time, values.clone());
    }

    void loadInto(Frame frame) {
        System.arraycopy(values, 0, frame.values, 0, values.length);
    }
}
