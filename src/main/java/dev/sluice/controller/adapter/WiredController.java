package dev.sluice.controller.adapter;

import dev.sluice.expression.Scope;
import dev.sluice.model.Automaton;
import java.util.List;
import java.util.Set;
import org.apiguardian.api.API;

/** A controller connected to a plant, ready for any number of runs on any threads. */
@API(status = API.Status.INTERNAL)
public interface WiredController {
    /** The names of the whole run. The slots are the plant's, then {@link #inputs}, then the controller's state. */
    Scope scope();

    /** The names of its parameters. */
    default Set<String> parameters() {
        return Set.of();
    }

    /** Its inputs that do not come from the plant, such as a set point, by their slots in the run. */
    default List<Automaton.Input> inputs() {
        return List.of();
    }

    /** False if it is known never to read this signal of the plant. */
    default boolean mayRead(String signal) {
        return true;
    }

    /** False if it is known not to have read this signal in the runs so far. */
    default boolean mayHaveRead(String signal) {
        return mayRead(signal);
    }

    /** Starts it afresh. */
    RunningController start();
}
