package dev.sluice.fleet.kafka;

import static dev.sluice.fleet.kafka.Pumps.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.cli.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real workers against a real broker. Each wait is for a condition, so a loaded machine only makes it slower. */
@Tag("slow")
class KafkaFleetTest {
    private static final int DEVICES = 40;
    private static final int TIMES = 150;
    private static final int SPIKE = 59;

    @TempDir
    Path folder;

    private final List<Process> workers = new ArrayList<>();
    private Path feature;

    @BeforeEach
    void writeFeature() throws IOException {
        feature = Files.writeString(folder.resolve("pumps.feature"), Pumps.FEATURE);
    }

    @AfterEach
    void endWorkers() {
        workers.forEach(worker -> worker.destroyForcibly().onExit().join());
    }

    @Test
    void a_worker_killed_mid_stream_changes_no_event() throws Exception {
        List<Map.Entry<String, String>> records = records();
        List<String> expected = inOneProcess(records);
        // Each device's spike is unanswered, and its deadline is pending where the stream pauses below.
        assertThat(expected)
                .filteredOn(line -> line.contains("\"violation\"") && line.contains("within 3 s"))
                .hasSizeGreaterThanOrEqualTo(DEVICES);
        try (Broker broker = new Broker(folder, Broker.AS_SHIPPED);
                KafkaProducer<String, String> producer = broker.producer()) {
            broker.create("samples", 4);
            int pause = (SPIKE + 1) * DEVICES;
            send(producer, records.subList(0, pause / 2));
            Process doomed = worker(broker, "doomed", "0s");
            Process survivor = worker(broker, "survivor", "0s");
            until(() -> said("doomed").contains("has 2 partition")
                    && said("survivor").contains("has 2 partition"));
            send(producer, records.subList(pause / 2, pause));
            until(() -> committed(broker) == pause);

            // It dies as soon as it has told of an event, most likely with the transaction still open.
            int told = said("doomed").length();
            send(producer, records.subList(pause, pause + 4 * DEVICES - DEVICES / 2));
            until(() -> said("doomed").indexOf("violation", told) > 0);
            doomed.destroyForcibly().waitFor();
            send(producer, records.subList(pause + 4 * DEVICES - DEVICES / 2, records.size()));
            until(() -> committed(broker) == records.size());

            survivor.destroy();
            assertThat(survivor.waitFor(2, TimeUnit.MINUTES)).isTrue();
            assertThat(said("survivor")).contains("\"event\":\"summary\"", "\"devices\":" + DEVICES);
            assertThat(survivor.exitValue()).isEqualTo(1);
            assertThat(byKey(events(broker))).isEqualTo(byKey(expected));

            Process next = worker(broker, "next", "1s");
            until(() -> said("next").split("\"event\":\"silence\"", -1).length > DEVICES);
            next.destroy();
            next.waitFor();
            assertThat(events(broker)).hasSize(expected.size() + DEVICES);

            Cli typo = monitor(broker.address(), "sampels", "");
            assertThat(typo.exit()).isEqualTo(2);
            assertThat(typo.err()).contains("There is no topic \"sampels\"");
        }
    }

    @Test
    void a_broker_killed_mid_stream_changes_no_event() throws Exception {
        List<Map.Entry<String, String>> records = records();
        // It is let in again only when its former session has run out.
        try (Broker broker = new Broker(folder, Broker.AS_SHIPPED + "broker.session.timeout.ms=9000");
                KafkaProducer<String, String> producer = broker.producer()) {
            broker.create("samples", 2);
            int pause = (SPIKE + 1) * DEVICES;
            send(producer, records.subList(0, pause));
            Process worker = worker(broker, "worker", "0s");
            until(() -> committed(broker) == pause);

            int told = said("worker").length();
            send(producer, records.subList(pause, pause + 4 * DEVICES));
            until(() -> said("worker").indexOf("violation", told) > 0);
            broker.kill();
            until(() -> said("worker").contains("The cluster does not answer"));
            broker.start();
            send(producer, records.subList(pause + 4 * DEVICES, records.size()));
            until(() -> committed(broker) == records.size());

            assertThat(worker.isAlive()).isTrue();
            assertThat(byKey(events(broker))).isEqualTo(byKey(inOneProcess(records)));
        }
    }

    @Test
    void a_worker_logs_in_over_tls_to_a_lone_node_with_no_settings_for_replicas() throws Exception {
        String store = selfSigned().toString().replace('\\', '/');
        String login = "sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required ";
        String address = "127.0.0.1:" + Broker.freePort();
        String server = """
                listener.security.protocol.map=SASL_SSL:SASL_SSL,PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
                ssl.keystore.location=%s
                ssl.keystore.password=storeword
                sasl.enabled.mechanisms=PLAIN
                listener.name.sasl_ssl.plain.%s user_sluice="hunter2";
                """.formatted(store, login);
        String client = """
                security.protocol=SASL_SSL
                sasl.mechanism=PLAIN
                %s username="sluice" password="hunter2";
                ssl.truststore.location=%s
                ssl.truststore.password=storeword
                """.formatted(login, store);
        try (Broker broker = new Broker(folder, server, "SASL_SSL://" + address + ",");
                KafkaProducer<String, String> producer = broker.producer()) {
            broker.create("samples", 1);
            assertThat(monitor(address, "samples", client.replace("hunter2", "hunter3"))
                            .err())
                    .contains("Invalid username or password");
            assertThat(monitor(address, "samples", client.replaceAll("ssl.truststore.*", ""))
                            .err())
                    .contains("SSL handshake failed", "certification path");
            assertThat(monitor(address, "samples", client + "commit.interval.ms=30000")
                            .err())
                    .contains("__transaction_state has been created", "transaction.timeout.ms")
                    .doesNotContain("Internal error");

            send(producer, List.of(Map.entry("a", sample(0, 1, 1)), Map.entry("a", sample(1, 10, 1))));
            worker(address, "worker", "0s", client);
            until(() -> said("worker").contains("violation") && committed(broker) == 2);
            assertThat(events(broker))
                    .singleElement()
                    .asString()
                    .contains("\"key\":\"a\"", "level stays between 0 and 9", "\"time\":1.0");
        }
    }

    private Path selfSigned() throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                "-genkeypair -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1 -keystore keys.p12 -storepass storeword"
                        .split(" ", -1)));
        command.add(
                0, Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        assertThat(new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
        return folder.resolve("keys.p12");
    }

    @Test
    void a_broker_that_cannot_run_transactions_is_told_what_it_lacks() throws Exception {
        try (Broker broker =
                new Broker(folder, "offsets.topic.replication.factor=1\ntransaction.state.log.replication.factor=3")) {
            broker.create("samples", 1);
            Cli refused = monitor(broker.address(), "samples", "");
            assertThat(refused.exit()).isEqualTo(2);
            assertThat(refused.err())
                    .contains("transaction.state.log.replication.factor=1", "transaction.state.log.min.isr=1")
                    .doesNotContain("offsets.topic");
        }
    }

    private Cli monitor(String address, String topic, String settings) throws IOException {
        return Cli.run(
                "monitor",
                feature,
                "--from",
                "kafka://" + address + "/" + topic,
                "--to",
                "kafka://" + address + "/events",
                "--kafka-properties",
                Files.writeString(folder.resolve("client.properties"), settings),
                "--group",
                "g",
                "--reports",
                folder.resolve("reports"),
                "--for",
                "60s");
    }

    private static List<Map.Entry<String, String>> records() {
        Random random = new Random(9);
        List<Map.Entry<String, String>> records = new ArrayList<>();
        for (int time = 0; time < TIMES; time++) {
            for (int device = 0; device < DEVICES; device++) {
                String sample;
                if (time == SPIKE) {
                    sample = sample(time, 6, 0);
                } else if (Math.abs(time - SPIKE) < 6 || time < 5 || time > TIMES - 6) {
                    sample = sample(time, 1, time < SPIKE ? 1 : 0);
                } else {
                    sample = sample(time - (random.nextInt(60) == 0 ? 3 : 0), random.nextInt(11), random.nextInt(2));
                }
                records.add(Map.entry("pump-" + device, sample));
            }
        }
        return records;
    }

    private List<String> inOneProcess(List<Map.Entry<String, String>> records) throws IOException {
        Path log = Files.write(
                folder.resolve("all.jsonl"),
                records.stream()
                        .map(each -> "{\"id\":\"" + each.getKey() + "\","
                                + each.getValue().substring(1))
                        .toList());
        return Cli.run(
                        "monitor",
                        feature,
                        "--from",
                        log,
                        "--key",
                        "id",
                        "--json",
                        "--reports",
                        folder.resolve("reports"))
                .out()
                .lines()
                .filter(line -> !line.contains("\"event\":\"summary\""))
                .toList();
    }

    /** Each device's events in order, without the line, which on Kafka is the offset. */
    private static Map<String, List<String>> byKey(List<String> events) {
        return events.stream()
                .map(line -> line.replaceAll(",\"logLine\":\\d+", ""))
                .collect(Collectors.groupingBy(line -> line.split("\"")[7]));
    }

    private Process worker(Broker broker, String name, String silence) throws IOException {
        return worker(broker.address(), name, silence, "");
    }

    private Process worker(String address, String name, String silence, String settings) throws IOException {
        Process worker = Broker.java(
                        "-Djava.io.tmpdir=" + folder,
                        "dev.sluice.cli.Main",
                        "monitor",
                        feature.toString(),
                        "--from",
                        "kafka://" + address + "/samples",
                        "--to",
                        "kafka://" + address + "/events",
                        "--kafka-properties",
                        Files.writeString(folder.resolve(name + ".properties"), settings)
                                .toString(),
                        "--group",
                        "pumps",
                        "--json",
                        "--silence",
                        silence,
                        "--for",
                        "600s",
                        "--reports",
                        folder.resolve(name).toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(name + ".txt").toFile())
                .start();
        workers.add(worker);
        return worker;
    }

    private String said(String worker) throws IOException {
        return Files.readString(folder.resolve(worker + ".txt"));
    }

    private static void send(KafkaProducer<String, String> producer, List<Map.Entry<String, String>> records) {
        records.forEach(each -> producer.send(new ProducerRecord<>("samples", each.getKey(), each.getValue())));
        producer.flush();
    }

    private static long committed(Broker broker) throws Exception {
        return broker.admin().listConsumerGroupOffsets("pumps").partitionsToOffsetAndMetadata().get().values().stream()
                .mapToLong(OffsetAndMetadata::offset)
                .sum();
    }

    /** Reads up to the true end, so an event that is written twice cannot hide behind an open transaction. */
    private static List<String> events(Broker broker) throws Exception {
        List<String> events = new ArrayList<>();
        try (KafkaConsumer<byte[], byte[]> reader = broker.reader("events")) {
            TopicPartition only = new TopicPartition("events", 0);
            long end = broker.admin()
                    .listOffsets(Map.of(only, OffsetSpec.latest()))
                    .partitionResult(only)
                    .get()
                    .offset();
            until(() -> {
                reader.poll(Duration.ofMillis(100))
                        .forEach(record -> events.add(new String(record.value(), StandardCharsets.UTF_8)));
                return reader.position(only) >= end;
            });
        }
        return events;
    }

    private static void until(Callable<Boolean> condition) {
        await().pollInSameThread()
                .pollInterval(Duration.ofMillis(25))
                .atMost(Duration.ofMinutes(3))
                .until(condition);
    }
}
