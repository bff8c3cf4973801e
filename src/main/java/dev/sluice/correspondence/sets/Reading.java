package dev.sluice.correspondence.sets;

/**
 * How a comparison becomes a closed half-space: by how many tolerances its bound moves outwards. The tolerance moves
 * bounds and never states, so it does not add up over a run.
 */
enum Reading {
    /** A relation, an optional guard, or an invariant at a sample. A strict bound excludes all that equality admits. */
    HOLDS(1, -1.25, true),
    /** An invariant between samples. A mode may be left at the very bound that it excludes. */
    CLOSURE(1, 1, true),
    /** A relation while time passes. A bound and its negation overlap, so a flow can go from one case to the other. */
    ALONG(1, -0.75, true),
    /** An urgent guard on entry or at a sample, where a switch within the tolerance counts as now. */
    DUE(1.1, -0.25, false),
    /** The negation of an urgent guard on entry or at a sample: all that {@link #DUE} leaves. */
    NOT_DUE(0.25, -1.1, false),
    /** An urgent guard that a flow runs into, at its root. */
    REACHED(0, -0.25, false),
    /** The negation of an urgent guard during a flow, up to its root. */
    NOT_PASSED(0.25, 0, false);

    final double weak;
    final double strict;
    final boolean takesLeeway;

    Reading(double weak, double strict, boolean takesLeeway) {
        this.weak = weak;
        this.strict = strict;
        this.takesLeeway = takesLeeway;
    }

    /** For a bound that the flow runs parallel to, or has met already. It is not run into, so it is read as at a sample. */
    Reading atRest() {
        return switch (this) {
            case CLOSURE -> HOLDS;
            case REACHED -> DUE;
            case NOT_PASSED -> NOT_DUE;
            default -> this;
        };
    }
}
