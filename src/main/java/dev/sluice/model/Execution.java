package dev.sluice.model;

import org.apiguardian.api.API;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Tolerance;
/** One run of an {@link Automaton}. */
@API(status = API.Status.INTERNAL)
public final class Execution implements Plant {
    public Execution(Automaton automaton, Tolerance tolerance) {}

    /**
     * Runs an automaton as a sampled controller. At each sample call {@link #advance} (flows only, on the inputs of the
     * last sample; no guard is tested and the observer gets nothing), then {@link #hold} for each input, then {@link
     * #settle} once (transitions, then {@code each sample} updates), and then evaluate the outputs on {@link #values}.
     */
    public static Execution asController(Automaton automaton, Tolerance tolerance) {
        return new Execution(automaton, tolerance);
    }

    @Override public double time() { throw new UnsupportedOperationException(); }
    @Override public double[] values() { throw new UnsupportedOperationException(); }
    @Override public void hold(int slot, double value) { throw new UnsupportedOperationException(); }
    @Override public void settle() { throw new UnsupportedOperationException(); }
    @Override public void advance(double until, Observer observer) { throw new UnsupportedOperationException(); }
    @Override public boolean stopped() { throw new UnsupportedOperationException(); }
    @Override public void finish(Observer observer, boolean complete) { throw new UnsupportedOperationException(); }
}
