package dev.sluice.source.live;

import dev.sluice.expression.Scope;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Sample;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A listener that wants a feed's lines or messages unread, to sort them by key. Only text and MQTT have any. */
@API(status = API.Status.INTERNAL)
public interface Records extends Feed.Listener {
    /**
     * The next line or message, in bytes that are reused.
     *
     * @param topic the levels of its topic that wildcards matched, or null for a line
     */
    void record(@Nullable String topic, byte[] bytes, int from, int to, long number);

    @Override
    default void signals(Scope scope) {
        throw new InputException(
                Place.of("--from"), "This source has no keys. A fleet needs a file, standard input, MQTT or Kafka.");
    }

    @Override
    default void sample(Sample sample) {
        signals(Scope.EMPTY);
    }
}
