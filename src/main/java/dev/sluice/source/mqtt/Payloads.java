package dev.sluice.source.mqtt;

import dev.sluice.expression.Scope;
import dev.sluice.source.live.Feed;
import dev.sluice.source.live.Incident;
import dev.sluice.source.live.JsonMessages;
import dev.sluice.source.log.LogLayout;
import dev.sluice.trajectory.Sample;

/** JSON samples that can be told of a loss, after which an omitted field no longer repeats the value before it. */
final class Payloads implements Feed.Listener {
    private final Feed.Listener listener;
    private final JsonMessages messages;
    private boolean quiet;

    Payloads(LogLayout layout, String shownAs, Feed.Listener listener) {
        this.listener = listener;
        this.messages = new JsonMessages(layout, shownAs, this);
    }

    void accept(byte[] payload, long number, long arrivalNanos) {
        messages.accept(payload, 0, payload.length, number, arrivalNanos);
    }

    /** What was lost counts as an unreadable message, which the caller reports in its own words. */
    void lost() {
        quiet = true;
        accept(new byte[] {'{'}, 0, 0);
        quiet = false;
    }

    @Override
    public void signals(Scope scope) {
        listener.signals(scope);
    }

    @Override
    public void sample(Sample sample) {
        listener.sample(sample);
    }

    @Override
    public void incident(Incident incident) {
        if (!quiet) {
            listener.incident(incident);
        }
    }

    @Override
    public boolean needs(int slot) {
        return listener.needs(slot);
    }
}
