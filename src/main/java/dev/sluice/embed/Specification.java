package dev.sluice.embed;

import dev.sluice.monitor.formula.Formula;
import dev.sluice.monitor.formula.FormulaSyntax;
import dev.sluice.monitor.sampled.Program;
import dev.sluice.monitor.sampled.Settings;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;

/**
 * A formula of signal temporal logic, compiled against its signals. It is immutable, so any number of monitors and
 * threads may share it.
 */
@API(status = API.Status.STABLE)
public final class Specification {
    private final Formula formula;
    private final Signals signals;
    private final Settings settings;
    private final List<Demand> demands;
    private final Program whole;

    private Specification(Formula formula, Signals signals, Settings settings) {
        this.formula = formula;
        this.signals = signals;
        this.settings = settings;
        this.whole = Program.of(formula, settings);
        this.demands = Demand.all(formula, whole, settings);
    }

    /**
     * Compiles a formula, whose bare bounds are seconds.
     *
     * @throws IllegalArgumentException if it is wrong, with the place and the cause
     */
    public static Specification compile(String formula, Signals signals) {
        try {
            Place start = new Place("formula", 1, 1, formula.lines().findFirst().orElse(""));
            return new Specification(FormulaSyntax.parse(formula, start).bind(signals.scope()), signals, Settings.BOTH);
        } catch (InputException wrong) {
            throw new IllegalArgumentException(wrong.getMessage(), wrong);
        }
    }

    /** The same formula for monitors that compute no robustness, and so are faster and smaller. */
    public Specification verdictsOnly() {
        return new Specification(formula, signals, settings.withoutMargins());
    }

    /**
     * The same formula for runs in which no time repeats. A sample that falls on a deadline then decides it, and not the
     * one after. Its monitors refuse a repeated time.
     */
    public Specification distinctTimes() {
        return new Specification(formula, signals, settings.withDistinctTimes());
    }

    /** A new monitor, which only sums up its run. */
    public Monitor monitor() {
        return new Monitor(this, null, null);
    }

    /** A new monitor, which also tells the listener the formula's values at each sample. */
    public Monitor monitor(Listener listener) {
        return new Monitor(this, Objects.requireNonNull(listener, "listener"), null);
    }

    /**
     * A monitor that goes on from where {@link Monitor#save} was called, in this release or an earlier one.
     *
     * @throws IllegalArgumentException if the state is damaged, or is of another specification or a later format
     */
    public Monitor restore(byte[] state) {
        return new Monitor(this, null, SavedMonitor.open(state));
    }

    /**
     * As {@link #restore(byte[])}; the listener gets the values that had not been given yet. If the formula has a future
     * operator, the saved monitor must have had a listener too.
     */
    public Monitor restore(byte[] state, Listener listener) {
        return new Monitor(this, Objects.requireNonNull(listener, "listener"), SavedMonitor.open(state));
    }

    /** The formula. */
    @Override
    public String toString() {
        return formula.text();
    }

    Signals signals() {
        return signals;
    }

    List<Demand> demands() {
        return demands;
    }

    boolean looksAhead() {
        return formula.looksAhead();
    }

    Program whole() {
        return whole;
    }

    boolean hasRobustness() {
        return settings.margins();
    }
}
