package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonitorCommandTest {
    private static final String TANK = "features/water-tank/correct-controllers.feature";

    @TempDir
    Path folder;

    /** A sawtooth between 0.5 and 2.5 that rises at 1 and falls at 2, whose valve sticks shut from that sample on. */
    private Path stream(int count, int stuck) throws IOException {
        StringBuilder text = new StringBuilder();
        int tenths = 0;
        boolean open = false;
        for (int n = 0; n < count; n++) {
            open = open ? tenths > 5 : tenths >= 25 && n < stuck;
            text.append("{\"t\":" + n / 10.0 + ",\"level\":" + tenths / 10.0 + ",\"valve\":\""
                    + (open ? "open" : "shut") + "\"}\n");
            // The feature asks what holds 50 ms after the start.
            text.append(n == 0 ? "{\"t\":0.05,\"level\":0.05,\"valve\":\"shut\"}\n" : "");
            tenths += open ? -2 : 1;
        }
        return Files.writeString(folder.resolve("stream.jsonl"), text);
    }

    private Cli monitor(Object feature, Path source, Object... more) {
        return Cli.run(Stream.concat(
                        Stream.of(
                                "monitor", feature, "--from", source, "--json", "--reports", folder.resolve("reports")),
                        Stream.of(more))
                .toArray());
    }

    private static List<JsonNode> events(Cli run, String kind) throws IOException {
        List<JsonNode> found = new ArrayList<>();
        for (String line : run.out().lines().toList()) {
            found.add(new ObjectMapper().readTree(line));
        }
        found.removeIf(event -> !event.get("event").asText().equals(kind));
        return found;
    }

    @Test
    void the_feature_that_simulates_passes_a_good_stream() throws IOException {
        Cli run = monitor(TANK, stream(200, 200));
        assertThat(run.exit()).as(run.out() + run.err()).isZero();
        assertThat(run.out().lines()).hasSize(1);
        assertThat(events(run, "summary").get(0).get("samples").asInt()).isEqualTo(201);
    }

    @ParameterizedTest
    @CsvSource({"0, 3.1", "6000, 603.1"})
    void each_saved_violation_is_replayed_by_check(int stuck, double time) throws IOException {
        Path saved = folder.resolve("saved");
        Cli run = monitor(TANK, stream(stuck + 60, stuck), "--save", saved);
        assertThat(run.exit()).isEqualTo(1);
        assertThat(events(run, "violation"))
                .hasSize(2)
                .allSatisfy(event -> assertThat(event.get("time").asDouble()).isEqualTo(time));
        assertThat(events(run, "saved"))
                .hasSize(2)
                .allMatch(event -> event.toString().contains("To see it again"));
        assertThat(Cli.check(folder, saved).results().findValuesAsText("verdict"))
                .containsOnly("fail")
                .hasSize(5);
        assertThat(Files.readAllLines(saved.resolve("violation-2.csv"))).hasSizeLessThan(300);
    }

    @Test
    void an_excerpt_covers_a_long_window_and_carries_parameters() throws IOException {
        Files.writeString(folder.resolve("p.model"), "param top = 3\nvar x = 0\n");
        Path feature = Files.writeString(
                folder.resolve("f.feature"),
                "Feature: f\nScenario: s\nGiven the plant \"p.model\"\nThen whenever x > top, x < 0 within 1000 s\n");
        Path log = Files.write(
                folder.resolve("x.csv"),
                Stream.concat(Stream.of("t,x"), IntStream.range(0, 8000).mapToObj(n -> n + "," + (n == 6000 ? 4 : 1)))
                        .toList());
        assertThat(monitor(feature, log, "--save", folder.resolve("saved")).out())
                .contains("To see it again");
        assertThat(Cli.check(folder, folder.resolve("saved")).exit()).isEqualTo(1);
    }

    /** The level is 4 at the stamp with a star, and 1 at the others. */
    private Path levels(boolean json, String stamps) throws IOException {
        String form = json ? "{\"t\":%s,\"level\":%d}\n" : "%s,%d\n";
        StringBuilder text = new StringBuilder(json ? "" : "t,level\n");
        for (String stamp : stamps.split(" ")) {
            text.append(form.formatted(stamp.replace("*", ""), stamp.endsWith("*") ? 4 : 1));
        }
        return Files.writeString(folder.resolve("levels"), text);
    }

    private Path requiring(String steps) throws IOException {
        return Files.writeString(folder.resolve("f.feature"), "Feature: f\nScenario: s\n" + steps + "\n");
    }

    @ParameterizedTest
    @CsvSource({
        "0 1 2 999999 4* 5, 4, 1",
        "0 1 2 999999 1000000 5 6 7 8 9 10*, 10, 1",
        "0 1* 2 999999 4 5, 1, 1",
        "100 101 102 0 1 2 3 4 5*, 8, 1",
        "1772627405.1 1772627405.2 0 0.1 0.2 0.3 0.4 0.5 0.6*, 0.8, 1",
        "0 1 3 2 4 0 1 5*, 5, 0"
    })
    void a_violation_is_reported_whatever_the_clock_did(String stamps, double time, int restarts) throws IOException {
        for (boolean json : new boolean[] {false, true}) {
            Path saved = folder.resolve("saved-" + json);
            Cli run = monitor(requiring("Then level stays between 0 and 3"), levels(json, stamps), "--save", saved);
            assertThat(events(run, "restarted")).as(run.out()).hasSize(restarts);
            assertThat(events(run, "violation"))
                    .extracting(event -> event.get("time").asDouble())
                    .containsExactly(time);
            assertThat(run.results().findValue("violation").get("time").asDouble())
                    .isEqualTo(time);
            assertThat(run.out()).contains("To see it again");
        }
    }

    @Test
    void a_jump_of_the_clock_neither_passes_nor_fails_what_was_pending() throws IOException {
        Path feature = requiring("Then always level > 0\nAnd whenever level > 3, level < 3 within 2 s");
        Cli run = monitor(feature, levels(true, "10 11 12* 0 1 2 3 4 5 6 7"));
        assertThat(run.results().findValuesAsText("verdict")).containsOnly("inconclusive");
    }

    @Test
    void noise_before_the_first_step_is_no_overshoot_in_the_verdict() throws IOException {
        Path log = Files.writeString(folder.resolve("x.csv"), "t,x,sp\n0,0.02,0\n1,-0.02,0\n2,0,2\n3,2.1,2\n4,2,2\n");
        Cli run = monitor(requiring("Then x overshoots sp by at most 12 %"), log);
        assertThat(run.exit()).as(run.out()).isZero();
        assertThat(run.results().toString()).contains("false alarms");
    }

    @Test
    void a_missing_cell_touches_only_the_requirements_that_read_it() throws IOException {
        Path log = Files.writeString(folder.resolve("x.csv"), "t,x,y,remark\n0,4,1,\n1,4,?,\n2,4,1,hm\n3,4,1,\n");
        Cli run = monitor(requiring("Then always x > 0\nAnd always y > 0\nAnd whenever x > 3, x < 3 within 2 s"), log);
        assertThat(run.results().findValue("requirements").findValuesAsText("verdict"))
                .containsExactly("pass", "inconclusive", "fail");
        assertThat(events(run, "bad-message"))
                .extracting(event -> event.get("logLine").asInt())
                .containsExactly(3);
    }

    @Test
    void a_bad_line_is_told_and_is_no_pass() throws IOException {
        Path stream = stream(40, 40);
        Files.writeString(stream, Files.readString(stream).replace("{\"t\":1.0,", "{\"t\"#"));
        Cli run = monitor(TANK, stream);
        assertThat(run.exit()).as(run.out()).isEqualTo(3);
        assertThat(events(run, "bad-message")).hasSize(1);
    }

    @Test
    void a_wrong_option_replaces_an_earlier_pass() throws IOException {
        Path stream = stream(40, 40);
        assertThat(monitor(TANK, stream).exit()).isZero();
        Cli run = monitor(TANK, stream, "--silence", "soon");
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.results().get("verdict").asText()).isEqualTo("error");
    }

    @Test
    @Timeout(60)
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows has no signal that lets a process finish its work")
    void a_signal_ends_the_watch_with_its_summary_reports_and_exit_code() throws IOException, InterruptedException {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "monitor",
                        TANK,
                        "--from=-",
                        "--json",
                        "--silence=300ms",
                        "--reports=" + folder)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (BufferedReader out =
                new BufferedReader(new InputStreamReader(child.getInputStream(), StandardCharsets.UTF_8))) {
            Files.copy(stream(40, 0), child.getOutputStream());
            child.getOutputStream().flush();
            Iterator<String> lines = out.lines().iterator();
            for (String kind : List.of("violation", "silence")) {
                String line = lines.next();
                while (!line.startsWith("{\"event\":\"" + kind)) {
                    line = lines.next();
                }
            }
            child.toHandle().destroy();
            assertThat(lines.next()).startsWith("{\"event\":\"summary\",\"verdict\":\"fail\",\"samples\":41");
            assertThat(child.waitFor()).isEqualTo(1);
            assertThat(folder.resolve("results.json")).content().contains("\"fail\"");
        } finally {
            child.destroyForcibly();
        }
    }
}
