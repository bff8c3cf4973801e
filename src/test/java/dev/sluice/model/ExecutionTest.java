package dev.sluice.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.Needs;
import dev.sluice.text.InputException;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.RunException;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExecutionTest {
    private static final String TANK = "param x0 = 0; var x = x0; var y = 0; x' = 1;"
            + "mode shut; y' = 1; when x >= 3 goto open do x := 0; mode open; y' = -2; when y <= 0 goto shut";
    private static final String BALL = "var y = 10; var v = 0; mode fly; y' = v; v' = -10; when %s do v := -v / 2";

    @Test
    void the_tank_of_example_3_switches_at_the_exact_times() {
        assertThat(Runs.of(TANK, 15).switches())
                .containsExactly(new double[] {3, 4.5, 6, 6.75, 9, 81 / 8.0, 12, 207 / 16.0, 15}, within(1e-12));
        assertThat(Runs.of(TANK, 15, "x0", "1").switches())
                .containsExactly(new double[] {2, 3, 5, 6, 8, 9, 11, 12, 14, 15}, within(1e-12));
    }

    @Test
    void the_slow_valve_has_the_levels_of_both_inflows() throws IOException {
        String text = Files.readString(Needs.shared("examples/slow-valve.model"));
        double[] times = {4.7, 5, 5.9, 6};
        Runs printed = Runs.of(text, 7, "repaired", "false");
        Runs repaired = Runs.of(text, 7);
        assertThat(Arrays.stream(times).map(t -> printed.at("y", t)).toArray())
                .containsExactly(new double[] {3 / 28.0, 3 / 7.0, 39 / 28.0, 39 / 28.0}, within(1e-12));
        assertThat(Arrays.stream(times).map(t -> repaired.at("y", t)).toArray())
                .containsExactly(new double[] {3 / 26.0, 6 / 13.0, 1.5, 1.5}, within(1e-12));
        assertThat(printed.switches()).contains(new double[] {375 / 56.0}, within(1e-12));
        assertThat(repaired.switches()).contains(new double[] {27 / 4.0}, within(1e-12));
    }

    @Test
    void the_chasing_cars_follow_their_closed_form() throws IOException {
        Runs run = new Runs(Files.readString(Needs.shared("benchmarks/chasing-cars.model")));
        run.execution.hold(run.slot("throttle"), 1);
        run.to(100);
        assertThat(run.switches()).hasSize(4);
        for (int k = 0; k < 5; k++) {
            double chased = 100 - k * Math.sqrt(10);
            assertThat(run.now("y" + (k + 1))).isCloseTo(10 * k - chased * chased / 2, within(1e-8));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            guard true at the start   | var x = 0; mode a; when x >= 0 goto b; mode b; x' = 1 | 1 | 1
            strict guard at the start | var x = 0; mode a; x' = 1; when x > 0 goto b; mode b; x' = 2 | 1 | 2
            first listed wins         | var x = 0; mode a; when t > 1 goto b do x := 1; when t >= 1 goto b do x := 2; mode b | 2 | 1
            simultaneous resets       | var x = 1; var y = 2; mode a; when t >= 1 goto b do y := x, x := y + x; mode b | 2 | 3
            two resets at one instant | var x = 0; automaton p; mode a; when t >= 1 goto b do x := x + 1; mode b; automaton q; mode a; when t >= 1 goto b do x := x + 2; mode b | 2 | 3
            touched guard             | var x = 0; var y = 0; mode a; y' = cos(t); when y >= 1 goto b; mode b; x' = 1 | 3 | 1.4292036732051
            touched parabola          | var x = 0; mode a; when (t - 1)^2 <= 0 goto b; mode b; x' = 1 | 3 | 2
            short excursion           | var x = 0; mode a; when abs(t - 7) < 1e-6 goto b; mode b; x' = 1 | 10 | 3.000001
            steep equality, late      | var x = 0; var y = -1; mode w; when t >= 1000 goto a; mode a; y' = 3e6; when y == 0 goto b do x := 1; mode b | 1001 | 1
            decay                     | var x = 1; x' = -x | 5 | 0.006737946999085467
            oscillator                | var x = 0; var v = 1; x' = v; v' = -x | 100 | -0.5063656411097588
            polynomial                | var x = 0; var v = 0; x' = v^2 / 2 - t; v' = 2 * t | 2 | 1.2
            pulse of 1 ms             | var x = 0; x' = if t >= 50 and t < 50.001 then 1000 else 0 | 100 | 1
            pulse in a decay          | var x = 0; x' = -x + (t > 5 and t < 5.001) * 1000 | 5.001 | 0.9995001666250083
            smooth pulse              | var x = 0; x' = exp(-((t - 37) / 0.001)^2) * 1000 | 100 | 1.772453850905516
            smooth pulse on a clock   | var x = 0; var c = 0; c' = 1; x' = max(0, 1 - 1000 * abs(c - 37)) * 1000 | 100 | 1
            staircase                 | var x = 0; x' = floor(t) | 10.5 | 50
            square wave               | var x = 0; x' = if mod(t, 0.1) < 0.025 then 4 else 0 | 10 | 10
            sign of a sine            | var x = 0; x' = sign(sin(pi * t)) | 10.5 | 0.5
            rest on a closed edge     | var x = 0; x' = if x <= 1 then 0.3 else 0 | 100 | 1
            dry friction              | var x = 0; var v = 1; x' = v; v' = -sign(v) | 10 | 0.5
            draining to empty         | var x = 1; x' = if x > 0 then -sqrt(x) else 0 | 5 | 0
            own t                     | var t = 5; var x = 0; x' = t | 2 | 10
            middle of ranges          | var x in [1, 3]; x' in [0, 1] | 2 | 3
            start inside an invariant | var x in [0, 10]; invariant x <= 3 | 1 | 0
            forced may                | var x = 0; mode a; x' = 1; invariant x <= 3; may x >= 2 goto b; mode b; x' = -1 | 4 | 2
            may at its last chance    | var x = 0; mode a; x' = 1; invariant x <= 3; may 1 <= x <= 2 goto b; mode b | 4 | 2
            may that cannot land      | var x = 0; mode a; x' = 1; invariant x <= 3; may true goto b; may true goto c; mode b; invariant x < 1; mode c | 4 | 3
            ends at its invariant     | var x = 0; x' = 1; invariant x <= 3 | 3 | 3
            """)
    void a_run_ends_at_the_value_of_its_closed_form(String trap, String model, double until, double x) {
        assertThat(Runs.of(model, until).now("x")).as(trap).isCloseTo(x, within(1e-9));
        Runs sampled = new Runs(model);
        for (int n = 1; n <= 1000; n++) {
            sampled.execution.advance(until * n / 1000, sampled.recorder);
        }
        assertThat(sampled.now("x")).as(trap + ", sampled").isCloseTo(x, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            mode a; when t >= 1 goto b; mode b; when t >= 1 goto a | 1 | Zeno at 1 s in mode
            var x = 1; mode a; x' = -1; when x < 0 goto b; mode b; x' = 1; when x > 0 goto a | 1 | Zeno
            var x = 1; x' = if x > 0 then -1 else 1 | 1 | m.model:2: The flow chatters
            var x = 0; mode a; x' = 1; invariant x <= 2 | 2 | m.model:4: The run is blocked at 2 s in mode a
            var x = 5; invariant x <= 2 | 0 | blocked at 0 s
            var x = 1; var y = 0; mode a; x' = -1; y' = sqrt(x) | 1 | m.model:5: The rate of y is NaN
            var x = 0; var y = 0; x' = 1; y' = sqrt(1 - x) | 1 | The rate of y is NaN
            var x = 0; x' = 0 / 0 | 0 | The rate of x is NaN
            var x = 1; x' = x^2 | 1 | overflows
            var x = 1; x' = 1000 * x | 0.7 | m.model:2:
            var x = 1; mode a; when t >= 2 goto b do x := log(-x); mode b | 2 | assigned to x is NaN
            var x = 1; x' = -1; when sqrt(x) > 5 stop | 1 | condition is NaN
            var x = 1; x' = cos(1e10 * t) | 0 | too many steps
            """)
    void a_fault_has_its_time_and_the_run_up_to_it(String model, double time, String message) {
        Runs run = new Runs(model);
        RunException fault = run.fault(10);
        assertThat(fault).hasMessageContaining(message);
        assertThat(fault.culprit()).isEqualTo(RunException.Culprit.MODEL);
        assertThat(fault.time()).isCloseTo(time, within(time == 0.7 ? 0.05 : 1e-4));
        assertThat(run.recorder.trajectory().end()).isEqualTo(fault.time());
        assertThat(run.recorder.trajectory().complete()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"y <= 0 and v < 0", "y < 0"})
    void a_ball_bounces_once_at_each_impact_until_the_bounces_pile_up(String guard) {
        Runs run = new Runs(BALL.formatted(guard));
        RunException fault = run.fault(10);
        double fall = Math.sqrt(2);
        assertThat(Arrays.copyOf(run.switches(), 3))
                .containsExactly(new double[] {fall, 2 * fall, 2.5 * fall}, within(1e-12));
        assertThat(fault).hasMessageContaining("Zeno").hasMessageContaining("mode fly");
        assertThat(fault.time()).isCloseTo(3 * fall, within(1e-3));
    }

    @Test
    void a_ball_with_a_mode_of_rest_comes_to_rest() {
        Runs run = Runs.of(
                "var y = 10; var v = 0; mode fly; y' = v; v' = -10; when y <= 0 and -0.01 < v < 0 goto rest do v := 0;"
                        + "when y <= 0 and v < 0 do v := -v / 2; mode rest",
                10);
        assertThat(run.switches()).hasSize(12);
        assertThat(run.now("y")).isCloseTo(0, within(1e-9));
    }

    @Test
    void the_chasing_cars_agree_with_scipy_over_two_thousand_switches() throws IOException {
        Runs run = new Runs(Files.readString(Needs.shared("benchmarks/chasing-cars.model")));
        run.execution.hold(run.slot("throttle"), 0.5);
        run.execution.advance(50, run.recorder);
        run.execution.hold(run.slot("throttle"), 1);
        run.execution.hold(run.slot("brake"), 1);
        Trajectory trajectory = run.to(100).recorder.trajectory();
        double widest = IntStream.rangeClosed(0, 10_000)
                .mapToDouble(
                        n -> trajectory.value(run.slot("y5"), n / 100.0) - trajectory.value(run.slot("y4"), n / 100.0))
                .max()
                .orElseThrow();
        assertThat(40 - widest).isCloseTo(-44.099, within(5e-4));
    }

    @Test
    void many_honest_switches_are_not_zeno_and_do_not_drift() {
        double[] switches =
                Runs.of("var c = 0; c' = 1; when c >= 0.1 do c := 0", 3000.05).switches();
        assertThat(switches).hasSize(30_000);
        assertThat(switches[29_999]).isCloseTo(3000, within(1e-11));
    }

    @Test
    void switches_of_an_integrated_flow_do_not_drift() {
        String thermostat = "var x = 1; mode heat; x' = 3 - x; when x >= 2 goto cool; mode cool; x' = -x;"
                + "when x <= 1 goto heat";
        double[] switches = Runs.of(thermostat, 700).switches();
        assertThat(switches[999]).isCloseTo(1000 * Math.log(2), within(1e-9));
    }

    @Test
    void dense_output_has_the_right_value_and_slope_between_steps() {
        Runs run = Runs.of("var x = 0; var v = 1; var still = 7; x' = v; v' = -x; still' = 0 * x", 20);
        Piece rates = new Piece(6);
        for (Piece piece : run.recorder.trajectory().at(0).pieces()) {
            double time = 0.3 * piece.begin() + 0.7 * piece.end();
            assertThat(piece.value(0, time)).isCloseTo(Math.sin(time), within(1e-11));
            assertThat(piece.degree(2)).isZero();
            if (!piece.closed()) {
                assertThat(rates.withRatesOf(piece).value(3, time)).isCloseTo(Math.cos(time), within(1e-10));
            }
        }
    }

    @Test
    void a_tiny_remainder_late_in_a_run_is_crossed() {
        Runs run = new Runs("input u = 0; var x = 1; x' = u - x / 1000");
        run.execution.advance(1000, run.recorder);
        run.execution.hold(run.slot("u"), 1);
        assertThat(run.to(1000 + 1e-11).now("x")).isCloseTo(Math.exp(-1), within(1e-10));
        assertThat(run.execution.time()).isEqualTo(1000 + 1e-11);
    }

    @Test
    void an_hour_at_one_kilohertz_does_not_drift_and_needs_few_pieces() {
        Runs run = new Runs("input u = 1; var y = 0; y' = u");
        double worst = 0;
        for (int n = 0; n < 3_600_000; n++) {
            int phase = n % 2100;
            worst = Math.max(worst, Math.abs(run.execution.values()[1] - Math.min(phase, 4200 - 2 * phase) / 1000.0));
            run.execution.hold(0, phase < 1400 ? 1 : -2);
            run.execution.settle();
            run.execution.advance((n + 1) / 1000.0, run.recorder);
        }
        assertThat(worst).isLessThan(1e-9);
        assertThat(run.recorder.trajectory().configurations().stream()
                        .mapToInt(c -> c.pieces().size())
                        .sum())
                .isLessThan(10_000);
    }

    @Test
    void a_stop_ends_the_run_in_a_closed_configuration() {
        Runs run = Runs.of("var x = 0; x' = 2; when x >= 3 stop", 10);
        assertThat(run.execution.stopped()).isTrue();
        assertThat(run.recorder.trajectory().complete()).isTrue();
        assertThat(run.recorder.trajectory().end()).isEqualTo(1.5);
        assertThat(run.at("x", 1.5)).isEqualTo(3);
    }

    @Test
    void an_input_that_turns_the_flow_at_a_bound_keeps_a_strict_guard_false() {
        Runs run = new Runs("input u = 1; var x = 0; x' = u; invariant x <= 3; when x > 3 stop");
        run.execution.advance(3, run.recorder);
        run.execution.hold(run.slot("u"), -1);
        assertThat(run.to(5).now("x")).isEqualTo(1);
    }

    @Test
    void an_input_that_nobody_holds_is_an_error_once_time_has_to_pass() {
        Runs run = new Runs("input u; var x = 0; x' = u");
        run.execution.settle();
        assertThatThrownBy(() -> run.to(1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Nothing sets the input u");
    }

    @Test
    void other_choices_give_another_run() {
        Automaton automaton = new Runs("var x in [0, 1]; mode a; x' in [1, 2]; may x >= 3 stop").automaton;
        Choices eager = new Choices() {
            @Override
            public double start(int slot) {
                return 1;
            }

            @Override
            public double rate(Automaton.Flow flow) {
                return 0;
            }

            @Override
            public boolean takes(Automaton.Transition may, double time) {
                return true;
            }
        };
        Execution execution = new Execution(automaton, Tolerance.DEFAULT, eager, false);
        execution.advance(10, new Trajectory.Recorder());
        assertThat(execution.time()).isEqualTo(2);
    }

    @Test
    void a_controller_switches_only_at_samples_and_updates_after_its_guards() {
        Execution controller = controller("input e; var area = 0; var sum = 0; area' = e;"
                + "mode idle; when area >= 1 goto passing; mode passing; when true goto busy;"
                + "mode busy; each sample do sum := sum + e * dt");
        double[][] expected = {{3, 0, 0}, {4, 1.5, 2}, {5, 3.5, 4.5}};
        for (int n = 0; n < 3; n++) {
            controller.advance(n * 0.5, new Trajectory.Recorder());
            controller.hold(0, 3 + n);
            controller.settle();
            assertThat(Arrays.copyOf(controller.values(), 3)).containsExactly(expected[n]);
        }
    }

    @Test
    void a_derivative_term_that_is_always_zero_is_refused() {
        assertThatThrownBy(() -> controller(
                        "input y; let e = 1 - y; var last = 0; each sample do last := e; output u = (e - last) / dt"))
                .hasMessageContaining("always 0");
    }

    private static Execution controller(String text) {
        return Execution.asController(
                Model.parse(text.replace(";", "\n"), "c.model").automaton(new Surroundings(Map.of(), Map.of(), 0.5)),
                Tolerance.DEFAULT);
    }
}
