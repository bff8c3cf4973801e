package dev.sluice.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.expression.Scope;
import dev.sluice.scenario.FeatureFile;
import dev.sluice.scenario.Options;
import dev.sluice.scenario.WatchPlan;
import dev.sluice.source.live.Incident;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import dev.sluice.verdict.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamWatchTest {
    private static final Scope X = Scope.of(List.of(new Signal("x", Type.NUMBER)));

    @TempDir
    Path folder;

    private final List<WatchEvent> events = new ArrayList<>();

    private WatchPlan plan(String... steps) throws IOException {
        Files.writeString(folder.resolve("p.model"), "param top = 3\nvar x = 0\nlet twice = 2 * x\nx' = 1\n");
        String text = "Feature: f\nBackground:\nGiven the plant \"p.model\"\nAnd the model is sampled every 1 s\n"
                + "Scenario: s\n" + String.join("\n", steps);
        return WatchPlan.of(
                FeatureFile.parse(folder.resolve("f.feature"), "f.feature", text)
                        .scenarios(),
                Options.DEFAULT);
    }

    private StreamWatch watch(String... steps) throws IOException {
        StreamWatch watch = new StreamWatch(plan(steps), events::add);
        watch.signals(X);
        return watch;
    }

    private static void push(StreamWatch watch, double time, double... values) {
        Sample sample = new Sample(values.length).at(time, 0);
        System.arraycopy(values, 0, sample.values(), 0, values.length);
        watch.sample(sample);
    }

    private static StreamWatch series(StreamWatch watch, int from, double... xs) {
        for (int i = 0; i < xs.length; i++) {
            push(watch, from + i, xs[i]);
        }
        return watch;
    }

    private static List<Verdict> verdicts(StreamWatch watch) {
        return watch.finish().stream()
                .flatMap(result -> result.requirements().stream())
                .map(result -> result.judgement().verdict())
                .toList();
    }

    private List<String> told() {
        return events.stream().map(event -> event.kind() + " " + event.time()).toList();
    }

    @Test
    void it_goes_on_after_a_violation_and_knows_the_plants_names() throws IOException {
        StreamWatch watch = series(watch("Then always twice <= 2 * top"), 0, 1, 4, 5, 2, 7);
        assertThat(told()).containsExactly("violation 1.0", "recovery 3.0", "violation 4.0");
        assertThat(watch.status().requirements())
                .containsExactly(
                        new WatchStatus.Standing("always twice <= 2 * top", "f.feature", 6, Verdict.FAIL, true, -8, 2));
    }

    @Test
    void a_requirement_is_watched_once_for_each_meaning() throws IOException {
        StreamWatch watch = watch(
                "Then always x < top\nAnd always x > 0",
                "Scenario: lower\nGiven the parameter top is 1\nThen always x < top\nAnd always x > 0");
        assertThat(verdicts(series(watch, 0, 2, 2))).containsExactly(Verdict.PASS, Verdict.PASS, Verdict.FAIL);
    }

    @Test
    void no_samples_is_no_pass() throws IOException {
        assertThat(verdicts(watch("Then always x < 3"))).containsExactly(Verdict.INCONCLUSIVE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"BAD_MESSAGE", "GAP", "RESTARTED", "DISCONNECTED", "SILENT"})
    void a_loss_spoils_only_the_pass_that_depends_on_it(Incident.Kind kind) throws IOException {
        StreamWatch watch = series(watch("Then always x < 3", "And eventually x > 1"), 0, 1, 2);
        watch.incident(new Incident(kind, 0, 1, "Lost."));
        assertThat(verdicts(watch)).containsExactly(Verdict.INCONCLUSIVE, Verdict.PASS);
    }

    @Test
    void a_silence_in_which_nothing_was_lost_spoils_nothing() throws IOException {
        StreamWatch watch = series(watch("Then always x < 3"), 0, 1, 2);
        watch.incident(Incident.of(Incident.Kind.SILENT, "Silent."));
        assertThat(verdicts(series(watch, 2, 1))).containsExactly(Verdict.PASS);
    }

    @Test
    void a_response_that_may_have_fallen_in_a_gap_is_no_violation() throws IOException {
        StreamWatch watch = series(watch("Then whenever x == 1, x == 2 within 3 s"), 0, 0, 0, 1);
        assertThat(verdicts(series(watch, 10, 0, 0, 0, 0, 0))).containsExactly(Verdict.INCONCLUSIVE);
        assertThat(told()).containsExactly("gap 2.0");
    }

    @Test
    void a_gap_after_the_first_sample_is_seen_and_a_slow_stream_has_none() throws IOException {
        assertThat(verdicts(series(series(watch("Then always x < 3"), 0, 1), 9, 1, 1)))
                .containsExactly(Verdict.INCONCLUSIVE);
        StreamWatch slow = watch("Then always x < 3");
        IntStream.range(0, 4).forEach(i -> push(slow, 10.0 * i, 1));
        assertThat(verdicts(slow)).containsExactly(Verdict.PASS);
    }

    @Test
    void the_feature_can_say_what_a_gap_is() throws IOException {
        for (String given : List.of("gaps longer than 8 s are missing data", "the rows are 5 s apart")) {
            StreamWatch watch = series(watch("Given " + given, "Then always x < 3"), 0, 1, 1, 1);
            assertThat(verdicts(series(watch, 10, 1))).containsExactly(Verdict.PASS);
            watch = series(watch("Given " + given, "Then always x < 3"), 0, 1, 1, 1);
            assertThat(verdicts(series(watch, 20, 1))).containsExactly(Verdict.INCONCLUSIVE);
        }
    }

    @Test
    void a_sample_allocates_nothing() throws IOException {
        StreamWatch watch = watch("Then always x < top", "And whenever x > 1, x < 1 within 3 s");
        var thread = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        Sample sample = new Sample(1);
        long before = 0;
        for (int n = 0; n < 100_000; n++) {
            before = n == 50_000 ? thread.getCurrentThreadAllocatedBytes() : before;
            sample.values()[0] = n % 3;
            watch.sample(sample.at(n, n));
        }
        assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(50_000);
    }

    @Test
    void a_flood_of_bad_messages_is_counted_but_not_all_told() throws IOException {
        StreamWatch watch = watch("Then always x < 3");
        IntStream.range(0, 100).forEach(line -> watch.incident(Incident.bad(line + 1L, "Bad.")));
        assertThat(events)
                .extracting(WatchEvent::line)
                .containsExactly(1L, 2L, 3L, 4L, 5L, 6L, 7L, 8L, 9L, 10L, 20L, 40L, 80L);
        assertThat(watch.status().badMessages()).isEqualTo(100);
    }

    @Test
    void a_missing_signal_is_told_at_once_and_watched_when_it_comes() throws IOException {
        StreamWatch watch = watch("Then always x < 3", "And always y < 3", "And always y < 1", "And always z < 3");
        assertThat(events)
                .extracting(WatchEvent::kind)
                .containsOnly(WatchEvent.Kind.UNWATCHED)
                .hasSize(3);
        series(watch, 0, 1).signals(X.with(List.of(new Signal("y", Type.NUMBER))));
        push(watch, 1, 1, 2);
        assertThat(verdicts(watch)).containsExactly(Verdict.PASS, Verdict.INCONCLUSIVE, Verdict.FAIL, Verdict.ERROR);
    }

    @Test
    void a_restored_watch_goes_on_in_the_middle_of_a_violation() throws IOException {
        byte[] state = series(watch("Then always x < 3"), 0, 1, 4).save();
        StreamWatch next = watch("Then always x < 3");
        next.restore(state);
        assertThat(verdicts(series(next, 2, 5, 1))).containsExactly(Verdict.FAIL);
        assertThat(told()).containsExactly("violation 1.0", "recovery 3.0");
        assertThat(next.status().samples()).isEqualTo(4);
        assertThatThrownBy(() -> watch("Then always x < 4").restore(state))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void a_feature_of_expected_violations_has_nothing_to_watch() {
        assertThatThrownBy(() -> plan("Then \"always x < 3\" is violated")).hasMessageContaining("nothing to watch");
    }

    @Test
    void a_misspelt_parameter_is_refused() {
        assertThatThrownBy(() -> plan("Given the parameter tpo is 1", "Then always x < top"))
                .hasMessageContaining("tpo");
    }
}
