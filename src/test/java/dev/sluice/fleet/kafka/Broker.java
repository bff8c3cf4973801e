package dev.sluice.fleet.kafka;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A real one-broker KRaft cluster on loopback, in a child process that ends with this one. */
public final class Broker implements AutoCloseable {
    /** What the server.properties that comes with Kafka says about replicas. */
    public static final String AS_SHIPPED = """
            offsets.topic.replication.factor=1
            transaction.state.log.replication.factor=1
            transaction.state.log.min.isr=1
            """;

    private final int port = freePort();
    private final Path file;
    private final Admin admin;
    private Process process;

    /** Starts the broker and waits until it answers. */
    public Broker(Path folder, String settings) throws IOException, InterruptedException {
        this(folder, settings, "");
    }

    /** The further listeners each end with a comma. */
    Broker(Path folder, String settings, String listeners) throws IOException, InterruptedException {
        int controller = freePort();
        file = Files.writeString(
                folder.resolve("server.properties"),
                """
                process.roles=broker,controller
                node.id=1
                controller.quorum.voters=1@127.0.0.1:%d
                listeners=%sPLAINTEXT://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d
                controller.listener.names=CONTROLLER
                log.dirs=%s
                offsets.topic.num.partitions=2
                transaction.state.log.num.partitions=2
                broker.session.timeout.ms=120000
                log.cleaner.dedupe.buffer.size=4000000
                """.formatted(
                                        controller,
                                        listeners,
                                        port,
                                        controller,
                                        folder.resolve("data").toString().replace('\\', '/'))
                        + settings);
        admin = Admin.create(Map.of("bootstrap.servers", address()));
        start();
    }

    /** Starts it on what it has stored, and waits until it answers. */
    void start() throws IOException, InterruptedException {
        Path log = file.resolveSibling("broker.log");
        process = java(Broker.class.getName(), file.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        for (int attempt = 0; !answers(); attempt++) {
            if (!process.isAlive() || attempt > 2) {
                close();
                throw new IOException("The broker did not start: " + Files.readString(log, StandardCharsets.UTF_8));
            }
        }
    }

    /** The child: formats the storage and serves until its standard input closes. */
    public static void main(String[] file) {
        Thread orphaned = new Thread(() -> {
            try {
                System.in.readAllBytes();
            } catch (IOException gone) {
                // The parent has ended either way.
            }
            Runtime.getRuntime().halt(0);
        });
        orphaned.setDaemon(true);
        orphaned.start();
        kafka.tools.StorageTool.execute(
                new String[] {"format", "--cluster-id=" + new Uuid(1, 9), "--ignore-formatted", "-c", file[0]},
                System.out);
        kafka.Kafka.main(file);
    }

    /** A quick-starting JVM with the class path of the tests. */
    static ProcessBuilder java(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx768m",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            return socket.getLocalPort();
        }
    }

    private boolean answers() throws InterruptedException {
        try {
            return !admin.describeCluster().nodes().get().isEmpty();
        } catch (ExecutionException notYet) {
            return false;
        }
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    public String url(String topic) {
        return "kafka://" + address() + "/" + topic;
    }

    public Admin admin() {
        return admin;
    }

    public void create(String topic, int partitions) throws ExecutionException, InterruptedException {
        admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1)))
                .all()
                .get();
    }

    public KafkaProducer<String, String> producer() {
        // With one batch in flight, none overtakes another that a new partition has turned away.
        return new KafkaProducer<>(
                Map.of(
                        "bootstrap.servers",
                        address(),
                        "max.in.flight.requests.per.connection",
                        1,
                        "batch.size",
                        200_000),
                new StringSerializer(),
                new StringSerializer());
    }

    /** Reads what is committed to a topic, from its start. */
    public KafkaConsumer<byte[], byte[]> reader(String topic) {
        KafkaConsumer<byte[], byte[]> reader = new KafkaConsumer<>(
                Map.of(
                        "bootstrap.servers",
                        address(),
                        "isolation.level",
                        "read_committed",
                        "auto.offset.reset",
                        "earliest"),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
        reader.assign(reader.partitionsFor(topic).stream()
                .map(each -> new TopicPartition(topic, each.partition()))
                .toList());
        return reader;
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
        kill();
    }
}
