package dev.sluice.source.mqtt;

import dev.sluice.source.live.Feed;
import dev.sluice.source.live.FeedSettings;
import dev.sluice.source.live.Incident;
import dev.sluice.source.live.JsonMessages;
import dev.sluice.source.log.LogLayout;
import dev.sluice.text.Span;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Makes samples from a topic per signal. Each value is held until the next. Messages of one instant make one sample, so
 * that half an update is not judged; a signal's second message always starts a new one, so no value goes unjudged.
 */
final class HeldSignals {
    private static final int MOST_SIGNALS = 1000;
    private static final long LONGEST_BURST = Duration.ofMillis(50).toNanos();
    private static final long WAIT_FOR_SAME_STAMP = Duration.ofMillis(250).toNanos();

    private final TopicMap topics;
    private final JsonMessages samples;
    private final Feed.Listener listener;
    private final @Nullable String timeField;

    /** How near in arrival messages without a time must be to share an instant. */
    private final long burst;

    private final Map<String, String> topicOf = new HashMap<>();
    private final Map<String, String> values = new LinkedHashMap<>();
    private final Set<String> numeric = new HashSet<>();

    /** The signals that are new in the sample being gathered. */
    private final Set<String> fresh = new HashSet<>();

    private String stamp = "";
    private long since;
    private long number;

    HeldSignals(TopicMap topics, FeedSettings settings, JsonMessages samples, Feed.Listener listener) {
        this.topics = topics;
        this.samples = samples;
        this.listener = listener;
        LogLayout.Column time = settings.layout().time();
        Span period = settings.period();
        this.timeField = time == null ? null : time.header();
        this.burst = period == null ? 0 : Math.min(LONGEST_BURST, Math.round(period.seconds() * 1e9 / 2));
        topics.signals().forEach((topic, signal) -> topicOf.put(signal, topic));
    }

    void accept(Arrival.Message message, long count) {
        String topic = message.topic();
        String signal = topics.signals().getOrDefault(topic, topic.substring(topic.lastIndexOf('/') + 1));
        if (!admits(topic, signal, count)) {
            return;
        }
        Reading reading = read(message, signal, count);
        if (fresh.contains(signal)
                || !reading.stamp().equals(stamp)
                || (stamp.isEmpty() && message.nanos() - since >= burst)) {
            flush();
        }
        values.put(signal, reading.value());
        if (message.retained()) {
            return;
        }
        if (fresh.isEmpty()) {
            since = message.nanos();
            stamp = reading.stamp();
        }
        fresh.add(signal);
        number = count;
    }

    private boolean admits(String topic, String signal, long count) {
        String owner = topicOf.get(signal);
        if (owner == null && topicOf.size() < MOST_SIGNALS) {
            topicOf.put(signal, topic);
        } else if (owner == null) {
            listener.incident(Incident.bad(count, "There are over " + MOST_SIGNALS + " topics. Subscribe to fewer."));
            return false;
        } else if (!owner.equals(topic)) {
            listener.incident(Incident.bad(
                    count,
                    Reading.shown(topic) + " names the same signal as " + Reading.shown(owner)
                            + ". Tell them apart with a step such as: Given other is the topic "
                            + Reading.shown(topic)));
            return false;
        }
        return true;
    }

    /** An unreadable message makes its signal missing, since the value before it is known to be out of date. */
    private Reading read(Arrival.Message message, String signal, long count) {
        String expected = numeric.contains(signal) ? "a number" : "a number, a word or JSON";
        try {
            Reading reading = Reading.of(message.payload(), signal, timeField);
            if (reading.isNumber()) {
                numeric.add(signal);
            } else if (numeric.contains(signal) && !reading.value().equals(Reading.MISSING)) {
                throw new IOException("no number");
            }
            return reading;
        } catch (IOException unreadable) {
            listener.incident(Incident.badValue(
                    count,
                    "The message on " + Reading.shown(message.topic()) + " is not " + expected
                            + ", so its signal is missing until the next."));
            return new Reading(Reading.MISSING, stamp);
        }
    }

    /** How long to wait for another message before calling {@link #flush}. */
    Duration patience() {
        if (fresh.isEmpty()) {
            return Duration.ofMinutes(1);
        }
        return Duration.ofNanos(
                Math.max(0, since + (stamp.isEmpty() ? burst : WAIT_FOR_SAME_STAMP) - System.nanoTime()));
    }

    /** Passes on the sample being gathered, if there is one. */
    void flush() {
        if (fresh.isEmpty()) {
            return;
        }
        StringJoiner object = new StringJoiner(",", "{", "}");
        if (!stamp.isEmpty()) {
            object.add(stamp);
        }
        values.forEach((signal, value) -> object.add(Reading.quoted(signal) + ":" + value));
        fresh.clear();
        byte[] bytes = object.toString().getBytes(StandardCharsets.UTF_8);
        samples.accept(bytes, 0, bytes.length, number, since);
    }

    /** Messages may have been lost, so no value is known to hold any longer. */
    void forget() {
        flush();
        values.replaceAll((signal, value) -> Reading.MISSING);
        samples.forgetHeld();
    }
}
