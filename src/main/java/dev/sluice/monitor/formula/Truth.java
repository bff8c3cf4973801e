package dev.sluice.monitor.formula;

import org.apiguardian.api.API;

/** Kleene's three values, with the reason why something is true or undecided. */
@API(status = API.Status.INTERNAL)
public enum Truth {
    FALSE,
    /** Undecided: it depends on what comes after the end of the run. */
    PENDING,
    /** Undecided: it depends on an instant between two samples that disagree. */
    UNSAMPLED,
    /** Undecided: the crossings of a term could not all be found. */
    UNRESOLVED,
    /** Undecided: it depends on a missing value. */
    MISSING,
    /** True, because the trigger is false. */
    IDLE,
    /** True, although nothing was put to the test and the trigger is not known to be false. */
    MOOT,
    TRUE;

    /** From an evaluator's 1, 0 or NaN. */
    public static Truth of(double value) {
        return value == 1 ? TRUE : value == 0 ? FALSE : MISSING;
    }

    public boolean holds() {
        return compareTo(IDLE) >= 0;
    }

    public boolean decided() {
        return this == FALSE || holds();
    }

    public Truth not() {
        return this == FALSE ? TRUE : holds() ? FALSE : this;
    }

    public Truth or(Truth other) {
        return compareTo(other) >= 0 ? this : other;
    }

    public Truth and(Truth other) {
        return not().or(other.not()).not();
    }

    public Truth implies(Truth response) {
        if (this == FALSE) {
            return IDLE;
        }
        return holds() ? response : response.holds() ? MOOT : or(response);
    }
}
