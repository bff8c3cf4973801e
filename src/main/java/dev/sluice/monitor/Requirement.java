package dev.sluice.monitor;

import org.apiguardian.api.API;

/** One Then step, read but not yet applied to a run. It is immutable, and serves any number of runs and threads. */
@API(status = API.Status.INTERNAL)
@FunctionalInterface
public interface Requirement {

    /**
     * Starts judging one run.
     *
     * @throws InputException if it does not fit the run's signals
     */
    Oracle start(Observation observation);
}
