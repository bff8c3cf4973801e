package dev.sluice.correspondence;

import dev.sluice.correspondence.sets.Region;
import dev.sluice.correspondence.sets.SampleFrame;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Follows the states of a specification that agree with the samples so far. It finds the moment in a shared frame. */
interface Tracker {
    /** Moves on to a sample. Returns false if certainly no state agrees with it; the tracker is then spent. */
    boolean meet(SampleFrame moment);

    /** Why no trajectory is known to have met every sample, as a sentence; empty if one is. */
    Optional<String> doubt();

    /** The states that may agree with the samples so far. */
    List<Region> possible();

    /** After a failure, what the specification could have been doing at that sample. */
    Impasse impasse();

    /** The margin at the latest sample that it met, or NaN. */
    double margin();

    /** Writes its state between two samples. */
    void save(DataOutput out) throws IOException;

    /** Makes a new tracker go on from what {@link #save} wrote. */
    void restore(DataInput in) throws IOException;

    /** The signed margin so far, or NaN. */
    double robustness();

    /**
     * The end of every run of a specification.
     *
     * @param allowed the states at the sample before the relation was applied
     * @param cause if there were none, a sentence that says why
     * @param exact false if {@code allowed} may hold more than the specification can reach
     */
    record Impasse(List<Region> allowed, String cause, boolean exact) {}
}
