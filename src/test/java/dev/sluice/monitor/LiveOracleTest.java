package dev.sluice.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.monitor.formula.FormulaSyntax;
import dev.sluice.text.Place;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveOracleTest {

    private final List<String> events = new ArrayList<>();
    private int fed;

    private static Oracle start(String formula) {
        FormulaSyntax syntax = FormulaSyntax.parse(formula, Place.of("test"));
        return Requirements.of(scope -> Claim.holds(syntax.bind(scope))).start(Observation.ofLog(Runs.LOG));
    }

    private Oracle heard(Oracle oracle, List<String> into) {
        oracle.listen(new Oracle.Listener() {
            @Override
            public void starts(Violation violation) {
                into.add("starts " + violation.time() + " on " + fed);
            }

            @Override
            public void ends(Violation recovery) {
                into.add("ends " + recovery.time() + " on " + fed);
            }
        });
        return oracle;
    }

    private static Sample sample(int number, double level) {
        Sample sample = new Sample(2).at(number, number + 2L);
        sample.values()[0] = level;
        sample.values()[1] = NamedValue.code("shut");
        return sample;
    }

    private Oracle feed(Oracle oracle, double... levels) {
        for (fed = 0; fed < levels.length; fed++) {
            oracle.sample(sample(fed, levels[fed]));
        }
        return oracle;
    }

    @Test
    void violations_start_and_end_and_a_missing_value_ends_none() {
        Oracle oracle = feed(heard(start("level > 0"), events), 1, -1, Double.NaN, -2, Double.NaN, 3, -4);
        assertThat(events).containsExactly("starts 1.0 on 1", "ends 5.0 on 5", "starts 6.0 on 6");
        assertThat(oracle.margin()).isEqualTo(-4);
        assertThat(oracle.reads().orElseThrow().stream()).containsExactly(0);
    }

    @Test
    void an_event_comes_with_the_earliest_sample_that_decides_it() {
        feed(heard(start("always(level > 5 implies always[0:9](level > 0))"), events), 6, 1, -1, 1);
        assertThat(events).startsWith("starts 2.0 on 2");
        events.clear();
        feed(heard(start("always(level > 5 implies eventually[0:1.5](level < 0))"), events), 6, 6, 1, 1, 1);
        assertThat(events).containsExactly("starts 1.5 on 2", "ends 3.0 on 3");
    }

    @Test
    void a_trigger_that_never_held_says_how_near_it_came() {
        Oracle oracle = start("always(level > 5 implies eventually[0:1](level < 0))");
        oracle.watchTriggers();
        feed(oracle, 1, 4.5, 2).end(true);
        assertThat(oracle.triggers()).containsExactly(new Oracle.Trigger("level > 5", false, -0.5));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "level < 9.9",
                "always(level > 9 implies eventually[1:12](level < 2))",
                "level > 9.9 implies ((level > 0.2) since (level > 9.95 or t == 0))",
                "always[3:900](level > 9.8 implies (level > 0.5) until[0:5] (level < 6)) and always(prev(level < 9.99))",
                "eventually(level > 9.9 and next(level < 1))"
            })
    void blocks_single_samples_and_restored_state_agree(String formula) {
        Random random = new Random(formula.hashCode());
        List<String> resumedEvents = new ArrayList<>();
        Oracle blocks = start(formula);
        Oracle singly = heard(start(formula), events);
        Oracle resumed = heard(start(formula), resumedEvents);
        for (fed = 0; fed < 2500; fed++) {
            Sample sample = sample(fed, random.nextInt(300) == 0 ? Double.NaN : 10 * random.nextDouble());
            List.of(blocks, singly, resumed).forEach(oracle -> oracle.sample(sample));
            if (random.nextInt(40) == 0) {
                byte[] state = resumed.save().orElseThrow();
                resumed = start(formula);
                resumed.restore(state);
                heard(resumed, resumedEvents);
            }
        }
        List.of(blocks, singly, resumed).forEach(oracle -> oracle.end(true));
        assertThat(resumedEvents).isEqualTo(events);
        assertThat(List.of(singly, resumed)).allSatisfy(oracle -> {
            assertThat(oracle.judgement()).hasToString(blocks.judgement().toString());
            assertThat(oracle.judgement().pending())
                    .isEqualTo(blocks.judgement().pending());
        });
    }

    @Test
    void a_long_wait_keeps_its_verdict_and_its_margin() {
        double[] levels = new double[1_100_000];
        levels[levels.length - 1] = -1;
        Oracle oracle = feed(start("(level >= 0) until (level > 1)"), levels);
        oracle.end(true);
        Runs.assertFailsAt(levels.length - 1, oracle.judgement());
        assertThat(oracle.judgement().robustness()).isEqualTo(-1);
    }

    @Test
    void state_is_small_and_a_wrong_one_is_refused() {
        byte[] state = feed(start("level < 1"), new double[5000]).save().orElseThrow();
        assertThat(state.length).isLessThan(600);
        assertThatThrownBy(() -> start("level < 2").restore(state)).hasMessageContaining("another requirement");
        state[20]++;
        assertThatThrownBy(() -> start("level < 1").restore(state)).hasMessageContaining("damaged");
        state[0]++;
        assertThatThrownBy(() -> start("level < 1").restore(state)).hasMessageContaining("format 2");
    }
}
