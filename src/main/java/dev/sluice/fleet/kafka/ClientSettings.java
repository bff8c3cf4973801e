package dev.sluice.fleet.kafka;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.TextFile;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/** The user's Kafka properties over our defaults. Secrets among them are never shown. */
final class ClientSettings {
    private static final Pattern SECRET = Pattern.compile("(?i).*(password|secret|jaas|token|\\.key$|credential).*");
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
        Map<String, Object> all =
                new HashMap<>(Map.of("default.api.timeout.ms", "15000", "request.timeout.ms", "15000"));
        all.putAll(own);
        own.forEach((name, value) -> {
            if (name.startsWith(StreamsConfig.ADMIN_CLIENT_PREFIX)) {
                all.put(name.substring(StreamsConfig.ADMIN_CLIENT_PREFIX.length()), value);
            }
        });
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
        Throwable root = fault;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String text = root.getMessage() == null ? root.getClass().getSimpleName() : root.getMessage();
        for (Map.Entry<String, String> setting : own.entrySet()) {
            if (SECRET.matcher(setting.getKey()).matches()) {
                for (String word : setting.getValue().split("[\\s=;\"']+", -1)) {
                    if (!word.isEmpty()) {
                        text = text.replaceAll("(?<!\\p{Alnum})" + Pattern.quote(word) + "(?!\\p{Alnum})", "***");
                    }
                }
            }
        }
        return text;
    }
}
