package dev.sluice.controller;

import org.apiguardian.api.API;

/**
 * A sampled controller. Give the class a constructor with no arguments, and keep its state in instance fields: every run
 * gets a new instance, which one thread calls, and several runs may be under way at once.
 *
 * <p>A method that throws, or does not return in time, fails the scenario.
 */
@API(status = API.Status.STABLE)
@FunctionalInterface
public interface Controller {
    /**
     * Called before the first sample. Ask for every parameter here: Sluice learns their names by calling this on an
     * instance that is then thrown away.
     */
    default void start(Settings settings) {}

    /** Reads the plant and sets the outputs. The first call must set all of them; after that each holds until it is set. */
    void sample(Signals signals);
}
