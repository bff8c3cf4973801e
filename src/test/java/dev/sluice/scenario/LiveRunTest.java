package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.text.Place;
import dev.sluice.verdict.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rig is a file that is followed as it grows. */
@Timeout(60)
class LiveRunTest {
    private static final String RIG = "Given the live source \"rig.jsonl\"\n";

    private final Workbench bench;

    LiveRunTest(@TempDir Path folder) {
        bench = new Workbench(folder);
    }

    /** The level is ten times the time, at each of these tenths of a second. */
    private static String ramp(int... tenths) {
        return IntStream.of(tenths)
                .mapToObj(n -> "{\"t\":" + n / 10.0 + ",\"level\":" + n + "}\n")
                .collect(Collectors.joining());
    }

    private ScenarioResult watch(String sent, String steps) {
        bench.write("rig.jsonl", sent);
        return bench.run(RIG + steps);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "within 1 h the level exceeds 2",
                "level exceeds 2 within 1 h",
                "level falls below 1 within 1 h",
                "level < 9 holds for the first 200 ms"
            })
    void with_no_when_a_scenario_ends_once_its_deadlines_are_decided(String then) {
        ScenarioResult result = watch(ramp(0, 1, 2, 3), "Then " + then);

        assertThat(result.verdict()).as(Workbench.said(result)).isEqualTo(Verdict.PASS);
    }

    @Test
    void a_missed_deadline_fails_at_the_deadline() {
        ScenarioResult result = watch(ramp(0, 1, 2, 3, 4, 5), "Then within 350 ms the level exceeds 4");

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(Workbench.violationTime(result, 0)).isEqualTo(0.35);
    }

    @Test
    void a_sample_that_comes_later_is_waited_for() throws Exception {
        Path rig = bench.write("rig.jsonl", ramp(0, 1));
        CompletableFuture<ScenarioResult> result =
                CompletableFuture.supplyAsync(() -> bench.run(RIG + "Then within 1 h the level exceeds 2"));

        assertThatThrownBy(() -> result.get(300, TimeUnit.MILLISECONDS))
                .isInstanceOf(java.util.concurrent.TimeoutException.class);
        Files.writeString(rig, ramp(2, 3), StandardOpenOption.APPEND);
        assertThat(result.get().verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void a_watch_takes_its_time_and_judges_every_requirement() {
        ScenarioResult result = watch(
                ramp(0, 1, 2, 3, 4),
                "When it is watched for 400 ms\nThen level stays below 9\nAnd level stays below 3");

        assertThat(Workbench.verdicts(result)).containsExactly(Verdict.PASS, Verdict.FAIL);
        assertThat(Workbench.violationTime(result, 1)).isEqualTo(0.3);
        assertThat(result.duration().toMillis()).isGreaterThanOrEqualTo(400);
    }

    @Test
    void a_source_that_falls_silent_does_not_pass() {
        ScenarioResult result = watch(ramp(0), "When it is watched for 200 ms\nThen level stays below 9");

        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(Workbench.said(result)).contains("fell silent");
    }

    @Test
    void a_source_that_dies_just_before_the_end_does_not_pass() {
        ScenarioResult result = watch(ramp(0, 1, 2, 3), "When it is watched for 400 ms\nThen level stays below 9");

        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void a_bad_message_does_not_pass() {
        ScenarioResult result =
                watch(ramp(0, 1) + "{\"t\n" + ramp(2, 3), "When it is watched for 300 ms\nThen level stays below 9");

        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.warnings()).hasSize(1);
    }

    @Test
    void a_response_that_may_have_been_in_a_bad_message_is_no_failure() {
        ScenarioResult result = watch(ramp(0, 1) + "{\"t\n" + ramp(3, 4), "Then within 250 ms the level reaches 2");

        assertThat(result.verdict()).as(Workbench.said(result)).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void a_violation_after_a_wild_stamp_still_fails() {
        ScenarioResult result = watch(
                ramp(0, 1) + "{\"t\":9999,\"level\":2}\n" + ramp(3, 4),
                "When it is watched for 400 ms\nThen level stays below 4");

        assertThat(result.verdict()).as(Workbench.said(result)).isEqualTo(Verdict.FAIL);
    }

    @Test
    void the_steps_for_a_log_say_how_to_read_the_source() {
        ScenarioResult result = bench.run(
                "Given the live source \"run.csv\"\nAnd height is column 2\nThen within 1 h the height reaches 3");

        assertThat(result.verdict()).as(Workbench.said(result)).isEqualTo(Verdict.PASS);
    }

    @Test
    void a_stated_longest_gap_holds_for_a_live_source() {
        String steps =
                "And gaps longer than 50 ms are missing data\nWhen it is watched for 300 ms\nThen level stays below 9";

        assertThat(watch(ramp(0, 1, 2, 3), steps).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void a_hole_in_the_samples_passes_only_if_it_is_allowed() {
        String steps = "When it is watched for 300 ms\nThen level stays below 9";

        assertThat(Workbench.said(watch(ramp(0, 3), steps))).contains("No sample came from 0 s to 0.3 s");
        assertThat(watch(ramp(0, 3), "And the source may be silent for 9 s\n" + steps)
                        .verdict())
                .isEqualTo(Verdict.PASS);
    }

    @Test
    void a_source_that_sends_nothing_is_inconclusive() {
        ScenarioResult result = watch("", "And the source may be silent for 100 ms\nThen within 1 h level > 2");

        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(Workbench.said(result)).contains("sent no sample in 0.1 s");
    }

    @Test
    void a_signal_may_be_missing_from_the_first_message() {
        ScenarioResult result = watch("{\"t\":0,\"valve\":\"shut\"}\n" + ramp(1, 3), "Then within 1 h level > 2");

        assertThat(result.verdict()).as(Workbench.said(result)).isEqualTo(Verdict.PASS);
    }

    @Test
    void a_scenario_that_would_never_end_is_refused() {
        ScenarioResult result = watch(ramp(0), "Then eventually level > 2\nAnd level tracks 2 within 1");

        assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(Workbench.said(result)).contains("Nothing says how long to watch");
    }

    @Test
    void an_address_takes_variables_from_the_environment() {
        Place place = Place.of("a.feature");

        assertThat(LiveSource.expand("mqtt://${RIG:-localhost}/${TOPIC}", Map.of("TOPIC", "$SYS/${A}"), place))
                .isEqualTo("mqtt://localhost/$SYS/${A}");
        assertThatThrownBy(() -> LiveSource.expand("${RIG}", Map.of(), place)).hasMessageContaining("RIG is not set");
        assertThatThrownBy(() -> LiveSource.expand("${RIG", Map.of(), place)).hasMessageContaining("${NAME}");
    }
}
