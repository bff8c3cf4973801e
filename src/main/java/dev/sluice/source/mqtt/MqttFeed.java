package dev.sluice.source.mqtt;

import dev.sluice.source.live.Backoff;
import dev.sluice.source.live.Endpoint;
import dev.sluice.source.live.Feed;
import dev.sluice.source.live.FeedSettings;
import dev.sluice.source.live.HandOver;
import dev.sluice.source.live.Incident;
import dev.sluice.source.live.JsonMessages;
import dev.sluice.source.live.Records;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import java.io.IOException;
import java.net.ConnectException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.eclipse.paho.client.mqttv3.MqttTopic;
import org.jspecify.annotations.Nullable;

/** Subscribes to one topic of JSON samples or to a topic per signal, and subscribes again when the connection is lost. */
final class MqttFeed implements Feed {
    private static final int QUEUED_MESSAGES = 65_536;
    private static final int LARGEST_PAYLOAD = 1 << 20;

    private final Broker broker;
    private final FeedSettings settings;
    private final Place place;
    private final String shownAs;
    private final TopicMap topics;
    private final List<String> filters;
    private final boolean topicPerSignal;
    private final Backoff backoff = new Backoff();
    private volatile HandOver<Arrival> queue = new HandOver<>(QUEUED_MESSAGES);
    private volatile boolean closed;

    private long received;
    private boolean everSubscribed;
    private boolean sawObject;
    private long lostAt;

    /** What was last said about the outage under way, if there is one. */
    private @Nullable String outage;

    MqttFeed(Endpoint endpoint, FeedSettings settings, Place place) {
        String filter = endpoint.path().replace("%23", "#").replace("%2B", "+").replace("%20", " ");
        this.broker = new Broker(endpoint, new Access(settings.environment()), place);
        this.settings = settings;
        this.place = place;
        this.shownAs = endpoint.scheme() + "://" + endpoint.server() + "/" + filter;
        this.topics = settings.find(TopicMap.class).orElse(TopicMap.NONE);
        this.topicPerSignal = filter.isEmpty()
                || filter.matches(".*[+#].*")
                || topics.signals().containsKey(filter);
        this.filters = filters(filter);
    }

    /** No two overlap, since a broker may send a message once for each filter that it matches. */
    private List<String> filters(String filter) {
        List<String> all = new ArrayList<>();
        try {
            if (!filter.isEmpty() || topics.signals().isEmpty()) {
                MqttTopic.validate(filter, true);
                all.add(filter);
            }
            topics.signals().keySet().stream()
                    .filter(topic -> topicPerSignal && (filter.isEmpty() || !MqttTopic.isMatched(filter, topic)))
                    .forEach(all::add);
        } catch (IllegalArgumentException invalid) {
            throw new InputException(
                    place,
                    "The address needs a topic after the port, in which + stands for a whole level and # for all the"
                            + " last ones, as in mqtt://localhost:1883/tank or mqtt://localhost:1883/tank/+");
        }
        return all;
    }

    @Override
    public void run(Listener listener) {
        JsonMessages samples = new JsonMessages(settings.layout(), shownAs, listener);
        HeldSignals held = new HeldSignals(topics, settings, samples, listener);
        try {
            do {
                queue = new HandOver<>(QUEUED_MESSAGES);
                if (closed) {
                    return;
                }
                try {
                    broker.subscribe(filters, queue);
                    subscribed(listener);
                    receive(samples, held, listener);
                } catch (IOException failure) {
                    lost(failure, listener);
                } finally {
                    queue.close();
                    broker.disconnect();
                }
            } while (backoff.pause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void receive(JsonMessages samples, HeldSignals held, Listener listener)
            throws IOException, InterruptedException {
        Throwable cause = null;
        while (!queue.finished()) {
            Arrival next = queue.take(held.patience(), dropped -> {
                held.forget();
                listener.incident(dropped);
            });
            if (next instanceof Arrival.Message message) {
                backoff.reset();
                take(message, samples, held, listener);
            } else if (next instanceof Arrival.Loss loss) {
                cause = loss.cause();
            } else {
                held.flush();
            }
        }
        held.forget();
        throw new IOException(cause);
    }

    private void take(Arrival.Message message, JsonMessages samples, HeldSignals held, Listener listener) {
        byte[] payload = message.payload();
        if (message.retained() && (listener instanceof Records || !(topicPerSignal && topics.retainedHold()))) {
            listener.incident(Incident.of(
                    Incident.Kind.NOTE,
                    "The retained message on " + Reading.shown(message.topic())
                            + " is of unknown age, so it is not judged."));
            return;
        }
        received += message.retained() ? 0 : 1;
        if (listener instanceof Records records) {
            records.record(wildLevels(message.topic()), payload, 0, payload.length, received);
        } else if (payload.length > LARGEST_PAYLOAD) {
            held.forget();
            listener.incident(Incident.bad(received, "The message is longer than 1 MiB, which is the limit."));
        } else if (topicPerSignal || (!sawObject && Reading.isBareNumber(payload))) {
            held.accept(message, received);
        } else {
            held.flush();
            sawObject |= payload.length > 0 && payload[0] == '{';
            samples.accept(payload, 0, payload.length, received, message.nanos());
        }
    }

    /** The levels of a topic that the address's wildcards stand for, or all of it if there are none. */
    private String wildLevels(String topic) {
        List<String> pattern = List.of(filters.get(0).split("/", -1));
        String[] levels = topic.split("/", -1);
        StringJoiner wild = new StringJoiner("/").setEmptyValue(topic);
        for (int i = 0; i < levels.length; i++) {
            String level = pattern.get(Math.min(i, pattern.size() - 1));
            if (level.equals("+") || level.equals("#")) {
                wild.add(levels[i]);
            }
        }
        return wild.toString();
    }

    private void subscribed(Listener listener) {
        String said = "Subscribed to " + String.join(", ", filters) + " at " + broker + ".";
        listener.incident(Incident.of(outage == null ? Incident.Kind.NOTE : Incident.Kind.RECONNECTED, said));
        if (everSubscribed) {
            double away = Math.rint((System.nanoTime() - lostAt) / 1e6) / 1e3;
            listener.incident(Incident.of(
                    Incident.Kind.GAP,
                    "Whatever was published in the " + Numbers.seconds(away) + " without a connection is lost."));
        }
        everSubscribed = true;
        outage = null;
    }

    private void lost(IOException failure, Listener listener) {
        if (closed) {
            return;
        }
        Optional<String> refusal = broker.refusal(failure);
        if (refusal.isPresent() && !everSubscribed) {
            throw new InputException(place, refusal.get());
        }
        if (outage == null) {
            lostAt = System.nanoTime();
            outage = "No connection to " + broker + ": " + Endpoint.reason(failure) + ".";
            if (!everSubscribed
                    && Endpoint.cause(failure, ConnectException.class).isEmpty()) {
                outage += " A port with TLS needs mqtts://, and one without needs mqtt://.";
            }
            listener.incident(Incident.of(Incident.Kind.DISCONNECTED, outage + " Trying again."));
        } else if (refusal.isPresent() && !refusal.get().equals(outage)) {
            outage = refusal.get();
            listener.incident(Incident.of(Incident.Kind.NOTE, outage + " Trying again."));
        }
    }

    @Override
    public void close() {
        closed = true;
        backoff.close();
        broker.abandon();
        queue.close();
    }
}
