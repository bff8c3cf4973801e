package dev.sluice.verdict;

import java.util.Locale;
import org.apiguardian.api.API;

/** How much of a run a verdict speaks for. */
@API(status = API.Status.STABLE)
public enum Basis {
    /** Every instant of a simulated trajectory. */
    CONTINUOUS,
    /** The samples alone. */
    SAMPLES,
    /** The samples, and the time between them as far as a stated rate limit settles it. */
    RATE_BOUNDED;

    /** The word that reports use, such as {@code continuous}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
