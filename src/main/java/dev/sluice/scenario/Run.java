package dev.sluice.scenario;

import dev.sluice.model.Execution;
import dev.sluice.monitor.Observation;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Judgement;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** What is judged: a simulation or a log, ready to be played once. */
interface Run extends AutoCloseable {
    Setup.Key<Tolerance> TOLERANCE = new Setup.Key<>("the tolerance", null);

    /** One kind of run. A scenario has exactly one, named by the step that says what it is about. */
    Setup.Key<Source> SOURCE = new Setup.Key<>("the", null);

    /** Makes a run from a scenario's settings. */
    @FunctionalInterface
    interface Source {
        /**
         * Checks the settings and opens what they name.
         *
         * @param otherParameters those that the requirements' models declare; any other that the run lacks is an error
         */
        Run open(Setup setup, Set<String> otherParameters);

        /** The requirement itself, or a mistaken one if this kind of run cannot be judged by it. */
        default Clause admit(Clause clause) {
            return clause;
        }
    }

    Observation observation();

    /** Gives the whole run to the observer. It need not call {@code end} if it throws. */
    void play(Observer observer);

    /** Says, before it is played, that only these slots of its own scope will be looked at. */
    default void needOnly(BitSet slots) {}

    /** The slots that will have values, or empty if all will. */
    default Optional<BitSet> parsed() {
        return Optional.empty();
    }

    /** Asks, before it is played, to be handed the runs of the plant and the controller, where they are models. */
    default void watchModels(Consumer<Execution> plant, Consumer<Execution> controller) {}

    /** What was assumed. */
    default List<String> notes() {
        return List.of();
    }

    /** What deserves a look, once it has been played. */
    default List<String> warnings() {
        return List.of();
    }

    /** A judgement with whatever only the run can add to it. */
    default Judgement annotate(Judgement judgement) {
        return judgement;
    }

    @Override
    default void close() {}
}
