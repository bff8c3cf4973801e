package dev.sluice.monitor.patterns;

import dev.sluice.expression.Term;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.Requirement;
import org.apiguardian.api.API;

/** A requirement that can be confined to a scope. */
@API(status = API.Status.INTERNAL)
@FunctionalInterface
public interface Demand extends Requirement {

    /** Starts judging one run. The gate is a condition that holds exactly while the scope is open. */
    Oracle start(Observation observation, Term gate, StatedRates rates);

    @Override
    default Oracle start(Observation observation) {
        return start(observation, Term.truth(true), StatedRates.NONE);
    }

    /** The same over the whole run, given how fast a log's signals can change. */
    default Requirement given(StatedRates rates) {
        return observation -> start(observation, Term.truth(true), rates);
    }
}
