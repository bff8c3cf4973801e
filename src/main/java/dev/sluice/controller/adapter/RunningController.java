package dev.sluice.controller.adapter;

import dev.sluice.model.Execution;
import java.util.Optional;
import org.apiguardian.api.API;

/** A controller during one run. Whatever it does wrong is thrown as a {@link RunException}. */
@API(status = API.Status.INTERNAL)
public interface RunningController extends AutoCloseable {
    /**
     * Runs the loop that calls {@link #sample} and {@link #finish}, perhaps on another thread, and waits for it. If one of
     * those calls hangs, this throws, and the loop never gets past that call.
     */
    default void supervise(Runnable loop) {
        loop.run();
    }

    /**
     * Takes one sample. Both arrays are by slot of the run.
     *
     * @param seen what the sensors show
     * @param answer the same array at each sample, all NaN at first; the controller writes the plant's inputs that it
     *     drives, and its own state
     */
    void sample(double time, double[] seen, double[] answer);

    /** Its run as an automaton, if it is a model. */
    default Optional<Execution> execution() {
        return Optional.empty();
    }

    /** Whether it has ended the run, as a model may. */
    default boolean stopped() {
        return false;
    }

    /** The run is complete. This may still find a fault, such as an answer too many. */
    default void finish(double time) {}

    /** Frees everything, however the run ended. */
    @Override
    default void close() {}
}
