package dev.sluice.correspondence.systems;

import org.apiguardian.api.API;

/**
 * How the state evolves during a {@link Phase}. Phases with equal flows and intervals are one phase. A witness shows a
 * flow by its {@code toString}, so that should be a short name.
 */
@API(status = API.Status.STABLE)
public interface Flow {
    /**
     * The state at an absolute time, which is in the phase up to rounding. At the phase's end it is the left limit.
     * Sampling merges states that are {@code equals}, and shows them by {@code toString}.
     */
    Object state(double time);
}
