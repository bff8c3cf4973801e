package dev.sluice.verdict;

import java.util.Locale;
import org.apiguardian.api.API;

/** The outcome of a requirement, a scenario or a whole check. */
@API(status = API.Status.STABLE)
public enum Verdict {
    /** Nothing was violated, and something was really checked. */
    PASS,
    /** The data cannot decide. */
    INCONCLUSIVE,
    /** There is a violation, or the controller broke down. */
    FAIL,
    /** The feature, a model, a log or an option is wrong. */
    ERROR;

    /** The worse of the two: error, then fail, then inconclusive. */
    public Verdict worst(Verdict other) {
        return compareTo(other) >= 0 ? this : other;
    }

    /** The word that reports use, such as {@code pass}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
