package dev.sluice.monitor.sampled;

import dev.sluice.monitor.formula.Truth;
import org.apiguardian.api.API;

/** Kleene's three values at one sample, with the reason why something is true or undecided. */
@API(status = API.Status.INTERNAL)
public enum Outcome {
    FALSE,
    /** Undecided: it depends on what comes after the end of the run. */
    PENDING,
    /** Undecided: it depends on an instant between two samples that disagree. */
    UNSAMPLED,
    /** Undecided: it depends on a missing value. */
    MISSING,
    /** True, because the trigger of an implication is false. */
    IDLE,
    /** True, although nothing was put to the test and the trigger is not known to be false. */
    MOOT,
    /** True. For an implication, its trigger held too. */
    TRUE;

    private static final Outcome[] ALL = values();

    private final Truth truth = Truth.valueOf(name());

    /** The outcome whose ordinal is in a column of verdicts. */
    public static Outcome of(byte code) {
        return ALL[code];
    }

    /** The same value among those of both engines. The ordinals differ, and saved states hold each kind. */
    public Truth truth() {
        return truth;
    }

    public boolean holds() {
        return compareTo(IDLE) >= 0;
    }

    public boolean decided() {
        return this == FALSE || holds();
    }
}
