package dev.sluice;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A real broker on free loopback ports: an open one, and one with the given settings. */
public final class Mosquitto implements AutoCloseable {
    private final Path folder;
    private final int open;
    private final int guarded;
    private Process process;

    public Mosquitto(Path folder, String... guards) throws IOException {
        this.folder = folder;
        try (ServerSocket one = socket();
                ServerSocket other = socket()) {
            open = one.getLocalPort();
            guarded = other.getLocalPort();
        }
        Files.writeString(folder.resolve("mosquitto.conf"), """
                per_listener_settings true
                user %s
                max_queued_messages 100000
                listener %d 127.0.0.1
                allow_anonymous true
                listener %d 127.0.0.1
                %s
                """.formatted(
                        System.getProperty("user.name"), open, guarded, String.join("\n", guards)));
        start();
    }

    private static ServerSocket socket() throws IOException {
        return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }

    public void start() throws IOException {
        Path log = folder.resolve("mosquitto.log");
        process = new ProcessBuilder(Needs.program("mosquitto").toString(), "-c", "mosquitto.conf")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        await().pollInterval(Duration.ofMillis(5))
                .until(() -> !process.isAlive() || Files.readString(log).contains(" running"));
        if (!process.isAlive()) {
            throw new IOException(Files.readString(log));
        }
    }

    public String address(String topic) {
        return "mqtt://127.0.0.1:" + open + "/" + topic;
    }

    public int guardedPort() {
        return guarded;
    }

    /** Publishes at QoS 1, and returns when the broker has the message. */
    public void publish(String topic, String payload) throws IOException {
        run(folder, payload, "mosquitto_pub", "-h", "127.0.0.1", "-p", "" + open, "-q", "1", "-t", topic, "-s");
    }

    public void publishLines(String topic, String lines) throws IOException {
        run(folder, lines, "mosquitto_pub", "-h", "127.0.0.1", "-p", "" + open, "-q", "1", "-t", topic, "-l");
    }

    public void retain(String topic, String payload) throws IOException {
        run(folder, payload, "mosquitto_pub", "-h", "127.0.0.1", "-p", "" + open, "-q", "1", "-t", topic, "-s", "-r");
    }

    /** Runs a program to its end, which must be a success. */
    public static void run(Path folder, String input, String... command) throws IOException {
        List<String> words = new ArrayList<>(List.of(command));
        words.set(0, Needs.program(command[0]).toString());
        Process tool = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        try (OutputStream in = tool.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.UTF_8));
        }
        String said = new String(tool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (tool.onExit().join().exitValue() != 0) {
            throw new IOException(words + ": " + said);
        }
    }

    public void stop() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        stop();
    }
}
