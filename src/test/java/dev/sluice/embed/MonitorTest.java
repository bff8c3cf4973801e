package dev.sluice.embed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.verdict.Verdict;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MonitorTest {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final Signals X = Signals.numbers("x");
    private static final Signals XY = X.andNumbers("y");

    private Recording told = new Recording();

    /** Runs the columns x and perhaps y, one second apart. */
    private Summary run(String formula, double[]... columns) {
        told = new Recording();
        Monitor monitor =
                Specification.compile(formula, columns.length == 1 ? X : XY).monitor(told);
        monitor.samples(IntStream.range(0, columns[0].length).asDoubleStream().toArray(), columns);
        return monitor.finish();
    }

    private static double[] of(double... values) {
        return values;
    }

    @Test
    void a_negative_bound_keeps_its_sign_on_a_run_of_one_sample() {
        Summary summary = run("x >= -2", of(0));
        assertThat(summary.robustness()).isEqualTo(2);
        assertThat(summary.verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void a_margin_of_zero_does_not_hide_a_violation() {
        Summary summary = run("x == 2 implies y >= 0", of(2), of(-1));
        assertThat(summary.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(summary.robustness()).isZero();
        assertThat(run("x <= 2", of(2)).verdict()).isEqualTo(Verdict.PASS);
        assertThat(run("x < 2", of(2)).verdict()).isEqualTo(Verdict.FAIL);
    }

    @Test
    void a_sample_on_the_deadline_decides_it_if_times_cannot_repeat() {
        Specification soon = Specification.compile("eventually[0:1](x > 0)", X);
        Monitor patient = soon.monitor();
        Monitor prompt = soon.distinctTimes().verdictsOnly().monitor();
        for (Monitor monitor : List.of(patient, prompt)) {
            monitor.samples(of(0, 1), of(-1, -1));
        }

        assertThat(prompt.violated()).isTrue();
        assertThatThrownBy(() -> prompt.sample(1, 5)).hasMessageContaining("comes twice");
        patient.sample(1, 5);
        assertThat(patient.finish().verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void a_repeated_prev_equals_one() {
        run("prev(x > 0) and prev(x > 0)", of(1, -2, 3, 4));
        assertThat(told.margins).containsExactly(INF, 1.0, -2.0, 3.0);
        assertThat(told.truths.values()).containsExactly(Truth.TRUE, Truth.TRUE, Truth.FALSE, Truth.TRUE);
    }

    @Test
    void a_missing_value_is_no_pass() {
        Summary summary = run("always(x > 0)", of(1, Double.NaN, 1));
        assertThat(summary.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(summary.robustness()).isNaN();
        assertThat(run("always(x > 0)", of(1, Double.NaN, -1)).firstViolation()).hasValue(2);
        assertThat(run("eventually(x > 0)", of(-1, Double.NaN)).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        run("x > 0", of(Double.NaN));
        assertThat(told.truths.values()).containsExactly(Truth.MISSING);
    }

    @Test
    void historically_remembers_its_worst() {
        assertThat(run("historically(x > 0)", of(1, -1, 2)).firstViolation()).hasValue(1);
        assertThat(told.margins).containsExactly(1.0, -1.0, -1.0);
    }

    @Test
    void a_window_of_one_instant_keeps_its_delay() {
        run("once[2:2](x > 0)", of(1, 2, 3, 4));
        assertThat(told.margins).containsExactly(-INF, -INF, 1.0, 2.0);
    }

    @Test
    void until_fails_when_its_left_side_never_holds() {
        Summary summary = run("(x > 0) until[2:3] (y > 0)", of(-1, -1, -1, -1, -1), of(1, 1, 1, 1, 1));
        assertThat(summary.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(summary.robustness()).isEqualTo(-1);
    }

    @Test
    void an_open_eventually_is_pending() {
        Summary summary = run("eventually[0:3](x > 0)", of(-1));
        assertThat(told.truths.values()).containsExactly(Truth.PENDING);
        assertThat(summary.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(summary.pending()).isOne();
        assertThat(summary.firstViolation()).isEmpty();
    }

    @Test
    void evaluating_twice_gives_the_same_and_leaves_the_arrays_alone() {
        Specification specification = Specification.compile("always[0:5](x > 0) and always(x > 0)", X);
        double[] x = of(1, 2);
        for (int time = 0; time < 2; time++) {
            told = new Recording();
            Monitor monitor = specification.monitor(told);
            monitor.samples(of(0, 1), x);
            assertThat(monitor.finish()).isSameAs(monitor.finish());
            assertThat(told.margins).containsExactly(1.0, 2.0);
            assertThat(x).containsExactly(1, 2);
        }
    }

    @Test
    void a_formula_with_no_future_must_hold_at_every_sample() {
        Summary summary = run("x > 0", of(1, 2, -3, -4, 1));
        assertThat(summary.firstViolation()).hasValue(2);
        assertThat(summary.robustness()).isEqualTo(-4);
    }

    @Test
    void beside_a_future_operator_a_plain_condition_speaks_of_the_start() {
        String formula = "x == 0 and always(x >= 0)";
        assertThat(run(formula, of(0, 1, 2)).verdict()).isEqualTo(Verdict.PASS);
        assertThat(run(formula, of(1, 0, 0)).firstViolation()).hasValue(0);
    }

    @Test
    void other_spellings_of_always_are_judged_alike() {
        for (String formula : List.of("not eventually(x <= 0)", "always(always[0:1](x > 0) and once(x > 0))")) {
            Summary summary = run(formula, of(3, 1, 2));
            assertThat(summary.verdict()).isEqualTo(Verdict.PASS);
            assertThat(summary.robustness()).isEqualTo(1);
            assertThat(run(formula, of(3, 1, -2)).firstViolation()).hasValue(2);
        }
    }

    @Test
    void an_endless_eventually_passes_once_it_is_met_within_its_window() {
        Summary met = run("eventually(x > 0)", of(-1, 3, -2));
        assertThat(met.verdict()).isEqualTo(Verdict.PASS);
        assertThat(met.robustness()).isEqualTo(3);
        Summary open = run("eventually[2:inf](x > 0)", of(-1, 3, -2));
        assertThat(open.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(open.robustness()).isEqualTo(-2);
    }

    @Test
    void a_bounded_always_needs_a_run_that_covers_it() {
        assertThat(run("always[1:3](x > 0)", of(-1, 1, 1)).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        Summary summary = run("always[1:3](x > 0)", of(-1, 2, 1, 2, -5));
        assertThat(summary.verdict()).isEqualTo(Verdict.PASS);
        assertThat(summary.robustness()).isEqualTo(1);
        assertThat(run("always[1:2](x > 0) and always(y > 0)", of(1, 1, 1), of(1, 1, -1))
                        .firstViolation())
                .hasValue(2);
    }

    @Test
    void a_window_starts_at_the_first_time_and_its_edges_survive_rounding() {
        Specification specification = Specification.compile("always[0:0.1](x > 0)", X);
        for (double[] times : List.of(of(0.7, 0.8), of(0.2, 0.3), of(1.7e9 + 0.1, 1.7e9 + 0.2), of(-0.8, -0.7))) {
            for (double x : of(1, -1)) {
                Monitor monitor = specification.monitor();
                monitor.samples(times, of(1, x));
                assertThat(monitor.finish().verdict()).isEqualTo(x > 0 ? Verdict.PASS : Verdict.FAIL);
            }
        }
    }

    @Test
    void a_response_counts_what_is_pending_and_says_when_nothing_was_asked() {
        String response = "always(x > 0 implies eventually[0:2](y > 0))";
        Summary answered = run(response, of(1, 0, 0, 1), of(0, 1, 0, 0));
        assertThat(answered.verdict()).isEqualTo(Verdict.PASS);
        assertThat(answered.pending()).isOne();
        assertThat(answered.vacuous()).isFalse();
        assertThat(run(response, of(0, 0, 0, 1), of(0, 0, 0, 0)).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(run(response, of(0, 0), of(0, 0)).vacuous()).isTrue();
        assertThat(run(response, of(0, 1, 0, 0, 0), of(0, 0, 0, 0, 0)).firstViolation())
                .hasValue(3);
    }

    @Test
    void a_running_monitor_can_be_asked_and_goes_on() {
        Monitor monitor = Specification.compile("always(x > 0)", X).monitor(told);
        assertThat(monitor.summary().verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        monitor.sample(10, 2);
        assertThat(monitor.summary().verdict()).isEqualTo(Verdict.PASS);
        assertThat(monitor.violated()).isFalse();
        assertThat(told.margins).isEmpty();
        monitor.sample(11, -1);
        assertThat(monitor.violated()).isTrue();
        assertThat(monitor.finish().firstViolation()).hasValue(11);
        assertThatThrownBy(() -> monitor.sample(12, 1)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void a_wrong_call_says_why_and_changes_nothing() {
        Signals signals = X.andTruths("on").andNamed("valve", "open", "shut");
        double open = signals.code("open");
        Monitor monitor = Specification.compile("always(on and valve is open) and always(x > 0)", signals)
                .monitor();
        monitor.sample(5, 1, 1, open);
        byte[] before = monitor.save();
        refused(() -> monitor.sample(4, -1, 1, open), "4");
        refused(() -> monitor.sample(Double.NaN, -1, 1, open), "NaN");
        refused(() -> monitor.samples(of(7, 6), of(-1, -1), of(1, 1), of(open, open)), "6");
        refused(() -> monitor.sample(6, 1), "Expected 3 values (x, on, valve), but got 1.");
        refused(() -> monitor.sample(6, 1, 2, open), "on is true or false, but got 2.0");
        refused(() -> monitor.samples(of(6), of(1), of(1), of(0)), "valve is one of open, shut, but got 0.0");
        refused(() -> monitor.samples(of(6, 7), of(1), of(1), of(open)), "There are 2 times");
        refused(() -> monitor.samples(of(6), new double[][] {of(1), of(1), of()}, 0, 1), "The column of valve has 0");
        refused(() -> monitor.samples(of(6), new double[3][2], 0, 2), "not among the 1 times");
        refused(() -> signals.code("opne"), "\"open\"");
        refused(() -> signals.andNumbers("on"), "\"on\" is blank or taken");
        refused(() -> Specification.compile("always(vavle is open)", signals), "valve");
        assertThat(monitor.save()).isEqualTo(before);
        assertThat(monitor.finish().verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void a_monitor_whose_listener_threw_gives_no_verdict() {
        Monitor monitor = Specification.compile("x > 0", X).monitor(new Listener() {
            @Override
            public void truth(long sample, double time, Truth truth, double decidedAt) {
                throw new UnsupportedOperationException("full");
            }
        });
        assertThatThrownBy(() -> monitor.samples(of(0, 1), of(1, -1))).hasMessage("full");
        assertThatThrownBy(monitor::finish)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("listener");
    }

    static void refused(Runnable call, String why) {
        assertThatThrownBy(call::run)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(why);
    }
}
