package dev.sluice.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.monitor.formula.Formula;
import dev.sluice.monitor.formula.FormulaSyntax;
import dev.sluice.monitor.sampled.Evaluation;
import dev.sluice.monitor.sampled.Outcome;
import dev.sluice.monitor.sampled.Program;
import dev.sluice.monitor.sampled.Results;
import dev.sluice.monitor.sampled.Settings;
import dev.sluice.monitor.sampled.Waiting;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EndlessTest {
    private final List<String> events = new ArrayList<>();

    private static Formula parse(String formula) {
        return FormulaSyntax.parse(formula, Place.of("test")).bind(Runs.LOG);
    }

    private Oracle start(String formula) {
        return Requirements.of(scope -> Claim.holds(parse(formula))).start(Observation.ofLog(Runs.LOG));
    }

    /** Feeds a stream, and goes on from a saved state at the last sample but ten, which must be small. */
    private Judgement stream(String formula, int samples, int mostBytes, IntToDoubleFunction level) {
        Oracle.Listener listener = new Oracle.Listener() {
            @Override
            public void starts(Violation violation) {
                events.add("starts " + violation.time());
            }

            @Override
            public void ends(Violation recovery) {
                events.add("ends " + recovery.time());
            }
        };
        Oracle oracle = start(formula);
        oracle.listen(listener);
        Sample sample = new Sample(2);
        for (int i = 0; i < samples; i++) {
            sample.at(i, i + 2L).values()[0] = level.applyAsDouble(i);
            sample.values()[1] = Double.NaN;
            oracle.sample(sample);
            if (i == samples - 10) {
                byte[] state = oracle.save().orElseThrow();
                assertThat(state.length).isLessThan(mostBytes);
                oracle = start(formula);
                oracle.restore(state);
                oracle.listen(listener);
            }
        }
        oracle.end(true);
        return oracle.judgement();
    }

    @Test
    void requests_that_wait_for_ever_are_all_counted_and_keep_their_margin() {
        Judgement found = stream("always(level > 0 implies eventually(level > 5))", 100_000, 200_000, i -> i % 2 * 2);
        assertThat(found.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(found.pending()).isEqualTo(50_000);
        assertThat(found.robustness()).isEqualTo(-2);
    }

    @Test
    void a_violation_after_a_long_wait_starts_and_ends_on_time() {
        Judgement found = stream(
                "always(level > 1 implies (level > 0) until (level > 5))",
                40_000,
                200_000,
                i -> i == 39_995 ? -1 : i == 39_999 ? 9 : 2);
        Runs.assertFailsAt(39_995, found);
        assertThat(found.robustness()).isEqualTo(-1);
        assertThat(events).containsExactly("starts 39995.0", "ends 39999.0");
    }

    @Test
    void a_wait_that_cannot_be_summarised_is_given_up_and_cannot_pass() {
        Judgement found = stream(
                "always(level > 0 implies eventually[1:inf](level > 5))",
                70_000,
                5_000_000,
                i -> i < 69_995 ? 1 : i == 69_999 ? 9 : 0);
        assertThat(found.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(found.explanation()).anyMatch(said -> said.contains("were given up"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(level > 1) until (level > 9)",
                "level > 5 implies eventually(level > 9.5 and once[0:2](level < 1))",
                "level > 3 implies ((level > 0.5) until (level > 8 and always(level > 0.1)))",
                "eventually(always(level > 1)) or not ((level > 2) until (level < 0.5))"
            })
    void groups_are_decided_as_and_when_their_samples_are_one_by_one(String formula) {
        Program program = Program.of(parse(formula), Settings.VERDICTS);
        Random random = new Random(formula.hashCode());
        for (int run = 0; run < 30; run++) {
            Map<Outcome, Long> singly = new HashMap<>();
            Map<Outcome, Long> grouped = new HashMap<>();
            Evaluation twin = program.start(new Results() {
                @Override
                public void verdict(long sample, double time, Outcome outcome, double decidedAt) {
                    singly.merge(outcome, 1L, Long::sum);
                }
            });
            Waiting.Verdicts tally = (first, time, last, count, outcome) -> grouped.merge(outcome, count, Long::sum);
            Waiting waiting = Waiting.of(program).orElseThrow();
            for (int i = 0; i < 60; i++) {
                double[] values = {random.nextInt(25) == 0 ? Double.NaN : 10 * random.nextDouble(), 0};
                twin.sample(i, values);
                waiting.sample(i, i, values, true, tally);
                assertThat(grouped.equals(singly))
                        .as("%s and %s", grouped, singly)
                        .isTrue();
            }
            twin.finish();
            waiting.finish(tally);
            assertThat(grouped).isEqualTo(singly);
        }
    }
}
