package dev.sluice.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.simulation.Runs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinearFlowTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "var x = 1; x' = -x / 2 + 3 | 6 - 5 * exp(-t / 2)",
                "var x = 0; x' = t - x | t - 1 + exp(-t)",
                "input k = 4; var x = 1; var v = 0; x' = v; v' = -(k * x) | cos(2 * t)",
                "input k = 4; var x = 1; x' = if k > 3 then -x * k else x | exp(-4 * t)",
                "var x = 1; x' = if t < 1 then x else -x | exp(1 - abs(t - 1))",
                "var x = 1; var v = 0; x' = v; v' = -10000 * x | cos(100 * t)",
                "var x = 1; var big = 1; x' = -x; big' = 50 * big | exp(-t)",
                "var x = 0; x' = 5000 * (1 - x) | 1 - exp(-5000 * t)",
                "var x = 1; x' = -x * x | 1 / (1 + t)"
            })
    void flows_follow_their_closed_forms(String model, String exact) {
        Runs run = Runs.of(Runs.plant(model.replace("; ", "\n"), 3));
        for (double time = 1e-4; time < 3; time *= 1.3) {
            assertThat(run.at(time, "x - (" + exact + ")")).isCloseTo(0, within(1e-10));
        }
    }
}
