package dev.sluice.cli;

import dev.sluice.fleet.Fleet;
import dev.sluice.fleet.FleetJob;
import dev.sluice.fleet.LocalFleet;
import dev.sluice.scenario.WatchPlan;
import dev.sluice.source.live.Feed;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code sluice monitor} that make it keep one monitor for each key. It loads without Kafka. */
final class FleetOptions {
    private static final String KAFKA_JOB = "dev.sluice.fleet.kafka.KafkaFleet";
    private static final int MOST_DEVICES = 50_000;
    private static final double EXPIRY = 3600;
    private static final double SILENCES_TO_EXPIRY = 10;

    @Option(
            names = "--key",
            paramLabel = "FIELD",
            description = "Keep one monitor for each value of this field or column.")
    @Nullable
    String key;

    @Option(names = "--key-from-topic", description = "Keep one monitor for each match of the MQTT wildcard.")
    boolean fromTopic;

    @Option(
            names = "--expire",
            paramLabel = "DURATION",
            description = "Drop a device after this long; 0s for never (default: 1 h).")
    @Nullable
    String expire;

    @Option(
            names = "--max-devices",
            paramLabel = "N",
            description = "The most devices in one process (default: 50000).")
    @Nullable
    Integer limit;

    @Option(names = "--to", paramLabel = "ADDRESS", description = "The kafka:// topic for the events.")
    @Nullable
    String to;

    @Option(names = "--group", paramLabel = "NAME", description = "The name that Kafka workers share.")
    @Nullable
    String group;

    @Option(names = "--kafka-properties", paramLabel = "FILE", description = "Client settings, such as SASL and TLS.")
    @Nullable
    Path properties;

    /** Whether a fleet is asked for. Options that do not go together are refused. */
    boolean isWanted(String source) {
        boolean kafka = has(source, "kafka");
        refuse(!kafka && to != null, "--to", "This needs --from kafka://HOST:PORT/TOPIC.");
        refuse(!kafka && group != null, "--group", "This needs --from kafka://HOST:PORT/TOPIC.");
        refuse(!kafka && properties != null, "--kafka-properties", "This needs --from kafka://HOST:PORT/TOPIC.");
        refuse(kafka && key != null, "--key", "On Kafka the key is the record's own. Leave this out.");
        refuse(kafka && limit != null, "--max-devices", "Kafka has no limit on devices. Leave this out.");
        refuse(fromTopic && key != null, "--key", "The key comes from a field or from the topic. Give one of the two.");
        refuse(
                fromTopic && !has(source, "mqtts?"),
                "--key-from-topic",
                "This needs a source such as mqtt://localhost/tanks/+. For a field, write --key FIELD.");
        refuse(limit != null && limit < 1, "--max-devices", "Give 1 or more.");
        boolean wanted = kafka || fromTopic || key != null;
        refuse(!wanted && expire != null, "--expire", "This is for a fleet. Add --key FIELD or --key-from-topic.");
        refuse(!wanted && limit != null, "--max-devices", "This is for a fleet. Add --key FIELD or --key-from-topic.");
        return wanted;
    }

    /**
     * The job, not yet running.
     *
     * @param silence in seconds; 0 for never
     * @param recorded whether the source is a finished file
     */
    FleetJob job(WatchPlan plan, String source, Supplier<Feed> feed, double silence, boolean recorded) {
        double expiry = expire != null
                ? Span.duration(expire, Place.of("--expire")).seconds()
                : recorded ? 0 : Math.max(EXPIRY, SILENCES_TO_EXPIRY * silence);
        Fleet fleet = new Fleet(plan, key, millis(expiry == 0 ? silence : Math.min(silence, expiry)), millis(expiry));
        if (!has(source, "kafka")) {
            return new LocalFleet(fleet, feed.get(), Objects.requireNonNullElse(limit, MOST_DEVICES), recorded);
        }
        if (to == null || group == null) {
            throw new InputException(
                    Place.of("--from"), "Kafka also needs --to kafka://HOST:PORT/TOPIC and --group NAME.");
        }
        return onKafka(new FleetJob.Cluster(fleet, source, to, group, properties));
    }

    private static FleetJob onKafka(FleetJob.Cluster cluster) {
        try {
            return Class.forName(KAFKA_JOB)
                    .asSubclass(FleetJob.class)
                    .getConstructor(FleetJob.Cluster.class)
                    .newInstance(cluster);
        } catch (ReflectiveOperationException | NoClassDefFoundError failure) {
            if (failure instanceof InvocationTargetException && failure.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw new InputException(
                    Place.of("--from"),
                    "kafka:// needs org.apache.kafka:kafka-streams on the class path. See docs/kafka.md.");
        }
    }

    private static Duration millis(double seconds) {
        return Duration.ofMillis((long) Math.ceil(Math.min(seconds * 1e3, 1e15)));
    }

    private static boolean has(String source, String scheme) {
        return source.strip().matches("(?is)" + scheme + "://.*");
    }

    private static void refuse(boolean wrong, String option, String problem) {
        if (wrong) {
            throw new InputException(Place.of(option), problem);
        }
    }
}
