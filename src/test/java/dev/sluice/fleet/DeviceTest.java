package dev.sluice.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.report.EventLines;
import dev.sluice.scenario.WatchPlan;
import dev.sluice.verdict.Verdict;
import dev.sluice.watch.WatchEvent;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeviceTest {
    private static final Path SAVED = Path.of("src/test/resources/fleet/format-1.txt");

    @TempDir
    Path folder;

    private final List<WatchEvent> events = new ArrayList<>();
    private final Fleet.Listener listener = (key, event) -> events.add(event);

    private Fleet fleet(String feature) throws IOException {
        WatchPlan plan = Tanks.plan(Files.writeString(folder.resolve("tanks.feature"), feature));
        return new Fleet(plan, "id", Duration.ofSeconds(5), Duration.ofSeconds(60));
    }

    private static void send(Device device, String line, long now) {
        byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
        device.accept(bytes, 0, bytes.length, 0, now);
    }

    private static void send(Device device, double time, double level) {
        send(device, Tanks.sample("a", time, level, "shut"), 0);
    }

    private List<WatchEvent> of(WatchEvent.Kind kind) {
        return events.stream().filter(event -> event.kind() == kind).toList();
    }

    private List<String> told(Fleet fleet, List<String> lines, Random saves, double often) {
        events.clear();
        Device device = fleet.start("a", listener);
        for (String line : lines) {
            send(device, line, 0);
            device = saves.nextDouble() < often ? fleet.restore("a", device.save(), listener) : device;
        }
        List<String> told = new ArrayList<>();
        device.finish().get(0).requirements().forEach(each -> told.add(each.toString()));
        events.forEach(event -> told.add(EventLines.json(event, "a")));
        return told;
    }

    @Test
    void saving_and_restoring_at_random_points_changes_nothing() throws IOException {
        Fleet fleet = fleet(Tanks.FEATURE);
        Random random = new Random(9);
        for (int round = 0; round < 20; round++) {
            List<String> lines = Tanks.walk("a", random);
            lines.add(30, lines.get(27));
            lines.add(50, lines.get(5));
            assertThat(told(fleet, lines, random, 0.3)).isEqualTo(told(fleet, lines, random, 0));
        }
    }

    @Test
    void a_requirement_with_no_state_to_save_gives_warning_and_takes_no_other_with_it() throws IOException {
        Files.writeString(folder.resolve("old.csv"), "t,level\n0,2.6\n1,2.6\n2,2.6\n3,2.6\n");
        Fleet fleet = fleet(Tanks.FEATURE + """
                    And the run matches the log "old.csv" within 200 ms where:
                      \"""
                      level == baseline.level
                      \"""
                """);
        Device device = fleet.start("a", listener);
        send(device, 0, 2.6);
        send(device, 1, 2.6);
        byte[] state = device.save();
        assertThat(of(WatchEvent.Kind.NOTE)).anyMatch(note -> note.message().contains("no state to save"));
        Device heir = fleet.restore("a", state, listener);
        send(heir, 2, 2.6);
        send(heir, 3, 2.6);

        assertThat(of(WatchEvent.Kind.VIOLATION)).extracting(WatchEvent::time).containsExactly(2.0);
        assertThat(heir.finish().get(0).requirements())
                .extracting(each -> each.judgement().verdict())
                .containsExactly(Verdict.PASS, Verdict.FAIL, Verdict.INCONCLUSIVE);
    }

    @Test
    void an_abstract_model_is_saved_and_is_part_of_the_fingerprint() throws IOException {
        Path model = Files.copy(Path.of("features/water-tank/allowed.model"), folder.resolve("allowed.model"));
        String feature = Tanks.FEATURE + """
                    And the samples refine "allowed.model" where:
                      \"""
                      level == abstract.y
                      valve == abstract.mode
                      \"""
                """;
        Fleet fleet = fleet(feature);
        List<String> lines = IntStream.range(0, 40)
                .mapToObj(n -> Tanks.sample("a", n / 10.0, n / 10.0, "shut"))
                .toList();
        assertThat(told(fleet, lines, new Random(1), 1)).isEqualTo(told(fleet, lines, new Random(1), 0));
        assertThat(of(WatchEvent.Kind.VIOLATION))
                .anyMatch(event -> String.valueOf(event.requirement()).contains("refine"));
        Files.writeString(model, Files.readString(model).replace("3", "4"));
        assertThat(fleet(feature).fingerprint).isNotEqualTo(fleet.fingerprint);
    }

    @Test
    void a_state_of_format_1_still_reports_its_deadline() throws IOException {
        // It was saved after levels of 1 at 100 s and 2.75 at 101 s, with the valve shut.
        Device device =
                fleet(Tanks.FEATURE).restore("a", Base64.getMimeDecoder().decode(Files.readString(SAVED)), listener);
        IntStream.rangeClosed(102, 104).forEach(time -> send(device, time, 1));
        assertThat(events).extracting(WatchEvent::kind).startsWith(WatchEvent.Kind.VIOLATION);
        assertThat(events.get(0).time()).isEqualTo(3);
    }

    @Test
    void a_changed_feature_or_a_damaged_state_restarts_the_device_which_cannot_pass() throws IOException {
        Device old = fleet(Tanks.FEATURE).start("a", listener);
        send(old, 0, 1);
        byte[] state = old.save();
        fleet("# moved\n" + Tanks.FEATURE.replace("Safe", "Sound")).restore("a", state, listener);
        assertThat(of(WatchEvent.Kind.RESTARTED)).isEmpty();
        Device device = fleet(Tanks.FEATURE.replace("and 3", "and 4")).restore("a", state, listener);
        send(device, 1, 3.5);
        assertThat(device.finish().get(0).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        fleet(Tanks.FEATURE).restore("a", Arrays.copyOf(state, state.length - 3), listener);
        assertThat(of(WatchEvent.Kind.RESTARTED))
                .extracting(event -> event.message().split("\\.", -1)[0])
                .containsExactly(
                        "The requirements have changed since the state was saved", "The saved state is damaged");
    }

    @Test
    void silence_and_expiry_follow_the_callers_clock_and_name_what_was_pending() throws IOException {
        Device device = fleet(Tanks.FEATURE).start("a", listener);
        send(device, Tanks.sample("a", 0, 2.75, "shut"), 1000);
        assertThat(device.due()).isEqualTo(6000);
        assertThat(device.tick(5999)).isFalse();
        assertThat(of(WatchEvent.Kind.SILENCE)).isEmpty();
        assertThat(device.tick(6000) || device.tick(60_999)).isFalse();
        assertThat(of(WatchEvent.Kind.SILENCE)).hasSize(1);
        assertThat(device.tick(61_000)).isTrue();
        assertThat(of(WatchEvent.Kind.EXPIRED).get(0).message())
                .contains("valve is open within 2 s")
                .doesNotContain("stays");
    }

    @Test
    void a_repeat_spoils_no_pass_and_a_new_value_at_the_same_time_is_judged() throws IOException {
        Device device = fleet(Tanks.FEATURE).start("a", listener);
        Stream.of(0, 1, 1, 2, 1).forEach(time -> send(device, time, 1));
        assertThat(of(WatchEvent.Kind.REPEAT)).hasSize(2);
        assertThat(device.finish().get(0).verdict()).isEqualTo(Verdict.PASS);
        Device other = fleet(Tanks.FEATURE).start("a", listener);
        send(other, 0, 1);
        send(other, 0, -1);
        assertThat(other.finish().get(0).verdict()).isEqualTo(Verdict.FAIL);
    }

    @Test
    void a_late_record_is_set_aside_and_prevents_a_pass() throws IOException {
        Device device = fleet(Tanks.FEATURE).start("a", listener);
        send(device, 0, 1);
        send(device, 2, 1);
        send(device, 1, 9);
        assertThat(device.finish().get(0).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(of(WatchEvent.Kind.LATE)).hasSize(1);
    }

    @Test
    void a_device_is_monitored_again_after_a_wild_stamp() throws IOException {
        Device device = fleet(Tanks.FEATURE).start("a", listener);
        Stream.of(0, 1, 9_000_000, 3, 4, 5, 6, 7).forEach(time -> send(device, time, 1));
        send(device, 8, -1);
        assertThat(of(WatchEvent.Kind.RESTARTED)).hasSize(1);
        assertThat(of(WatchEvent.Kind.VIOLATION)).extracting(WatchEvent::time).containsExactly(1.0);
    }

    @Test
    void a_device_whose_state_was_of_no_use_still_expires() throws IOException {
        Device device = fleet(Tanks.FEATURE).restore("a", new byte[3], listener);
        assertThat(device.due()).isLessThanOrEqualTo(1000);
        assertThat(device.tick(1000)).isFalse();
        assertThat(device.tick(61_000)).isTrue();
    }
}
