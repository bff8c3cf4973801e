package dev.sluice.monitor.sampled;

import org.apiguardian.api.API;

/**
 * A {@link Program} running on one run. All that a call decides has gone to the {@link Results} when it returns. Times
 * are finite and never decrease, or the call throws IllegalArgumentException and changes nothing.
 */
@API(status = API.Status.INTERNAL)
public final class Evaluation {

    /** Takes one sample, with its values by slot. */
    public void sample(double time, double[] values) {}

    /** Takes the rows from {@code from} up to {@code to}, with their columns by slot. */
    public void block(double[] times, double[][] columns, int from, int to) {}

    /** Ends the run: the margins that are left come with their windows clipped, and open verdicts as undecided. */
    public void finish() {}

    /** How many samples it has taken. */
    public long samples() {
        return 0;
    }

    /** Its state, for {@link Program#restore}. To see how the run would end now, finish a restored copy. */
    public byte[] save() {
        return new byte[0];
    }
}
