package dev.sluice.monitor;

import dev.sluice.expression.Scope;
import dev.sluice.monitor.dense.Engine;
import dev.sluice.monitor.formula.Clock;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Basis;
import org.apiguardian.api.API;

/**
 * What an oracle is about to see.
 *
 * @param scope the run's signals and definitions
 * @param tolerance how values are compared
 * @param continuous whether pieces of dense output will come as well as samples
 * @param controlled whether the samples are the instants at which a controller looked, which explanations then say
 */
@API(status = API.Status.INTERNAL)
public record Observation(Scope scope, Tolerance tolerance, boolean continuous, boolean controlled) {

    /** A run with no controller. */
    public Observation(Scope scope, Tolerance tolerance, boolean continuous) {
        this(scope, tolerance, continuous, false);
    }

    /** Samples alone, compared as written. */
    public static Observation ofLog(Scope scope) {
        return new Observation(scope, Tolerance.EXACT, false);
    }

    /** The same run, with a controller that looks at each sample. */
    public Observation withController() {
        return new Observation(scope, tolerance, continuous, true);
    }

    public Basis basis() {
        return continuous ? Basis.CONTINUOUS : Basis.SAMPLES;
    }

    Clock clock(Formula formula) {
        return Clock.of(formula, tolerance, continuous);
    }

    Engine engine(Formula formula, Clock clock) {
        return new Engine(formula, scope.width(), tolerance, clock);
    }
}
