package dev.sluice.embed;

import dev.sluice.monitor.sampled.Outcome;
import dev.sluice.monitor.sampled.Results;
import org.jspecify.annotations.Nullable;

/** Passes the whole formula's values to a user's listener, and to a tally that is served by the same evaluation. */
final class Relay implements Results {
    private final Listener listener;
    private final @Nullable Summarizer tally;
    private boolean calling;

    Relay(Listener listener, @Nullable Summarizer tally) {
        this.listener = listener;
        this.tally = tally;
    }

    /** Whether a call of the listener has not returned: it is still running, or it threw. */
    boolean calling() {
        return calling;
    }

    @Override
    public void verdict(long sample, double time, Outcome outcome, double decidedAt) {
        if (tally != null) {
            tally.verdict(sample, time, outcome, decidedAt);
        }
        Truth truth = switch (outcome) {
            case TRUE, IDLE, MOOT -> Truth.TRUE;
            case FALSE -> Truth.FALSE;
            case PENDING -> Truth.PENDING;
            case MISSING, UNSAMPLED -> Truth.MISSING;
        };
        calling = true;
        listener.truth(sample, time, truth, decidedAt);
        calling = false;
    }

    @Override
    public void margin(long sample, double time, double margin) {
        if (tally != null) {
            tally.margin(sample, time, margin);
        }
        calling = true;
        listener.robustness(sample, time, margin + 0.0);
        calling = false;
    }
}
