package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.ModbusServer;
import dev.sluice.Mosquitto;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConnectorsTest {
    private static final String REGISTERS = """
                Given the Modbus registers are:
                  | signal | table   | address | scale |
                  | level  | holding | 0       | 0.001 |
                And the registers are polled every 20 ms
            """;

    @TempDir
    Path folder;

    private Path feature(String steps) throws IOException {
        return Files.writeString(folder.resolve("tank.feature"), "Feature: Tank\n  Scenario: Safe\n" + steps);
    }

    private Process monitor(Path feature, String source, String name) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "monitor",
                        feature.toString(),
                        "--from",
                        source,
                        "--reports",
                        folder.resolve(name).toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(name + ".txt").toFile())
                .start();
    }

    private void awaitOutput(String name, String text) {
        await().atMost(Duration.ofSeconds(60))
                .until(() -> Files.readString(folder.resolve(name + ".txt")).contains(text));
    }

    private List<String> verdictsAndTimes(String name) {
        List<String> found = new ArrayList<>();
        for (JsonNode each : new Cli(0, "", "", folder.resolve(name)).results().findValue("requirements")) {
            found.add(each.get("verdict").asText() + " " + each.findPath("time").asDouble(-1));
        }
        return found;
    }

    @Test
    @Tag("slow")
    void one_run_has_the_same_verdicts_and_times_from_a_file_standard_input_and_mqtt() throws Exception {
        StringBuilder run = new StringBuilder();
        for (int i = 0; i <= 200; i++) {
            run.append("{\"t\":" + (100 + i / 4.0) + ",\"level\":" + i / 32.0 + ",\"valve\":\""
                    + (i < 80 ? "open" : "shut") + "\"}\n");
        }
        Path log = Files.writeString(folder.resolve("run.jsonl"), run);
        Path feature = feature(REGISTERS + """
                    And the log "run.jsonl"
                    Then level stays between 0 and 3
                    And level stays between 0 and 7
                    And always valve is open
                    And level stays between 0 and 6.24
                """);
        Cli.run("check", feature, "--reports", folder.resolve("check"));
        Cli.run("monitor", feature, "--from", log, "--reports", folder.resolve("file"));
        Process piped = monitor(feature, "-", "piped");
        try (var input = piped.getOutputStream()) {
            Files.copy(log, input);
        }
        try (Mosquitto broker = new Mosquitto(folder)) {
            Process live = monitor(feature, broker.address("tank"), "mqtt");
            try {
                awaitOutput("mqtt", "Subscribed");
                broker.publishLines("tank", run.toString());
                awaitOutput("mqtt", "6.25");
            } finally {
                live.destroy();
            }
            assertThat(live.waitFor()).isEqualTo(piped.waitFor()).isEqualTo(1);
        }

        // The level first exceeds 3 at row 97, the valve shuts at row 80, and only the last row exceeds 6.24.
        for (String way : List.of("check", "file", "piped", "mqtt")) {
            assertThat(verdictsAndTimes(way))
                    .as(way)
                    .containsExactly("fail 24.25", "pass -1.0", "fail 20.0", "fail 50.0");
        }
    }

    @Test
    @Tag("slow")
    void a_feature_polls_a_device_by_its_register_map() throws Exception {
        try (ModbusServer server = new ModbusServer()) {
            server.set("holding", 0, 3001);
            Process live =
                    monitor(feature(REGISTERS + "    Then level stays between 0 and 3\n"), server.address(1), "plc");
            try {
                awaitOutput("plc", "3.001");
            } finally {
                live.destroy();
            }

            assertThat(live.waitFor()).isEqualTo(1);
            assertThat(verdictsAndTimes("plc")).containsExactly("fail 0.0");
            assertThat(folder.resolve("plc.txt")).content().doesNotContain("SLF4J", "netty");
        }
    }
}
