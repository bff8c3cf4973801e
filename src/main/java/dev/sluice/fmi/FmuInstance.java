package dev.sluice.fmi;

import org.apiguardian.api.API;

/**
 * One run of an FMU, in this process or another. Call {@link #set} for start values, {@link #initialise}, then any of
 * set, get and step, and always {@link #close}. Variables are named by their index in the description, and every value is
 * a double: a truth is 1 or 0, and an enumeration is its number. A call that fails throws {@link Failure}.
 */
@API(status = API.Status.INTERNAL)
public interface FmuInstance extends AutoCloseable {
    /** The FMU failed. The message names the call and its status, and quotes the end of the log. */
    final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Failure(String message) {
            super(message);
        }
    }

    void set(int variable, double value);

    /** Enters and leaves initialisation mode, at time 0. A tolerance of 0 leaves the solver with its own. */
    void initialise(double tolerance);

    /** The values of these variables, in their order. */
    double[] get(int[] variables);

    /** Returns NaN if the run goes on, or else the time at which the FMU ended it. */
    double step(double time, double size);

    /** Closes it after a complete run, at which point a crash still counts as a {@link Failure}. */
    default void finish() {
        close();
    }

    /** Terminates and frees it, as far as its state allows. */
    @Override
    void close();
}
