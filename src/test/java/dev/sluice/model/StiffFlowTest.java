package dev.sluice.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StiffFlowTest {
    @Test
    void a_microsecond_and_ten_seconds_run_under_a_sampled_controller() {
        Runs run = new Runs("input u = 0; var i = 0; var y = 0; i' = (u - i) / 1e-6; y' = (i - y) / 10");
        double i = 0;
        double y = 0;
        for (int sample = 1; sample <= 1200; sample++) {
            run.execution.hold(run.slot("u"), 4 * (1 - run.now("y")));
            run.execution.advance(sample * 0.05, run.recorder);
            double u = 4 * (1 - y);
            y = u + (y - u - (i - u) / (1 - 1e7)) * Math.exp(-0.005);
            i = u;
            assertThat(run.now("y")).isCloseTo(y, within(1e-10));
            assertThat(run.now("i")).isCloseTo(i, within(1e-10));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e6, 1e9, 1e12})
    void prothero_robinson_is_right_between_the_steps_too(double speed) {
        Runs run = Runs.of("var x = 1; x' = -" + speed + " * (x - sin(t)) + cos(t)", 60);
        for (double t = 1e-13; t < 60; t *= 1.02) {
            assertThat(run.at("x", t)).isCloseTo(Math.sin(t) + Math.exp(-speed * t), within(1e-10));
        }
    }

    /** The values are those of the Test Set for IVP Solvers (Mazzia and Magherini), as are Van der Pol's. */
    @Test
    void robertson_s_kinetics_match_the_published_values() {
        Runs run = Runs.of(
                "var a = 1; var b = 0; var c = 0; a' = -0.04 * a + 1e4 * b * c;"
                        + " b' = 0.04 * a - 1e4 * b * c - 3e7 * b^2; c' = 3e7 * b^2",
                1e11);
        assertThat(run.now("a")).isCloseTo(0.2083340149701255e-7, within(1e-12));
        assertThat(run.now("c")).isCloseTo(0.9999999791665050, within(1e-10));
    }

    @Test
    void van_der_pol_matches_the_published_values() {
        Runs run = Runs.of("var x = 2; var v = 0; x' = v; v' = 1000 * (1 - x^2) * v - x", 2000);
        assertThat(run.now("x")).isCloseTo(1.706167732170469, within(1e-9));
        assertThat(run.now("v")).isCloseTo(-0.8928097010248125e-3, within(1e-11));
    }

    @Test
    void a_guard_is_located_on_a_stiff_flow() {
        Runs run = Runs.of("var x = 0; mode a; x' = -1e7 * (x - sin(t)) + cos(t); when x <= -0.5 goto b; mode b", 9);
        assertThat(run.switches()).containsExactly(new double[] {7 * Math.PI / 6}, within(1e-10));
    }

    @Test
    void a_narrow_pulse_is_seen_beside_a_fast_variable_under_a_sharp_function() {
        Runs run = Runs.of(
                "var i = 0; var y = 0; var z = 0; i' = (10 - i - i^3) / 1e-6; z' = tanh(i);"
                        + " y' = exp(-((t - 7) / 1e-3)^2)",
                20);
        assertThat(run.now("i")).isCloseTo(2, within(1e-11));
        assertThat(run.now("y")).isCloseTo(1e-3 * Math.sqrt(Math.PI), within(1e-10));
    }

    @Test
    void a_tiny_mode_that_grows_is_not_damped() {
        Runs run = Runs.of("var x = 0; var y = 1e-20; x' = 1e6 * (1 - x); y' = y", 46);
        assertThat(run.now("y")).isCloseTo(1e-20 * Math.exp(46), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x = 1; var v = 0; x' = v; v' = -1e18 * x                  | x has a time constant of about
            var x = 0; x' = 1e18 * ((if t > 0.5 then 1 else 0) - x)       | x has a time constant of about
            var x = 1; x' = -sqrt(x) - 1                                  | The rate of x is NaN
            """)
    void what_cannot_be_followed_is_explained(String model, String message) {
        assertThat(new Runs(model).fault(10)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x = 1; x' = -sqrt(x)                                        | 0.25 | 0
            var x = 1; x' = -x^0.5                                          | 0.25 | 0
            var x = 1; x' = -sqrt(2 * 9.81 * x) / sqrt(19.62)               | 0.25 | 0
            var x = 3; x' = -sqrt(x - 2)                                    | 2.25 | 2
            var x = 1; var y = 0; x' = -sqrt(x); y' = sqrt(x) - sqrt(y)     | 0.25 | 0
            var x = 1; var y = -1; x' = -sqrt((x - y) / 2); y' = sqrt((x - y) / 2) | 0.25 | 0
            """)
    void a_state_that_runs_out_under_a_root_comes_to_rest(String model, double atOne, double atRest) {
        Runs run = Runs.of(model, 20);
        assertThat(run.at("x", 1)).isCloseTo(atOne, within(1e-10));
        assertThat(run.now("x")).isCloseTo(atRest, within(1e-12));
    }
}
