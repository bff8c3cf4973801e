package dev.sluice.correspondence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.model.Model;
import dev.sluice.model.Surroundings;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.Requirement;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class ResumeTest {
    private static final String RANGE = "var y = 0\nmode a\n  y' in [0.9, 1.1]\n  invariant y <= 30\n";
    private static final String STRAIGHT = "var y = 0\nmode a\n  y' = 1\n";
    private static final String DECAY = "var y = 1\nmode a\n  y' = -0.1*y\n";
    private static final String DECAYS = "var y = 1\nmode a\n  y' in [-0.11*y, -0.09*y]\n";
    private static final String SAW =
            "var y = 0\nmode a\n  y' in [0.9, 1.1]\n  invariant y <= 3\n  may y >= 2 goto b\nmode b\n  y' in [-2.2, -1.8]\n  invariant y >= 0\n  may y <= 1 goto a\n";
    private static final String CLOCK =
            "var y = 0\nvar c = 0\nmode a\n  y' = 1\n  c' = 1\n  when c >= 1 goto b\nmode b\n  c' = 1\n";
    private static final String EQUAL = "x == abstract.y";
    private static final String NEAR = "abs(x - abstract.y) <= 0.05";
    private static final Observation LOG = Observation.ofLog(Scope.of(List.of(new Signal("x", Type.NUMBER))));

    private final List<String> events = new ArrayList<>();
    private final Oracle.Listener listener = new Oracle.Listener() {
        @Override
        public void starts(Violation violation) {
            events.add("starts " + violation.time());
        }

        @Override
        public void ends(Violation recovery) {
            events.add("ends " + recovery.time());
        }
    };

    private static List<Syntax> lines(String line) {
        return List.of(Syntax.parse(line, new Place("t.feature", 1, 1, line)));
    }

    private static Requirement refines(String model, String relation, boolean running) {
        return Refinement.ofSamples(
                Model.parse(model, "spec.model").automaton(Surroundings.NONE), lines(relation), running);
    }

    private static void feed(Observer observer, double time, double value) {
        Sample sample = new Sample(1);
        sample.values()[0] = value;
        observer.sample(sample.at(time, 0));
    }

    /** Feeds 3 s at 10 Hz. With {@code restoring}, each sample goes to a new oracle. */
    private Judgement watch(Requirement requirement, DoubleUnaryOperator x, boolean restoring) {
        events.clear();
        Oracle oracle = requirement.start(LOG);
        for (int n = 0; n <= 30; n++) {
            if (restoring) {
                byte[] state = oracle.save().orElseThrow();
                oracle = requirement.start(LOG);
                oracle.restore(state);
            }
            assertThat(oracle.listen(listener)).isTrue();
            feed(oracle, n / 10.0, x.applyAsDouble(n / 10.0));
        }
        oracle.end(true);
        return oracle.judgement();
    }

    private static DoubleUnaryOperator truth(String model) {
        return model.contains("*y")
                ? t -> Math.exp(-0.1 * t)
                : model.equals(CLOCK)
                        ? t -> Math.min(t, 1)
                        : model.equals(SAW) ? t -> Math.min(t, 7.5 - 2 * t) : t -> t;
    }

    @Test
    void a_run_that_is_always_wrong_is_one_violation() {
        for (String model : List.of(RANGE, STRAIGHT)) {
            for (String relation : List.of(EQUAL, NEAR)) {
                watch(refines(model, relation, false), t -> 1.5 * t, false);
                assertThat(events)
                        .as(model + relation)
                        .singleElement()
                        .asString()
                        .startsWith("starts");
            }
        }
    }

    @Test
    void a_glitch_is_one_violation_and_one_recovery() {
        for (String model : List.of(RANGE, STRAIGHT, DECAY, DECAYS, SAW)) {
            for (String relation : List.of(EQUAL, NEAR)) {
                watch(refines(model, relation, false), t -> truth(model).applyAsDouble(t) + (t == 1 ? 0.5 : 0), false);
                assertThat(events).as(model + relation).containsExactly("starts 1.0", "ends 1.2");
            }
        }
    }

    @Test
    void a_missing_value_ends_no_violation() {
        watch(refines(RANGE, EQUAL, false), t -> t < 1 ? t : t == 1 ? 5 : t < 2 ? Double.NaN : t, false);
        assertThat(events).containsExactly("starts 1.0", "ends 2.1");
    }

    @Test
    void a_running_system_can_be_joined() {
        for (String model : List.of(RANGE, STRAIGHT, DECAY, DECAYS, CLOCK)) {
            DoubleUnaryOperator late = t -> truth(model).applyAsDouble(t + 0.5);
            assertThat(watch(refines(model, EQUAL, true), late, false).verdict())
                    .as(model)
                    .isEqualTo(Verdict.PASS);
            assertThat(watch(refines(model, EQUAL, false), late, false).toString())
                    .contains("already running");
            assertThat(events).as(model).containsExactly("starts 0.0", "ends 0.1");
        }
    }

    @Test
    void joining_keeps_to_invariants_and_deadlines() {
        watch(refines(RANGE, EQUAL, true), t -> 31, false);
        assertThat(events).containsExactly("starts 0.0");
        watch(refines(CLOCK, EQUAL, true), t -> t, false);
        assertThat(events).startsWith("starts 1.1");
    }

    @Test
    void a_gap_of_hours_is_stepped_over_and_the_next_fault_is_caught() {
        Oracle oracle = refines(SAW, EQUAL, false).start(LOG);
        oracle.listen(listener);
        feed(oracle, 0, 0);
        feed(oracle, 36_000, 1.5);
        feed(oracle, 36_000.25, 1.75);
        oracle.end(true);
        assertThat(oracle.judgement().verdict()).isEqualTo(Verdict.PASS);
        feed(oracle, 72_000, 7);
        assertThat(events).containsExactly("starts 72000.0");
    }

    @Test
    void inputs_stops_and_linked_variables_are_followed_after_joining() {
        String input = "input x\nvar y = 0\nmode a\n  y' in [x, x + 0.1]\n";
        assertThat(watch(refines(input, "abstract.y == 5 + 2*t", true), t -> 2, true)
                        .verdict())
                .isEqualTo(Verdict.PASS);
        watch(refines(input, "abstract.y == 5 + 2*t", true), t -> t == 1 ? 3 : 2, true);
        assertThat(events).containsExactly("starts 1.1", "ends 1.2");
        watch(refines(STRAIGHT + "  when y >= 2 stop\n", EQUAL, true), t -> t + 1, true);
        assertThat(events).containsExactly("starts 1.1");
        String linked = "var y = 0\nvar z = 0\nmode a\n  y' in [-1, 1]\n  z' in [-1, 1]\n";
        String sum = "x == abstract.y + abstract.z";
        assertThat(watch(refines(linked, sum, true), t -> 4 + 1.9 * t, true).verdict())
                .isEqualTo(Verdict.PASS);
        watch(refines(linked, sum, true), t -> 4 + 2.01 * t, true);
        assertThat(events).containsExactly("starts 0.1");
    }

    @Test
    void restoring_after_every_sample_changes_nothing() {
        Random random = new Random(5);
        for (String model : List.of(RANGE, STRAIGHT, DECAY, DECAYS, SAW, CLOCK)) {
            for (int round = 0; round < 3; round++) {
                double glitch = round == 0 ? -1 : random.nextInt(30) / 10.0;
                double fault = round == 1 ? Double.NaN : 0.5;
                DoubleUnaryOperator x = t -> truth(model).applyAsDouble(t) + (t == glitch ? fault : 0);
                Requirement requirement = refines(model, random.nextBoolean() ? EQUAL : NEAR, random.nextBoolean());
                Judgement whole = watch(requirement, x, false);
                List<String> expected = List.copyOf(events);
                Judgement restored = watch(requirement, x, true);
                assertThat(events).as(model).isEqualTo(expected);
                assertThat(restored.verdict()).isEqualTo(whole.verdict());
                assertThat(restored.explanation()).isEqualTo(whole.explanation());
                assertThat(restored.robustness()).isCloseTo(whole.robustness(), within(1e-9));
            }
        }
    }

    @Test
    void a_foreign_or_damaged_state_is_refused() {
        byte[] state = refines(RANGE, EQUAL, false).start(LOG).save().orElseThrow();
        assertThatThrownBy(() -> refines(RANGE.replace("1.1", "1.2"), EQUAL, false)
                        .start(LOG)
                        .restore(state))
                .hasMessageContaining("another model");
        state[9] ^= 1;
        assertThatThrownBy(() -> refines(RANGE, EQUAL, false).start(LOG).restore(state))
                .hasMessageContaining("damaged");
    }

    @Test
    void a_comparison_with_a_log_has_events() {
        for (double slack : new double[] {0, 0.05}) {
            Requirement matches = run -> dev.sluice.correspondence.runs.Runs.matches(
                    run,
                    "golden",
                    LOG,
                    baseline -> {
                        for (int n = 0; n <= 30; n++) {
                            feed(baseline, n / 10.0, 0);
                        }
                        baseline.end(true);
                    },
                    lines("abs(x - baseline.x) <= 0.1"),
                    slack);
            watch(matches, t -> t == 1 || t == 2 ? 1 : 0, false);
            assertThat(events).containsExactly("starts 1.0", "ends 1.1", "starts 2.0", "ends 2.1");
        }
    }
}
