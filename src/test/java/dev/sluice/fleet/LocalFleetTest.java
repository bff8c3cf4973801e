package dev.sluice.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.Mosquitto;
import dev.sluice.cli.Cli;
import dev.sluice.scenario.WatchPlan;
import dev.sluice.source.live.Sources;
import dev.sluice.text.Place;
import dev.sluice.watch.WatchEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalFleetTest {
    @TempDir
    Path folder;

    private int exit;

    private List<ObjectNode> monitor(List<String> lines, String... more) throws IOException {
        Path feature = Files.writeString(folder.resolve("tanks.feature"), Tanks.FEATURE);
        Path stream = Files.write(folder.resolve("stream"), lines);
        Cli run = Cli.run(Stream.concat(
                        Stream.of(
                                "monitor", feature, "--from", stream, "--json", "--reports", folder.resolve("reports")),
                        Stream.of(more))
                .toArray());
        exit = run.exit();
        List<ObjectNode> events = new ArrayList<>();
        for (String line : run.out().lines().toList()) {
            events.add((ObjectNode) new ObjectMapper().readTree(line));
        }
        return events;
    }

    private static JsonNode summary(List<ObjectNode> events) {
        return events.get(events.size() - 1);
    }

    private static List<String> comparable(Stream<ObjectNode> events) {
        return events.filter(event -> !event.get("event").asText().equals("summary"))
                .map(ObjectNode::deepCopy)
                .map(event -> {
                    if (event.get("values") instanceof ObjectNode values) {
                        values.remove("id");
                    }
                    return event.remove(List.of("key", "logLine")).toString();
                })
                .toList();
    }

    @Test
    void an_alarm_that_later_samples_refute_fails_no_device() throws IOException {
        Path feature = Files.writeString(
                folder.resolve("a.feature"), "Feature: F\nScenario: S\nThen x overshoots sp by at most 10 %\n");
        // The offset of 0.01 at the start is noise beside the step to 1, which b alone overshoots.
        Path stream = Files.writeString(
                folder.resolve("a.csv"),
                "id,t,x,sp\na,0,0.01,0\na,1,-0.01,0\na,2,0,1\na,3,1.05,1\nb,0,0,0\nb,1,0,1\nb,2,1.2,1\n");

        Cli run = Cli.run("monitor", feature, "--from", stream, "--key", "id", "--json", "--reports", folder);

        assertThat(run.out()).contains("\"fail\":[\"b\"]", "\"violations\":2");
    }

    @Test
    void each_device_has_the_events_of_its_samples_alone() throws IOException {
        Random random = new Random(4);
        Map<String, List<String>> streams = new TreeMap<>();
        List<Iterator<String>> turns = new ArrayList<>();
        for (String key : List.of("a", "b", "c", "d", "e")) {
            List<String> walk = Tanks.walk(key, random);
            streams.put(key, walk);
            turns.addAll(Collections.nCopies(walk.size(), walk.iterator()));
        }
        Collections.shuffle(turns, random);
        List<ObjectNode> all = monitor(turns.stream().map(Iterator::next).toList(), "--key", "id");
        assertThat(exit).isEqualTo(1);
        for (Map.Entry<String, List<String>> each : streams.entrySet()) {
            assertThat(comparable(all.stream()
                            .filter(event -> event.path("key").asText().equals(each.getKey()))))
                    .isNotEmpty()
                    .isEqualTo(comparable(monitor(each.getValue()).stream()));
        }
    }

    @Test
    void a_table_is_keyed_by_a_column() throws IOException {
        List<ObjectNode> events = monitor(
                List.of(
                        "\ufefft;id;level;valve",
                        "50;\"a;1\";1,5;shut",
                        "7;b;1;shut",
                        "51;\"a;1\";-0,5;shut",
                        "8;b;1;shut"),
                "--key",
                "id");
        assertThat(events.get(0).get("time").asDouble()).isEqualTo(1);
        assertThat(summary(events).get("keys")).hasToString("{\"error\":[],\"fail\":[\"a;1\"],\"inconclusive\":[]}");
    }

    @Test
    void an_infinite_cell_is_a_number_and_a_key_is_kept_as_it_is() throws IOException {
        List<String> rows = List.of("id;t;level;valve", "1,5;0;inf;shut", "inf;0;-Inf;shut", "1.5;0;1,5;shut");
        assertThat(summary(monitor(rows, "--key", "id")).get("keys"))
                .hasToString("{\"error\":[],\"fail\":[\"1,5\",\"inf\"],\"inconclusive\":[]}");
    }

    @Test
    void a_comment_in_a_table_is_no_device_but_a_key_may_look_like_one() throws IOException {
        JsonNode summary = summary(
                monitor(List.of("id,t,level,valve", "#7,0,1,shut", "# shift ends", "#7,1,1,shut"), "--key", "id"));
        assertThat(summary.get("verdict").asText()).isEqualTo("pass");
        assertThat(summary.get("samples").asInt()).isEqualTo(2);
    }

    @Test
    void a_damaged_row_that_starts_like_a_comment_is_no_pass() throws IOException {
        for (String row : List.of("#7,1", "#7", "#####,9,shut")) {
            JsonNode summary = summary(monitor(List.of("id,t,level,valve", "#7,0,1,shut", row), "--key", "id"));
            assertThat(summary.get("verdict").asText()).as(row).isEqualTo("inconclusive");
        }
    }

    @Test
    void a_note_is_told_once_for_all_devices_and_each_time_for_the_source() throws IOException {
        List<String> told = new ArrayList<>();
        FleetSummary summary = new FleetSummary(
                Tanks.plan(Files.writeString(folder.resolve("tanks.feature"), Tanks.FEATURE)),
                (key, event) -> told.add(event.message()));
        for (String key : List.of("a", "b")) {
            summary.event(key, WatchEvent.of(WatchEvent.Kind.NOTE, 0, 0, "Assumed."));
            summary.event(null, WatchEvent.of(WatchEvent.Kind.NOTE, 0, 0, "Lost."));
        }
        assertThat(told).containsExactly("Assumed.", "Lost.", "Lost.");
    }

    @Test
    void a_fleet_passes_only_if_every_record_reached_a_monitor() throws IOException {
        List<String> two = List.of(Tanks.sample("a", 0, 1, "shut"), Tanks.sample("b", 0, 1, "shut"));
        assertThat(summary(monitor(two, "--key", "id")).get("verdict").asText()).isEqualTo("pass");
        JsonNode limited = summary(monitor(two, "--key", "id", "--max-devices", "1"));
        assertThat(limited.get("verdict").asText()).isEqualTo("inconclusive");
        assertThat(limited.get("overLimit").asInt()).isEqualTo(1);
        JsonNode spoilt = summary(monitor(List.of(two.get(0), "rubbish"), "--key", "id"));
        assertThat(spoilt.get("verdict").asText()).isEqualTo("inconclusive");
        assertThat(spoilt.get("badMessages").asInt()).isEqualTo(1);
        assertThat(summary(monitor(List.of(), "--key", "id")).get("verdict").asText())
                .isEqualTo("inconclusive");
    }

    @Test
    void one_devices_error_stops_no_other() throws IOException {
        List<String> lines = List.of("{\"id\":1,\"t\":0}", "{\"id\":2,\"ts\":5}", Tanks.sample("c", 0, 9, "shut"));
        assertThat(summary(monitor(lines, "--key", "id")).get("keys"))
                .hasToString("{\"error\":[\"1\",\"2\"],\"fail\":[\"c\"],\"inconclusive\":[]}");
    }

    @Test
    void in_a_file_the_other_devices_stamps_show_silence_and_a_wild_one_does_not() throws IOException {
        List<String> lines = new ArrayList<>(List.of(Tanks.sample("quiet", 0, 1, "shut")));
        for (int time = 0; time < 30; time++) {
            lines.add(Tanks.sample("a", time, 1, "shut"));
            lines.add(Tanks.sample("b", time == 29 ? 9e6 : 500 + time, 1, "shut"));
        }
        assertThat(monitor(lines, "--key", "id", "--silence", "5s", "--expire", "20s"))
                .extracting(event ->
                        event.get("event").asText() + " " + event.path("key").asText())
                .containsExactly("silence quiet", "expired quiet", "summary ");
    }

    @Test
    void an_mqtt_wildcard_gives_the_keys_and_real_time_gives_silence_and_expiry() throws IOException {
        WatchPlan plan = Tanks.plan(Files.writeString(folder.resolve("tanks.feature"), Tanks.FEATURE));
        Fleet fleet = new Fleet(plan, null, Duration.ofMillis(100), Duration.ofMillis(300));
        List<String> told = new CopyOnWriteArrayList<>();
        try (Mosquitto broker = new Mosquitto(folder);
                FleetJob job = new LocalFleet(
                        fleet,
                        Sources.open(broker.address("tanks/+/state"), plan.feedSettings(), Place.of("test")),
                        9,
                        false)) {
            var running = CompletableFuture.runAsync(() -> job.run((key, event) -> told.add(key + " " + event.kind())));
            await().atMost(Duration.ofSeconds(30)).until(() -> told.contains("null note"));
            broker.publish("tanks/7/state", "{\"t\":5,\"level\":1,\"valve\":\"shut\"}");
            broker.publish("tanks/8/state", "{\"t\":1,\"level\":4,\"valve\":\"open\"}");
            await().atMost(Duration.ofSeconds(30)).until(() -> told.containsAll(List.of("7 expired", "8 expired")));
            assertThat(running).isNotDone();
        }
        assertThat(told).contains("8 violation", "7 silence", "8 silence").doesNotContain("7 violation");
    }

    @Test
    void a_short_row_is_its_devices_bad_message() throws IOException {
        List<ObjectNode> events =
                monitor(List.of("id,t,level,valve", "a,0,1,shut", "b,0,1,shut", "b,1"), "--key", "id");
        assertThat(events.get(0).get("message").asText()).contains("cells than the header");
        assertThat(summary(events).at("/keys/inconclusive")).hasToString("[\"b\"]");
    }

    @Test
    void a_table_may_give_times_of_day_which_pass_midnight() throws IOException {
        List<ObjectNode> events = monitor(
                List.of("time,id,level,valve", "23:59:59,a,1,open", "23:59:59,b,1,open", "00:00:01.5,a,4,open"),
                "--key",
                "id");
        assertThat(events.get(0).get("time").asDouble()).isEqualTo(2.5);
        assertThat(exit).isEqualTo(1);
    }

    @Test
    void a_time_of_day_takes_the_date_beside_it() throws IOException {
        List<ObjectNode> events = monitor(
                List.of("date,time,id,level,valve", "2026-03-04,10:00:00,a,1,open", "2026-03-05,1:00:01 PM,a,4,open"),
                "--key",
                "id");
        assertThat(events.get(0).get("time").asDouble()).isEqualTo(27 * 3600 + 1);
    }

    @Test
    void a_table_with_decimal_commas_does_not_pass_on_a_point_that_may_set_thousands_apart() throws IOException {
        monitor(List.of("t;id;level;valve", "0;a;1.250;open", "0,5;a;1.250;open"), "--key", "id");
        assertThat(exit).isEqualTo(2);
    }
}
