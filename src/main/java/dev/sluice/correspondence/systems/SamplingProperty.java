package dev.sluice.correspondence.systems;

import org.apiguardian.api.API;

/** The hypotheses of Theorem 7, and its conclusion. (68) always holds, as a {@link FlowRelation} is total in time. */
@API(status = API.Status.STABLE)
public enum SamplingProperty {
    /** (63): every phase begins and ends at a sample. The others fail with the same witness if this does. */
    ALIGNMENT,
    /** (69): an abstract state related to a concrete sample is in a phase that is initial or has a predecessor. */
    NO_ISOLATED_STATE,
    /** (70): a final abstract phase ends together with each concrete phase that it is related to at some instant. */
    COMMON_END,
    /** (71): phases related at some instant are related at their shared samples, and when one of them ends. */
    COMPATIBILITY,
    /** Not in the paper: when such phases end together, each concrete successor starts related to an abstract one. */
    COMMON_SWITCH,
    /** (72): the sampled abstract system simulates the sampled concrete one, step for step. */
    DISCRETE_SIMULATION
}
