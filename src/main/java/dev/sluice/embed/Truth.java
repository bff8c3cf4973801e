package dev.sluice.embed;

import org.apiguardian.api.API;

/** Whether a formula holds at one sample. It is computed apart from the robustness, whose 0 decides nothing. */
@API(status = API.Status.STABLE)
public enum Truth {
    /** It holds. */
    TRUE,
    /** It is violated. */
    FALSE,
    /** It depends on what comes after the end of the run. */
    PENDING,
    /** It depends on a missing value. */
    MISSING
}
