package dev.sluice.monitor;

import static dev.sluice.monitor.Requirements.always;
import static dev.sluice.monitor.Requirements.never;
import static dev.sluice.monitor.Requirements.strictlyIncreases;
import static dev.sluice.monitor.Requirements.wheneverAfter;
import static dev.sluice.monitor.Requirements.wheneverWithin;
import static dev.sluice.monitor.Runs.assertFailsAt;
import static dev.sluice.monitor.Runs.assertIs;
import static dev.sluice.monitor.Runs.logged;
import static dev.sluice.monitor.Runs.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampledTest {

    private static final Requirement POSITIVE = always(text("level > 0"));

    @Test
    void the_first_bad_sample_is_the_witness() {
        Judgement judgement = logged(always(text("level <= 3")), "0 1, 1 3, 1 3.5, 2.5 4, 3 1, 4 9");
        assertFailsAt(1, judgement);
        assertThat(judgement.basis()).isEqualTo(Basis.SAMPLES);
        assertThat(judgement.robustness()).isEqualTo(-6);
        assertThat(judgement.violation().orElseThrow().logLine()).hasValue(4);
        assertThat(judgement.explanation())
                .containsExactly(
                        "level was 3.5, above 3, at 1 s (log line 4) and peaked at 4 at 2.5 s (log line 5), with valve shut.",
                        "A later violation was worse, with margin -6 at 4 s.");
    }

    @Test
    void a_missing_value_is_no_pass_and_hides_no_failure() {
        Judgement judgement = logged(POSITIVE, "0 1, 1 NaN, 2 1");
        assertIs(Verdict.INCONCLUSIVE, judgement);
        assertThat(judgement.explanation().get(0)).contains("log line 3");
        assertFailsAt(2, logged(POSITIVE, "0 1, 1 NaN, 2 0"));
        assertIs(Verdict.PASS, logged(POSITIVE, "0 1"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 1, 0.1 0, 0.3 1        | PASS
            0 1, 0.1 0, 0.3 -1       | FAIL
            0 0, 0.2 1, 0.2 -1       | FAIL
            0 0, 0.1 1, 0.3 1        | PASS
            0 0, 0.1 -1, 0.3 -1      | FAIL
            0 0, 0.3 1               | INCONCLUSIVE
            0 0, 0.1 1, 0.3 -1       | INCONCLUSIVE
            0 0, 0.1 1, 0.3 NaN      | INCONCLUSIVE
            0 0, 0.1 1               | INCONCLUSIVE
            0 NaN, 0.2 1             | INCONCLUSIVE
            """)
    void after_reads_the_samples_on_the_deadline_or_else_both_neighbours(String rows, Verdict verdict) {
        assertIs(verdict, logged(wheneverAfter(text("level == 0"), text("level > 0"), 0.2), rows));
    }

    @Test
    void a_missed_deadline_fails_when_it_passes() {
        Requirement opens = wheneverWithin(text("level > 2"), text("valve is open"), 1.5);
        Judgement judgement = logged(opens, "0 1, 1 3, 2 4, 3 5 open");
        assertFailsAt(2.5, judgement);
        assertThat(judgement.explanation())
                .containsExactly(
                        "\"level > 2\" held at 1 s (log line 3), with level 3, so \"valve is open\" was due by 2.5 s.",
                        "At the last sample before then, 2 s (log line 4), \"valve is open\" was false, with valve shut.",
                        "The next sample is at 3 s (log line 5), with valve open.");
        Judgement met = logged(opens, "0 3, 1.5 3, 1.5 1 open, 2 3, 3 3");
        assertIs(Verdict.PASS, met);
        assertThat(met.pending()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 1, 1 1.0000000000001           | PASS
            0 1, 1 1                         | FAIL
            0 1, 1 2, 1 2, 2 3               | PASS
            0 1, 1 2, 1 1.5, 2 3             | FAIL
            0 1, 1 2, 2 0 open, 3 -1, 4 0    | PASS
            0 1, 1 NaN, 2 3, 3 4             | INCONCLUSIVE
            0 1, 1 2 open, 2 3               | INCONCLUSIVE
            """)
    void a_trend_compares_neighbours_that_both_meet_the_condition(String rows, Verdict verdict) {
        assertIs(verdict, logged(strictlyIncreases(text("level"), text("valve is shut")), rows));
    }

    @ParameterizedTest
    @ValueSource(strings = {"opne", "Open", "opn"})
    void a_misspelt_name_does_not_pass(String name) {
        Judgement judgement = logged(never(text("valve is " + name)), "0 1, 1 1 open");
        assertIs(Verdict.INCONCLUSIVE, judgement);
        assertThat(judgement.explanation().get(0)).endsWith("Did you mean \"open\"?");
    }

    @Test
    void a_name_that_is_just_absent_is_no_misspelling() {
        assertIs(Verdict.PASS, logged(never(text("valve is stuck")), "0 1, 1 1 open"));
        assertIs(Verdict.PASS, logged(never(text("valve is fault2")), "0 1, 1 1 fault1"));
    }

    @Test
    void a_long_run_is_judged_to_its_end() {
        Oracle oracle = wheneverWithin(text("level > 0"), text("level < 0"), 1).start(Observation.ofLog(Runs.LOG));
        Sample sample = new Sample(2);
        for (int n = 0; n <= 3_600_000; n++) {
            sample.values()[0] = n % 1001 == 0 && n != 3_003_000 ? -1 : 1;
            oracle.sample(sample.at(n / 1000.0, n));
        }
        oracle.end(true);
        assertFailsAt(3003, oracle.judgement());
    }
}
