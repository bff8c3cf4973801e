package dev.sluice.source.live;

import dev.sluice.source.log.LogLayout;
import org.apiguardian.api.API;

/** Turns JSON messages into a listener's signals, samples and incidents. Keep one across reconnections. */
@API(status = API.Status.INTERNAL)
public final class JsonMessages {
    private final Feed.Listener listener;

    public JsonMessages(LogLayout layout, String shownAs, Feed.Listener listener) {
        this.listener = listener;
    }

    /** Takes one JSON object. One that is unreadable or goes back in time is skipped with an incident. */
    public void accept(byte[] bytes, int from, int to, long number, long arrivalNanos) {
        listener.incident(Incident.bad(number, "JSON is not read yet."));
    }
}
