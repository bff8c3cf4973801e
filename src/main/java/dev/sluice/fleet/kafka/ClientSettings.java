package dev.sluice.fleet.kafka;

import static org.apache.kafka.clients.admin.AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG;
import static org.apache.kafka.clients.admin.AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.TextFile;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsException;
import org.jspecify.annotations.Nullable;

/** The user's Kafka properties over our defaults. Secrets among them are never shown. */
final class ClientSettings {
    private static final Pattern SECRET = Pattern.compile("(?i).*(password|secret|jaas|token|\\.key$|credential).*");
    /** What any JAAS entry says. Kafka's own sentences have these words too. */
    private static final Set<String> NO_SECRET = Set.of("", "required", "username", "password");

    private static final String PATIENCE_MILLIS = "15000";
    private static final Map<String, String> FIXED = Map.of(
            StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2,
            StreamsConfig.TOPOLOGY_OPTIMIZATION_CONFIG, StreamsConfig.NO_OPTIMIZATION);

    private final Map<String, String> own = new HashMap<>();

    /** Reads the properties file, if there is one. */
    ClientSettings(@Nullable Path file) {
        if (file == null) {
            return;
        }
        Place place = Place.of(file.toString());
        Properties read = new Properties();
        try {
            read.load(new StringReader(TextFile.read(file, file.toString())));
        } catch (IOException | IllegalArgumentException malformed) {
            throw new InputException(place, "This is not a properties file. Write each backslash twice.");
        }
        read.stringPropertyNames()
                .forEach(name -> own.put(name, read.getProperty(name).strip()));
        FIXED.forEach((name, value) -> {
            if (!own.getOrDefault(name, value).equals(value)) {
                throw new InputException(place, "Remove " + name + ": it is always " + value + ".");
            }
        });
    }

    /** For a client that only asks about the cluster. */
    Map<String, Object> admin(Topic topic) {
        Map<String, Object> all = new HashMap<>(own);
        own.forEach((name, value) -> {
            if (name.startsWith(StreamsConfig.ADMIN_CLIENT_PREFIX)) {
                all.put(name.substring(StreamsConfig.ADMIN_CLIENT_PREFIX.length()), value);
            }
        });
        // Kafka refuses a limit on a call that is below the limit on one request.
        all.putIfAbsent(REQUEST_TIMEOUT_MS_CONFIG, all.getOrDefault(DEFAULT_API_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS));
        all.putIfAbsent(DEFAULT_API_TIMEOUT_MS_CONFIG, all.get(REQUEST_TIMEOUT_MS_CONFIG));
        all.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, topic.servers());
        return all;
    }

    /** For a worker, which has the folder to itself. */
    Properties streams(Topic from, String group, Path folder) {
        Properties all = new Properties();
        // Each commit writes the monitors that have changed, so Kafka's 100 ms would write one for most samples.
        all.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, "1000");
        all.put("auto.offset.reset", "earliest");
        // The least that a broker allows by default. This is how long a dead worker's devices wait.
        all.put("session.timeout.ms", "6000");
        all.put("heartbeat.interval.ms", "1000");
        // A new worker takes its share at once, not at a probing rebalance ten minutes later.
        all.put(StreamsConfig.ACCEPTABLE_RECOVERY_LAG_CONFIG, Long.toString(Long.MAX_VALUE));
        all.put("compression.type", "lz4");
        all.put("batch.size", "262144");
        all.putAll(own);
        all.putAll(FIXED);
        all.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
        all.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, from.servers());
        all.put(StreamsConfig.APPLICATION_ID_CONFIG, group);
        return all;
    }

    /** What went wrong at bottom, without any word of a secret. */
    String describe(Throwable fault) {
        String text = explain(fault);
        for (Map.Entry<String, String> setting : own.entrySet()) {
            if (SECRET.matcher(setting.getKey()).matches()) {
                for (String word : setting.getValue().split("[\\s=;\"']+", -1)) {
                    if (!NO_SECRET.contains(word)) {
                        text = text.replaceAll("(?<!\\p{Alnum})" + Pattern.quote(word) + "(?!\\p{Alnum})", "***");
                    }
                }
            }
        }
        return text;
    }

    /** What a client was doing, and why that failed. Kafka Streams' own wrappers only add stack traces. */
    private static String explain(Throwable fault) {
        Throwable root = fault;
        Throwable client = null;
        for (Throwable each = fault; each != null; each = each.getCause()) {
            root = each;
            if (each instanceof KafkaException && !(each instanceof StreamsException)) {
                client = each;
            }
        }
        Throwable cause = client == null ? null : client.getCause();
        return client == null || cause == null ? message(root) : message(client) + ": " + message(cause);
    }

    private static String message(Throwable fault) {
        return fault instanceof NoSuchFileException
                ? "there is no such file"
                : Objects.requireNonNullElse(
                        fault.getMessage(), fault.getClass().getSimpleName());
    }
}
