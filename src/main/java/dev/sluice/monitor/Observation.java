package dev.sluice.monitor;

import dev.sluice.expression.Scope;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Basis;
import org.apiguardian.api.API;

/**
 * What an oracle is about to see.
 *
 * @param scope the run's signals and definitions
 * @param tolerance how values are compared
 * @param continuous whether pieces of dense output will come as well as samples
 */
@API(status = API.Status.INTERNAL)
public record Observation(Scope scope, Tolerance tolerance, boolean continuous) {

    /** Samples alone, compared as written. */
    public static Observation ofLog(Scope scope) {
        return new Observation(scope, Tolerance.EXACT, false);
    }

    public Basis basis() {
        return continuous ? Basis.CONTINUOUS : Basis.SAMPLES;
    }
}
