package dev.sluice.model;

import org.apiguardian.api.API;

/**
 * Settles what an automaton leaves open, so that it has one run. Each answer must depend on the question alone, since
 * a run looks ahead and may ask about an instant that it never reaches.
 */
@API(status = API.Status.INTERNAL)
public interface Choices {
    /** The middle of each range, and no {@code may} before it has to be. */
    Choices DEFAULT = new Choices() {};

    /** Where in its range a variable starts, from 0 for the low end to 1 for the high. */
    default double start(int slot) {
        return 0.5;
    }

    /** Where in its range a rate lies, from 0 for the low end to 1 for the high. */
    default double rate(Automaton.Flow flow) {
        return 0.5;
    }

    /** Whether to take a {@code may} that is enabled and not forced. It is asked at least when the guard turns true. */
    default boolean takes(Automaton.Transition may, double time) {
        return false;
    }

    /** How long after its mode is entered a {@code may} starts to act as a {@code when}, in seconds. */
    default double waits(Automaton.Transition may) {
        return Double.POSITIVE_INFINITY;
    }

    /** Whether to take the last open {@code may} of a mode that has an invariant, just before its guard turns false. */
    default boolean takesLastChance() {
        return true;
    }
}
