package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.verdict.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
    private static final String TANK = """
            Given the plant "tank.model"
            And the controller "exact.model" sampled every 100 ms
            When it runs for 60 s, for each period from 25 ms to 1.6 s in steps of 25 ms
            Then level stays between 0 and 3
            """;

    /** The ramp ends at twice the inflow, so it passes up to 1.5. */
    private static final String RAMP = """
            Given the plant "ramp.model"
            When it runs for 2 s, for each value of inflow from 1 to 2 in steps of 0.1
            Then y stays between 0 and 3
            """;

    private Workbench bench;

    @BeforeEach
    void open(@TempDir Path folder) {
        bench = new Workbench(folder);
        bench.write("exact.model", """
                input level
                output valve = mode
                mode shut
                  when level >= 2.5 goto open
                mode open
                  when level <= 0.5 goto shut
                """);
    }

    private static Sweep sweep(ScenarioResult result) {
        return result.findings().stream()
                .filter(Sweep.class::isInstance)
                .map(Sweep.class::cast)
                .findFirst()
                .orElseThrow();
    }

    @Test
    void the_tank_passes_at_the_periods_of_the_closed_form() {
        ScenarioResult result = bench.run(TANK);
        Sweep sweep = sweep(result);
        assertThat(result.runs()).isEqualTo(64);
        for (int i = 0; i < 64; i++) {
            int period = 25 * (i + 1);
            int peak = (2500 + period - 1) / period;
            int low = 500 / period;
            boolean passes = peak * period <= 3000 && low - (peak - low) % 2 >= 0;
            assertThat(sweep.verdict(i)).as("%d ms", period).isEqualTo(passes ? Verdict.PASS : Verdict.FAIL);
        }
        assertThat(sweep.lines())
                .contains(
                        "  pass: 25 ms to 500 ms, 625 ms to 750 ms and 1.25 s to 1.5 s",
                        "  Every period tried up to 500 ms passes.");
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(Workbench.said(result)).contains("With a period of 525 ms");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            every value of inflow up to 1.5 passes               | PASS  | wherever the scenario demands
            every value of inflow up to 1.6 passes               | FAIL  | were to pass, but fail: 1.6.
            the values of inflow that pass are 1 to 1.5          | PASS  | wherever the scenario demands
            the values of inflow that pass are 1, 1.1 and 1.2 to 1.5 | PASS  | wherever the scenario demands
            the values of inflow that pass are 1 to 1.3          | FAIL  | were to fail, but pass: 1.4 to 1.5.
            the values of inflow that pass are none              | FAIL  | were to fail, but pass: 1 to 1.5.
            the values of inflow that pass are 1.5 to 1          | ERROR | smaller end
            every value of inflow up to 0.5 passes               | ERROR | does not try 0.5
            every value of inflow up to 1.55 passes              | ERROR | does not try 1.55
            every period up to 1 s passes                        | ERROR | does not sweep the period
            "every value of inflow up to 1.6 passes" is violated | ERROR | a Then of its own
            """)
    void a_then_says_which_values_must_pass(String then, Verdict verdict, String said) {
        ScenarioResult result = bench.run(RAMP + "And " + then);
        assertThat(result.verdict()).isEqualTo(verdict);
        assertThat(Workbench.said(result)).contains(said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            inflow from 2 to 1                  | smaller value
            inflow from 1 to 2 in steps of 0    | above zero
            inflow from 1 to 2 in steps of 1e-9 | limit of 10,000
            inflw from 1 to 2                   | has a parameter "inflw"
            period from 0 s to 1 s              | above zero
            period from 1 to 2                  | no unit of time
            """)
    void a_bad_sweep_is_refused(String range, String said) {
        ScenarioResult result = bench.run(
                "Given the plant \"ramp.model\"\nWhen it runs for 2 s, for each " + range + "\nThen y stays below 9");
        assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(Workbench.said(result)).contains(said);
    }

    @Test
    void the_default_step_is_round_and_the_last_value_is_tried() {
        Sweep sweep = sweep(bench.run(RAMP.replace("1 to 2 in steps of 0.1", "0 to 1.51")));
        assertThat(sweep.lines()).contains("  pass: 0 to 1.5", "  fail: 1.51");
        assertThat(sweep.values()).hasSize(77);
    }

    @Test
    void each_requirement_has_its_own_ranges() {
        assertThat(sweep(bench.run(RAMP + "And y stays between 0 and 2.4")).lines())
                .contains("  pass: 1 to 1.2", "  \"y stays between 0 and 3\" passes at: 1 to 1.5");
    }

    @Test
    void a_fault_in_the_model_is_not_excused() {
        bench.write("ramp.model", "param inflow = 1\nvar y = 0\ny' = sqrt(1.85 - inflow)\n");
        ScenarioResult result = bench.run(RAMP + "And every value of inflow up to 1.5 passes");
        assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(Workbench.said(result)).contains("With inflow = 1.9");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "period is swept from 0.1 s to 0.6 s in steps of 0.5 s",
                "parameter start is swept from 0 to 4 in steps of 4"
            })
    void a_counterexample_found_in_a_sweep_replays(String swept) throws IOException {
        bench.write(
                "tank.model",
                Files.readString(bench.folder().resolve("tank.model"))
                        .replace("var level = 0", "param start = 0\nvar level = start"));
        ScenarioResult result = bench.run(Workbench.LOOP + "And the " + swept + """

                And the parameter inflow is between 1 and 1.1
                When it runs for 10 s, searching up to 5 runs
                Then level stays between 0 and 3
                And every mode of the controller is covered
                """);
        Replay replay = result.findings().stream()
                .filter(Counterexample.class::isInstance)
                .map(finding -> ((Counterexample) finding).replay())
                .findFirst()
                .orElseThrow();
        String text = replay.text(bench.folder());
        assertThat(text).doesNotContain("swept", "covered");
        assertThat(replay.discrepancy(bench.write("saved.feature", text))).isEmpty();
    }

    @Test
    void a_search_is_made_at_each_value() {
        ScenarioResult result = bench.run("""
                Given the plant "ramp.model"
                And the parameter inflow is swept from 0.5 to 2 in steps of 0.5
                And the parameter start is between 0 and 0.9
                When it runs for 2 s, searching up to 20 runs
                Then y stays between 0 and 3
                And the values of inflow that pass are 0.5 to 1
                """);
        assertThat(result.verdict()).as(Workbench.said(result)).isEqualTo(Verdict.PASS);
    }
}
