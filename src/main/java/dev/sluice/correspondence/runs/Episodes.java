package dev.sluice.correspondence.runs;

import dev.sluice.monitor.Oracle;
import dev.sluice.verdict.Violation;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns the verdicts on single samples, of either run, into the starts and ends of violations. */
final class Episodes {
    private final Set<Matcher> unrelated = new HashSet<>();
    private Oracle.@Nullable Listener listener;
    private double latest = Double.NEGATIVE_INFINITY;

    void tell(Oracle.Listener newListener) {
        listener = newListener;
    }

    boolean areHeard() {
        return listener != null;
    }

    /** A violation lasts until the latest samples of both runs have partners. */
    void note(Matcher side, boolean related, double time, Supplier<Violation> witness) {
        if (listener == null) {
            return;
        }
        if (!related) {
            if (unrelated.isEmpty()) {
                listener.starts(witness.get());
            }
            unrelated.add(side);
            latest = Math.max(latest, time);
        } else if (time >= latest && unrelated.remove(side) && unrelated.isEmpty()) {
            listener.ends(witness.get());
        }
    }

    /** Reports a violation that only the end of the run showed, if there was no other. */
    void atLeast(Violation violation) {
        if (listener != null && latest == Double.NEGATIVE_INFINITY) {
            listener.starts(violation);
        }
    }
}
