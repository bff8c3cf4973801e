package dev.sluice.correspondence.systems;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * A timed relation between concrete and abstract states (29), decided along flows for all real times. Times are
 * absolute, and lie in the phases of both flows up to rounding. At a phase's end a flow means its left limit.
 */
@API(status = API.Status.STABLE)
public interface FlowRelation<F extends Flow> {
    /** The instant at or just after which two flows are unrelated, and why, as in "the level is 2 against 3". */
    record Breach(double time, String reason) {}

    /** Empty if the states are related at this instant. */
    Optional<Breach> breachAt(double time, F concrete, F abstraction);

    /** The first breach strictly between two times, or empty if the states are related throughout. */
    Optional<Breach> breachBetween(double from, double to, F concrete, F abstraction);

    /** Whether the states are related at some instant strictly between two times. Only (70) and (71) ask. */
    boolean meetsBetween(double from, double to, F concrete, F abstraction);

    /**
     * The abstract states related to a concrete one, as flows that are asked only at this time, if they can be listed.
     * (69) and (72) range over these and over the states that the abstract system has at the time.
     */
    default List<F> image(double time, F concrete) {
        return List.of();
    }
}
