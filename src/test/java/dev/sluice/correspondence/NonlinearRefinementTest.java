package dev.sluice.correspondence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class NonlinearRefinementTest {
    private static final String THERMOSTAT = """
            var x in [19, 21]
            mode cooling
              x' %s
              invariant x >= 18
              may x <= 19 goto heating
            mode heating
              x' = 5 - 0.1 * x
              invariant x <= 22
              may x >= 21 goto cooling
            """;

    /** The closed form, with switches at 18.5 and 21.5, which fall between samples. */
    private static Runs thermostat(Runs runs, double loss, double noise) {
        Random random = new Random(1);
        double since = 0;
        double from = 20;
        boolean heating = false;
        for (int n = 0; n <= 300; n++) {
            double t = n / 10.0;
            double lasts = heating ? 10 * Math.log((50 - from) / (50 - 21.5)) : Math.log(from / 18.5) / loss;
            if (t >= since + lasts) {
                since += lasts;
                from = heating ? 21.5 : 18.5;
                heating = !heating;
            }
            double x = heating ? 50 - (50 - from) * Math.exp(-0.1 * (t - since)) : from * Math.exp(-loss * (t - since));
            runs.at(t, heating ? "heating" : "cooling", x + noise * (2 * random.nextDouble() - 1));
        }
        return runs;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "= -0.1 * x; temp == abstract.x and valve == abstract.mode; 0; 0.1001",
                "= -0.1 * x; temp == abstract.x; 0; 0.1001",
                "= -0.1 * x; abs(temp - abstract.x) <= 0.05 and valve == abstract.mode; 0.04; 0.12",
                "= -0.1 * x; abs(temp - abstract.x) <= 0.05; 0.04; 0.12",
                "in [-0.11 * x, -0.09 * x]; temp == abstract.x and valve == abstract.mode; 0; 0.1101",
                "in [-0.11 * x, -0.09 * x]; abs(temp - abstract.x) <= 0.05; 0.04; 0.13"
            })
    void a_thermostat_is_decided_both_ways(String flow, String relation, double noise, double wrongLoss) {
        String model = THERMOSTAT.formatted(flow);
        thermostat(new Runs(model, relation, "temp"), 0.1, noise).passes();
        Judgement wrong =
                thermostat(new Runs(model, relation, "temp"), wrongLoss, noise).judged();
        assertThat(wrong.verdict()).as(wrong.toString()).isEqualTo(Verdict.FAIL);
        assertThat(wrong.robustness()).isNegative();
    }

    @Test
    void a_square_root_outflow_is_decided_both_ways() {
        String model = "var h = 4\nh' in [-0.22 * sqrt(h), -0.18 * sqrt(h)]\n";
        for (double k : new double[] {0.18, 0.2, 0.22}) {
            new Runs(model, "level == abstract.h", "level")
                    .following(t -> Math.pow(2 - k * t / 2, 2), 150, 10)
                    .passes();
        }
        new Runs(model, "level == abstract.h", "level")
                .following(t -> Math.pow(2 - 0.1101 * t, 2), 150, 10)
                .failsAt(0.1);
    }

    @Test
    void a_hidden_start_speed_under_drag_is_recovered() {
        String model = "var x = 0\nvar v in [1, 3]\nx' = v\nv' = -0.5 * v * v\n";
        new Runs(model, "p == abstract.x", "p")
                .following(t -> 2 * Math.log(1 + 1.7 * t / 2), 100, 10)
                .passes();
        new Runs(model, "p == abstract.x", "p")
                .following(t -> 2 * Math.log(1 + 3.1 * t / 2), 100, 10)
                .failsAt(0.1);
    }

    @Test
    void a_nonlinear_relation_is_decided_both_ways() {
        String model = "var y = 1\ny' in [0.9, 1.1]\n";
        new Runs(model, "area == abstract.y ^ 2", "area")
                .following(t -> (1 + t) * (1 + t), 50, 10)
                .passes();
        new Runs(model, "area == abstract.y ^ 2", "area")
                .following(t -> Math.pow(1 + t + Math.max(0, t - 3) / 5, 2), 50, 10)
                .failsAt(3.1);
    }

    @Test
    void urgent_switches_of_a_nonlinear_flow_are_found() {
        String model = "var x in [1, 2]\nmode a\nx' = -x\nwhen x <= 0.5 goto a do x := 2\n";
        DoubleUnaryOperator saw = t -> 2 * Math.exp(-((t + 0.2) % Math.log(4)));
        new Runs(model, "p == abstract.x", "p").following(saw, 200, 10).passes();
        new Runs(model, "p == abstract.x", "p")
                .following(t -> 2 * Math.exp(-t), 200, 10)
                .failsAt(1.4);
    }

    @Test
    void what_neither_side_settles_is_inconclusive_and_says_why() {
        // The state stays on a circle, but the box round it soon holds the origin.
        String model = "var x in [1, 1.5]\nvar y = 0\nx' = -y\ny' = x\n";
        assertThat(new Runs(model, "t < 6 or abs(abstract.x) + abs(abstract.y) <= 0.1", "p")
                        .following(t -> 0, 60, 10)
                        .isInconclusive())
                .contains("At 6 s no trajectory", "spec.model:3");
    }

    @Test
    void a_deterministic_model_is_run_beside_the_samples() {
        String model = "var x = 1\nvar y = 0\nx' = -y\ny' = x\n";
        Runs runs = new Runs(model, "abs(p - abstract.x) <= 0.01", "p").following(Math::cos, 200, 10);
        runs.passes();
        assertThat(runs.judged().robustness()).isCloseTo(0.01, within(1e-8));
        new Runs(model, "p == abstract.x", "p")
                .following(t -> Math.cos(1.001 * t), 200, 10)
                .failsAt(0.1);
    }
}
