package dev.sluice.scenario;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sluice.expression.Evaluator;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With no fault the level is t until the valve opens at 2.5 s, and then falls at 2 a second. */
class FaultPhrasesTest {
    private final Workbench bench;

    FaultPhrasesTest(@TempDir Path folder) {
        bench = new Workbench(folder);
    }

    private static String loop(String faults, String rest) {
        return Workbench.LOOP + "And " + faults.replace("; ", "\nAnd ") + "\n" + rest + "\n";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            the actuator valve is delayed by 137 ms                                  | 2.637
            the actuator valve is delayed by 200 ms                                  | 2.7
            the actuator valve is delayed by 1 s until 2.65 s                        | 2.7
            the actuator valve is stuck from 1 s to 2.93 s                           | 2.93
            the actuator valve is stuck at open from 1.23 s                          | 1.23
            the actuator valve is inverted from 1.23 s for 5 s                       | 1.23
            the sensor level is delayed by 300 ms                                    | 2.8
            the sensor level is delayed by 149 ms                                    | 2.6
            the sensor level is delayed by 151 ms                                    | 2.7
            the sensor level is delayed by 1 s from 1 s to 2.9 s                     | 2.9
            the sensor level has a bias of -0.4                                      | 2.9
            the sensor level is quantised to steps of 2                              | 3
            the sensor level drops out from 2.2 s for 1 s                            | 3.2
            the sensor level is stuck from 2.44 s to 3 s                             | 3
            the sensor level is stuck at 9 from 1 s                                  | 1
            samples are missed from 2.4 s to 2.8 s                                   | 2.8
            the sensor level has a bias of -0.2; the actuator valve is delayed by 50 ms | 2.75
            """)
    void the_peak_is_that_of_the_closed_form(String faults, double peak) {
        ScenarioResult result = bench.run(loop(
                faults,
                "When it runs for 3.5 s\nThen always level <= " + (peak + 1e-6) + "\nAnd always level <= "
                        + (peak - 1e-6)));
        assertEquals(List.of(Verdict.PASS, Verdict.FAIL), Workbench.verdicts(result), Workbench.said(result));
    }

    @Test
    void a_sensor_sticks_at_its_value_between_samples() {
        assertEquals(
                1.23,
                series("the sensor level is stuck from 1.23 s", "sensed.level", 1)
                        .get(50),
                1e-9);
    }

    @Test
    void a_derived_signal_may_be_faulty_and_stays_true_for_requirements() {
        bench.write("p.model", "input u = 0\nvar x = 0\nlet y = 2 * x\nx' = 1\n");
        bench.write("c.model", "input y\noutput u = y\n");
        String loop = "Given the plant \"p.model\"\nAnd the controller \"c.model\" sampled every 1 s\n";
        ScenarioResult result = bench.run(loop + """
                And the sensor y is delayed by 250 ms
                And the actuator u has a bias of 10
                When it runs for 3.5 s
                Then always y == 2 * t
                And always t < 3 or (sensed.y == 5.5 and commanded.u == 5.5 and u == 15.5)
                """);
        assertEquals(Verdict.PASS, result.verdict(), Workbench.said(result));
        String unread = loop + "And the sensor x has a bias of 1\nWhen it runs for 1 s\nThen always x < 9";
        assertTrue(Workbench.said(bench.run(unread)).contains("does not read x"));
    }

    @Test
    void noise_has_the_moments_of_its_distribution() {
        for (boolean gaussian : List.of(false, true)) {
            String fault = "the sensor level has " + (gaussian ? "Gaussian " : "") + "noise of 0.1";
            List<Double> seen = series(fault, "sensed.level", 1);
            List<Double> truth = series(fault, "level", 1);
            double[] noise = IntStream.range(0, seen.size())
                    .mapToDouble(i -> seen.get(i) - truth.get(i))
                    .toArray();
            assertEquals(0, Arrays.stream(noise).average().orElseThrow(), 0.01);
            double variance = Arrays.stream(noise).map(x -> x * x).average().orElseThrow();
            assertEquals(gaussian ? 0.1 : 0.1 / Math.sqrt(3), Math.sqrt(variance), 0.006);
            assertEquals(gaussian, Arrays.stream(noise).anyMatch(x -> Math.abs(x) > 0.1));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "the sensor level drops out with probability 30 %",
        "samples are missed with probability 0.3; the sensor level has a bias of 0"
    })
    void readings_repeat_as_often_as_the_probability_says(String fault) {
        List<Double> seen = series("the actuator valve is stuck; " + fault, "sensed.level", 1);
        long repeats = IntStream.range(1, seen.size())
                .filter(i -> seen.get(i).equals(seen.get(i - 1)))
                .count();
        assertEquals(0.3, repeats / 2000.0, 0.04);
    }

    @Test
    void jitter_makes_each_sample_late_and_does_not_add_up() {
        List<Double> times = series("the actuator valve is stuck; the sampling has jitter of 20 ms", "level", 1);
        var late = IntStream.range(1, times.size())
                .mapToDouble(n -> times.get(n) - n / 10.0)
                .summaryStatistics();
        assertTrue(late.getMin() > -1e-9 && late.getMax() < 0.02 + 1e-9, late.toString());
        assertEquals(0.01, late.getAverage(), 0.001);
    }

    @Test
    void the_seed_decides_the_noise_and_a_step_overrides_the_option() {
        String noise = "the sensor level has noise of 0.1";
        assertNotEquals(series(noise, "sensed.level", 1), series(noise, "sensed.level", 7));
        assertEquals(series(noise, "sensed.level", 7), series(noise + "; the fault seed is 7", "sensed.level", 1));
    }

    @Test
    void every_range_of_a_step_is_a_dimension() {
        Setup setup = Plan.of(
                        bench.scenario(loop(
                                "the sensor level drops out with probability between 10 and 50 % from between 1 s and 2 s for between 100 and 300 ms",
                                "When it runs for 5 s\nThen always level < 3")),
                        Options.DEFAULT,
                        step -> false)
                .soundSetup();
        ScenarioSpace space = new ScenarioSpace(setup);
        assertEquals(
                List.of(new FixedStep("the sensor level drops out with probability 0.1 from 1.5 s for 0.3 s")),
                space.steps(space.space().at(0, 0.5, 1)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            the sensor levle has a bias of 1                    | Did you mean "level"
            the actuator vlave is stuck                         | Did you mean "valve"
            the actuator valve is stuck at opne                 | open
            the actuator valve is stuck at 3 s                  | stuck from
            the actuator valve has a bias of 1                  | needs a number
            the sensor level has noise of -1                    | cannot be negative
            the sensor level has noise of 5 %                   | own unit
            the sensor level drops out with probability 5       | from 0 to 1
            the sensor level drops out from 3 s to 2 s          | before it begins
            the sensor level drops out from 3 min               | after the run has ended
            the sampling has jitter of 200 ms                   | at most the period
            the sensor level is delayed by between 0 and 1 s    | searching
            """)
    void a_mistaken_fault_is_an_error(String fault, String advice) {
        ScenarioResult result = bench.run(loop(fault, "When it runs for 5 s\nThen always level < 9"));
        assertEquals(Verdict.ERROR, result.verdict());
        assertTrue(Workbench.said(result).contains(advice), Workbench.said(result));
    }

    @Test
    void a_failure_says_what_the_controller_saw() {
        String said = Workbench.said(
                bench.run(loop("the sensor level is stuck at 1", "When it runs for 5 s\nThen always level < 3")));
        assertTrue(said.contains("sensed.level 1)"), said);
    }

    @Test
    void a_java_controller_is_shown_the_faulty_reading() {
        ScenarioResult result = bench.run("Given the plant \"tank.model\"\nAnd the controller \""
                + Path.of("controllers/TankController.java").toAbsolutePath() + "\" sampled every 100 ms\n"
                + "And the sensor level has a bias of -1\nWhen it runs for 5 s\nThen always level < 3.4");
        assertEquals(3.4, Workbench.violationTime(result, 0), 1e-6);
    }

    @Test
    void a_monitor_watches_a_scenario_with_faults() {
        Scenario scenario = bench.scenario(
                loop("the sensor absent has noise of between 0 and 1", "When it runs for 5 s\nThen always level < 3"));
        assertDoesNotThrow(() -> WatchPlan.of(List.of(scenario), Options.DEFAULT));
    }

    @Test
    void a_fault_needs_a_controller() {
        ScenarioResult result = bench.run(
                "Given the plant \"tank.model\"\nAnd samples are missed\nWhen it runs for 1 s\nThen always level < 9");
        assertTrue(Workbench.said(result).contains("has no controller"));
    }

    private List<Double> series(String faults, String name, long seed) {
        List<Double> values = new ArrayList<>();
        Scenario scenario = bench.scenario(loop(faults, "When it runs for 200 s\nThen always level < 999"));
        ScenarioResult result = Plan.of(scenario, new Options(seed, false), step -> false)
                .run(List.of(scope -> {
                    Evaluator signal = Evaluator.of(scope.find(name).orElseThrow(), Tolerance.EXACT);
                    return new Observer() {
                        @Override
                        public void sample(Sample sample) {
                            values.add(signal.at(sample.time(), sample.values()));
                        }
                    };
                }));
        assertEquals(Verdict.PASS, result.verdict(), Workbench.said(result));
        return values;
    }
}
