package dev.sluice.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.management.OperatingSystemMXBean;
import dev.sluice.fleet.FleetJob;
import dev.sluice.fleet.kafka.Broker;
import dev.sluice.fleet.kafka.KafkaFleet;
import dev.sluice.scenario.FeatureFile;
import dev.sluice.scenario.Options;
import dev.sluice.scenario.WatchPlan;
import dev.sluice.watch.WatchEvent;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;

/**
 * A worker with 10,000 devices beside a Streams job that only parses the same records with Jackson. Both are
 * exactly-once, on one thread, against a real broker. The arguments are the samples of each device and the rounds.
 */
public final class KafkaThroughput {
    private static final int DEVICES = 10_000;
    private static final int PARTITIONS = 4;
    private static final String FEATURE = """
            Feature: Tanks
              Scenario: Relief
                Then level stays between 0 and 9
                And whenever level > 5, valve > 0 within 3 s
            """;

    /** From the moment that a job has its partitions until it has met the malformed record that ends each. */
    private static final class Lap {
        final CountDownLatch ends = new CountDownLatch(PARTITIONS);
        volatile double wall;
        volatile double cpu;
        long heap;

        void start() {
            wall = System.nanoTime() / 1e9;
            cpu = cpu();
        }

        Lap finish() throws InterruptedException {
            ends.await();
            wall = System.nanoTime() / 1e9 - wall;
            cpu = cpu() - cpu;
            System.gc();
            heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
            return this;
        }

        static double cpu() {
            return ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getProcessCpuTime() / 1e9;
        }
    }

    private KafkaThroughput() {}

    public static void main(String[] args) throws Exception {
        int each = args.length > 0 ? Integer.parseInt(args[0]) : 200;
        int rounds = args.length > 1 ? Integer.parseInt(args[1]) : 3;
        Path folder = Files.createTempDirectory("sluice-bench");
        try (Broker broker = new Broker(folder, Broker.AS_SHIPPED + "group.initial.rebalance.delay.ms=0")) {
            fill(broker, each);
            double samples = (double) each * DEVICES;
            for (int round = 1; round <= rounds; round++) {
                Lap parse = parse(broker, "parse" + round, folder);
                Lap monitor = monitor(broker, "monitor" + round);
                System.out.printf(
                        "Round %d: parsing %,.0f samples/s (%.1f us of CPU each), monitoring %,.0f (%.1f us); ratio %.2f"
                                + " (%.2f by CPU); heap %,d bytes a device%n",
                        round,
                        samples / parse.wall,
                        1e6 * parse.cpu / samples,
                        samples / monitor.wall,
                        1e6 * monitor.cpu / samples,
                        parse.wall / monitor.wall,
                        parse.cpu / monitor.cpu,
                        (monitor.heap - parse.heap) / DEVICES);
            }
            state(broker, "monitor" + rounds + "-monitors-changelog");
        } finally {
            try (Stream<Path> all = Files.walk(folder)) {
                all.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }

    private static void fill(Broker broker, int each) throws Exception {
        broker.create("samples", PARTITIONS);
        try (KafkaProducer<String, String> producer = broker.producer()) {
            for (int time = 0; time < each; time++) {
                for (int device = 0; device < DEVICES; device++) {
                    double level = Math.round(4000 + 2000 * Math.sin(0.3 * time + device)) / 1000.0;
                    String sample =
                            "{\"time\":" + time + ",\"level\":" + level + ",\"valve\":" + (level > 4.5 ? 1 : 0) + "}";
                    producer.send(new ProducerRecord<>("samples", "tank-" + device, sample));
                }
            }
            for (int partition = 0; partition < PARTITIONS; partition++) {
                producer.send(new ProducerRecord<>("samples", partition, null, "end"));
            }
        }
    }

    private static Lap parse(Broker broker, String group, Path folder) throws InterruptedException {
        Lap lap = new Lap();
        ObjectMapper json = new ObjectMapper();
        StreamsBuilder job = new StreamsBuilder();
        job.stream("samples", Consumed.with(Serdes.String(), Serdes.ByteArray()))
                .foreach((key, value) -> {
                    try {
                        json.readTree(value);
                    } catch (IOException end) {
                        lap.ends.countDown();
                    }
                });
        Properties settings = new Properties();
        settings.put("application.id", group);
        settings.put("bootstrap.servers", broker.address());
        settings.put("processing.guarantee", "exactly_once_v2");
        settings.put("commit.interval.ms", "1000");
        settings.put("state.dir", folder.resolve(group).toString());
        try (KafkaStreams streams = new KafkaStreams(job.build(), settings)) {
            streams.setStateListener((now, before) -> {
                if (now == KafkaStreams.State.RUNNING) {
                    lap.start();
                }
            });
            streams.start();
            return lap.finish();
        }
    }

    private static Lap monitor(Broker broker, String group) throws InterruptedException {
        Lap lap = new Lap();
        WatchPlan plan = WatchPlan.of(
                FeatureFile.parse(Path.of("t.feature"), "t.feature", FEATURE).scenarios(), Options.DEFAULT);
        dev.sluice.fleet.Fleet fleet =
                new dev.sluice.fleet.Fleet(plan, null, Duration.ofMinutes(1), Duration.ofHours(1));
        FleetJob job =
                new KafkaFleet(new FleetJob.Cluster(fleet, broker.url("samples"), broker.url("events"), group, null));
        Thread worker = new Thread(() -> job.run((key, event) -> {
            if (event.message().startsWith("This worker has")) {
                lap.start();
            } else if (event.kind() == WatchEvent.Kind.BAD_MESSAGE) {
                lap.ends.countDown();
            }
        }));
        worker.start();
        lap.finish();
        job.close();
        worker.join();
        return lap;
    }

    private static void state(Broker broker, String changelog) {
        Map<String, Integer> snapshots = new HashMap<>();
        Map<String, Integer> pages = new HashMap<>();
        try (KafkaConsumer<byte[], byte[]> reader = broker.reader(changelog)) {
            Map<TopicPartition, Long> ends = reader.endOffsets(reader.assignment());
            while (ends.keySet().stream().anyMatch(each -> reader.position(each) < ends.get(each))) {
                reader.poll(Duration.ofMillis(100))
                        .forEach(record -> (record.key()[0] == 'D' ? snapshots : pages)
                                .put(
                                        record.partition() + HexFormat.of().formatHex(record.key()),
                                        record.value() == null ? 0 : record.key().length + record.value().length));
            }
        }
        System.out.printf(
                "State a device: %,d bytes of snapshot and %,d of journal%n", perDevice(snapshots), perDevice(pages));
    }

    private static long perDevice(Map<String, Integer> sizes) {
        return sizes.values().stream().mapToLong(size -> size).sum() / DEVICES;
    }
}
