package dev.sluice.model;

import dev.sluice.trajectory.Observer;
import org.apiguardian.api.API;

/**
 * One run of something that moves in time and has inputs. Its driver sets inputs, calls {@link #settle}, reads the
 * values, advances, and so on. It serves one thread. A fault in the model throws a {@link RunException}.
 */
@API(status = API.Status.INTERNAL)
public interface Plant extends AutoCloseable {

    double time();

    /** The current value of each slot. The array is the plant's own: read it, and do not write it. */
    double[] values();

    /** Holds an input at a value from now on. */
    void hold(int slot, double value);

    /** Takes the transitions that are due now. The first call also works out the start values. */
    void settle();

    /**
     * Moves on to the given time, or to an earlier stop, and settles there. It hands the observer pieces, though it may
     * keep back the latest while that can still grow.
     */
    void advance(double until, Observer observer);

    /** Whether the model has ended the run. */
    boolean stopped();

    /**
     * Hands the observer whatever was kept back, then the closed piece of this instant if the run is complete. If it is
     * not, the run may go on afterwards.
     */
    void finish(Observer observer, boolean complete);

    @Override
    default void close() {}
}
