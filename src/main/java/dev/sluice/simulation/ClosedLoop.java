package dev.sluice.simulation;

import org.apiguardian.api.API;
import dev.sluice.trajectory.Observer;
import dev.sluice.expression.Scope;
/** An experiment whose wiring has been checked. It can be run any number of times, on any threads. */
@API(status = API.Status.INTERNAL)
public final class ClosedLoop {
    private ClosedLoop() {}

    /** Checks the wiring, or throws an {@link InputException}. */
    public static ClosedLoop prepare(Experiment experiment) {
        throw new UnsupportedOperationException();
    }

    /** The names that requirements may use. */
    public Scope scope() {
        throw new UnsupportedOperationException();
    }

    /** Runs it. The observer's {@code end} is called once, also before a {@link RunException} is thrown. */
    public void run(Observer observer) {
        throw new UnsupportedOperationException();
    }
}
