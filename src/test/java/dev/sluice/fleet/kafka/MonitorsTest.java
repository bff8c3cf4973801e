package dev.sluice.fleet.kafka;

import static dev.sluice.fleet.kafka.Pumps.sample;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.fleet.Fleet;
import dev.sluice.watch.WatchEvent;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitorsTest implements Monitors.Clock, Fleet.Listener {
    private static final long START = 1_000_000_000;

    @TempDir
    Path folder;

    private final List<Fleet.Reason> setAside = new ArrayList<>();
    private TopologyTestDriver driver;
    private long now = START;
    private long judged;
    private long outage;

    @Override
    public long judgedUpTo(int partition) {
        return judged;
    }

    @Override
    public long listeningSince() {
        return outage;
    }

    @Override
    public void event(String key, WatchEvent event) {}

    @Override
    public void setAside(Fleet.Reason reason) {
        setAside.add(reason);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    /** Starts a worker with nothing but what the last one had stored. */
    private void start(String feature) {
        Map<Bytes, byte[]> stored = new HashMap<>();
        if (driver != null) {
            try (KeyValueIterator<Bytes, byte[]> all =
                    driver.<Bytes, byte[]>getKeyValueStore(Monitors.STORE).all()) {
                all.forEachRemaining(entry -> stored.put(entry.key, entry.value));
            }
            driver.close();
        }
        Topology topology =
                new Worker(Pumps.fleet(feature, 10, 60), this, this).topology("in", "out", new Restored(stored));
        Properties settings = new Properties();
        settings.put("state.dir", folder.toString());
        driver = new TopologyTestDriver(topology, settings, Instant.ofEpochMilli(now));
    }

    private void send(String key, String value) {
        driver.createInputTopic("in", new StringSerializer(), new StringSerializer())
                .pipeInput(key, value, now);
    }

    private void pass(int seconds, boolean caughtUp) {
        now += seconds * 1000L;
        judged = caughtUp ? now : judged;
        driver.advanceWallClockTime(Duration.ofSeconds(seconds));
    }

    private List<String> events() {
        return driver.createOutputTopic("out", new StringDeserializer(), new StringDeserializer())
                .readValuesToList();
    }

    private List<String> kinds() {
        return events().stream().map(line -> line.split("\"")[3]).toList();
    }

    @Test
    void a_deadline_that_is_pending_at_a_takeover_is_reported_once() {
        start(Pumps.FEATURE);
        send("a", sample(0, 1, 0));
        send("b", sample(0, 1, 0));
        send("a", sample(1, 6, 0));
        assertThat(events()).isEmpty();
        start(Pumps.FEATURE);
        for (int time = 2; time < 7; time++) {
            send("a", sample(time, 1, 0));
            send("b", sample(time, 1, 0));
        }
        assertThat(events())
                .filteredOn(line -> line.contains("violation"))
                .singleElement()
                .asString()
                .contains("\"key\":\"a\"", "within 3 s");
        start(Pumps.FEATURE);
        send("a", sample(7, 1, 0));
        assertThat(events()).isEmpty();
    }

    @Test
    void takeovers_at_random_moments_change_no_event() {
        assertThat(randomRun(0)).hasSizeGreaterThan(20).isEqualTo(randomRun(25));
    }

    private List<String> randomRun(int takeoverEvery) {
        if (driver != null) {
            driver.close();
            driver = null;
        }
        start(Pumps.FEATURE);
        Random random = new Random(9);
        List<String> all = new ArrayList<>();
        for (int i = 1; i <= 400; i++) {
            int time = i / 3 - (random.nextInt(30) == 0 ? 4 : 0);
            send(
                    "d" + random.nextInt(3),
                    random.nextInt(40) == 0 ? "{" : sample(time, random.nextInt(11), random.nextInt(6) / 5));
            if (takeoverEvery > 0 && i % takeoverEvery == 0) {
                all.addAll(events());
                start(Pumps.FEATURE);
            }
        }
        all.addAll(events());
        return all.stream()
                .map(line -> line.replaceAll(",\"logLine\":\\d+|(line|message) \\d+", ""))
                .toList();
    }

    @Test
    void changed_requirements_begin_each_device_again_and_say_so_once() {
        start(Pumps.FEATURE);
        send("a", sample(0, 1, 0));
        send("a", sample(1, 8, 1));
        String stricter = Pumps.FEATURE.replace("and 9", "and 7");
        start(stricter);
        pass(1, true);
        assertThat(events()).singleElement().asString().contains("restarted", "requirements have changed");
        start(stricter);
        send("a", sample(2, 8, 1));
        assertThat(kinds()).containsExactly("violation");
    }

    @Test
    void bad_records_are_counted_and_set_aside() {
        start(Pumps.FEATURE);
        send("a", sample(0, 1, 0));
        send("a", sample(2, 1, 0));
        send(null, sample(3, 1, 0));
        send("a", null);
        send("a", "not JSON");
        send("a", " ".repeat(Checkpoints.LARGEST + 1));
        send("a", sample(2, 1, 0));
        send("a", sample(1, 99, 0));
        send("a", sample(3, 10, 1));
        assertThat(kinds())
                .containsExactly(
                        "bad-message", "bad-message", "bad-message", "bad-message", "repeat", "late", "violation");
        assertThat(setAside).hasSize(6);
    }

    @Test
    void keys_that_are_not_text_stay_apart() {
        start(Pumps.FEATURE);
        for (byte key : new byte[] {-1, -2}) {
            driver.createInputTopic("in", new ByteArraySerializer(), new StringSerializer())
                    .pipeInput(new byte[] {key}, sample(0, 10, 1));
        }
        assertThat(String.join("", events())).contains("\"0xff\"", "\"0xfe\"");
    }

    @Test
    void a_silent_device_is_reported_once_and_then_expires() {
        start(Pumps.FEATURE);
        send("a", sample(0, 1, 0));
        send("a", sample(1, 1, 0));
        pass(9, true);
        assertThat(kinds()).isEmpty();
        pass(2, true);
        assertThat(kinds()).containsExactly("silence");
        start(Pumps.FEATURE);
        pass(59, true);
        assertThat(kinds()).isEmpty();
        pass(2, true);
        assertThat(kinds()).containsExactly("expired");
        pass(1, true);
        KeyValueStore<Bytes, byte[]> store = driver.getKeyValueStore(Monitors.STORE);
        assertThat(store.approximateNumEntries()).isZero();
    }

    @Test
    void a_backlog_an_outage_and_a_takeover_are_not_silence() {
        start(Pumps.FEATURE);
        send("a", sample(0, 1, 0));
        pass(100, false);
        assertThat(kinds()).isEmpty();
        outage = now;
        pass(5, true);
        assertThat(kinds()).isEmpty();
        now += 1_000_000;
        start(Pumps.FEATURE);
        pass(5, true);
        assertThat(kinds()).isEmpty();
        pass(6, true);
        assertThat(kinds()).containsExactly("silence");
    }

    @Test
    void samples_with_no_time_take_it_from_their_records_even_in_a_backlog() {
        start(Pumps.FEATURE);
        for (int second = 0; second < 6; second++) {
            driver.createInputTopic("in", new StringSerializer(), new StringSerializer())
                    .pipeInput("a", "{\"level\":6,\"valve\":0}", 1000L * second);
        }
        assertThat(kinds()).containsExactly("violation");
    }

    /** An in-memory store that starts with what a changelog would have given it. */
    private record Restored(Map<Bytes, byte[]> entries) implements KeyValueBytesStoreSupplier {
        @Override
        public String name() {
            return Monitors.STORE;
        }

        @Override
        public KeyValueStore<Bytes, byte[]> get() {
            return new InMemoryKeyValueStore(name()) {
                @Override
                public void init(StateStoreContext context, StateStore root) {
                    super.init(context, root);
                    entries.forEach(this::put);
                }
            };
        }

        @Override
        public String metricsScope() {
            return "in-memory";
        }
    }
}
