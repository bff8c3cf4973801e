package dev.sluice.scenario;

import static dev.sluice.scenario.Workbench.LOOP;
import static dev.sluice.scenario.Workbench.said;
import static dev.sluice.scenario.Workbench.verdicts;
import static dev.sluice.scenario.Workbench.violationTime;
import static dev.sluice.verdict.Verdict.ERROR;
import static dev.sluice.verdict.Verdict.FAIL;
import static dev.sluice.verdict.Verdict.INCONCLUSIVE;
import static dev.sluice.verdict.Verdict.PASS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.Needs;
import dev.sluice.controller.Controller;
import dev.sluice.controller.Signals;
import dev.sluice.expression.Scope;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Tolerance;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanTest {
    private Workbench bench;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        bench = new Workbench(folder);
    }

    @Test
    void every_then_is_judged_after_a_failure_and_after_an_error() {
        ScenarioResult result = bench.run(LOOP + """
                When it runs for 5 s
                Then level stays between 0 and 2
                And always levl < 3
                And level wobbles
                And never level > 2.6
                And eventually level > 2.4
                And whenever max(level, 1) >= 2.4, valve is open within 0.2 s
                And whenever level == 0, level > 0.06 after 50 ms
                And level strictly increases while valve is shut
                And level strictly decreases while valve is shut
                """);

        assertThat(verdicts(result)).containsExactly(FAIL, ERROR, ERROR, PASS, PASS, PASS, FAIL, PASS, FAIL);
        assertThat(result.verdict()).isEqualTo(ERROR);
        assertThat(violationTime(result, 0)).isCloseTo(2, within(1e-6));
        assertThat(violationTime(result, 6)).isCloseTo(0.05, within(1e-6));
        assertThat(said(result)).contains("a.feature:7:12: Unknown signal \"levl\". Did you mean \"level\"?");
    }

    @Test
    void an_expected_violation_passes_only_on_a_real_one_at_that_time() {
        ScenarioResult result = bench.run(LOOP + """
                When it runs for 3 s
                Then "always level <= 2" is violated
                And "always level <= 2" is violated at 2000.9 ms
                And "always level <= 2" is violated at 2.002 s
                And "always level <= 3" is violated
                And "whenever level > 9, level < 0 within 1 s" is violated
                And "whenever level == 0, level > 9 within 1 h" is violated
                And "always levl <= 2" is violated
                And "it runs for 1 s" is violated
                """);

        assertThat(verdicts(result)).containsExactly(PASS, PASS, FAIL, FAIL, FAIL, INCONCLUSIVE, ERROR, ERROR);
        assertThat(violationTime(result, 0)).isCloseTo(2, within(1e-6));
        assertThat(said(result))
                .contains("expected at 2.002 s, but the first is at 2 s", "with a margin of 0.5", "never held");
    }

    @Test
    void a_parameter_reaches_the_plant_the_controller_and_the_abstract_model() {
        ScenarioResult result = bench.run(LOOP + """
                And the parameter inflow is 2
                And the parameter high is 0.9
                And the parameter start is 7
                When it runs for 1 s
                Then 'the samples refine "ramp.model"' is violated at 0.6 s where:
                  ```
                  # They part after the valve opens at 0.5 s.
                  level + 7 == abstract.y
                  ```
                """);

        assertThat(result.verdict()).as(said(result)).isEqualTo(PASS);
    }

    @Test
    void a_later_section_overrides_an_earlier_one() {
        Scenario scenario = bench.read("""
                Feature: F
                  Background:
                    Given the plant "missing.model"
                    And the parameter inflow is 5
                    When it runs for 100 s
                  Rule: R
                    Background:
                      Given the plant "tank.model"
                    Scenario: S
                      Given the parameter inflow is 2
                      When it runs for 1 s
                      Then level stays between 0 and 2
                      And eventually level == 2
                """).scenarios().get(0);

        assertThat(verdicts(Workbench.run(scenario))).containsExactly(PASS, PASS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "|time|value|\n|0|shut|\n|2|open|",
                "|0 s|shut|\n|2000 ms|open|",
                "|time [ms]|valve|\n|2000|open|"
            })
    void an_input_follows_its_table(String table) {
        ScenarioResult result = bench.run("Given the model 'tank.model'\nAnd the input valve follows:\n" + table
                + "\nWhen it runs for 4 s\nThen always level >= 0\n");

        assertThat(violationTime(result, 0)).isCloseTo(3, within(1e-6));
    }

    @Test
    void the_tolerance_can_be_changed() {
        String steps = "Given the plant 'tank.model'\nAnd the input valve is open\n%sWhen it runs for 1 s\n"
                + "Then always level >= -1.9999\n";

        assertThat(bench.run(steps.formatted("")).verdict()).isEqualTo(FAIL);
        assertThat(bench.run(steps.formatted("And the tolerance is 1e-3\n")).verdict())
                .isEqualTo(PASS);
    }

    @Test
    void a_watcher_sees_the_samples_of_a_scenario_whose_then_is_the_users_own() {
        Scenario scenario = bench.scenario(
                "Given the model 'tank.model'\nAnd the model is sampled at 2 Hz\nWhen it runs for 1 s\nThen mine\n");
        List<Object> seen = new ArrayList<>();
        Function<Scope, Observer> watcher = scope -> new Observer() {
            @Override
            public void sample(Sample sample) {
                seen.add(scope.snapshot(sample.time(), sample.values(), Tolerance.EXACT)
                        .get("level"));
            }

            @Override
            public void end(boolean complete) {
                seen.add(complete);
            }
        };

        ScenarioResult result = Plan.of(
                        scenario, Options.DEFAULT, step -> step.text().equals("mine"))
                .run(List.of(watcher));

        assertThat(result.verdict()).isEqualTo(PASS);
        assertThat(seen).containsExactly(0.0, 0.5, 1.0, true);
    }

    @Test
    void a_vacuous_pass_warns_and_fails_when_strict() {
        Scenario scenario =
                bench.scenario(LOOP + "When it runs for 1 s\nThen whenever level > 9, level < 0 after 0 s\n");

        ScenarioResult lenient = Workbench.run(scenario);

        assertThat(lenient.verdict()).isEqualTo(PASS);
        assertThat(lenient.warnings()).singleElement().asString().contains("a.feature:6", "vacuous");
        assertThat(Plan.of(scenario, new Options(1, true), step -> false).run().verdict())
                .isEqualTo(FAIL);
    }

    /** Shuts the valve, and breaks down at the sample after 1 s. */
    public static final class Crashing implements Controller {
        private int samples;

        @Override
        public void sample(Signals signals) {
            if (++samples > 2) {
                throw new IllegalStateException("out of luck");
            }
            signals.set("valve", "shut");
        }
    }

    @Test
    void a_controller_failure_fails_the_scenario_and_leaves_what_was_not_violated_open() {
        ScenarioResult result = bench.run("""
                Given the plant "tank.model"
                And the controller "%s" sampled every 1 s
                And the controller must answer within 1 min
                When it runs for 5 s
                Then always level < 9
                And always level < 0.5
                And "always level < 9" is violated
                """.formatted(Crashing.class.getName()));

        assertThat(result.verdict()).isEqualTo(FAIL);
        assertThat(result.message().orElseThrow()).contains("out of luck");
        assertThat(verdicts(result)).containsExactly(INCONCLUSIVE, FAIL, INCONCLUSIVE);
    }

    @Test
    void a_fault_in_the_model_is_an_error() {
        bench.write("stuck.model", "var x = 0\nmode up\nx' = 1\ninvariant x <= 1\n");

        ScenarioResult result = bench.run("Given the model 'stuck.model'\nWhen it runs for 2 s\nThen always x < 9\n");

        assertThat(result.verdict()).isEqualTo(ERROR);
        assertThat(verdicts(result)).containsExactly(INCONCLUSIVE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "And level is the column \"Level [m]\"",
                "And level is column 2\nAnd the time is the column \"time\" in s",
                "And the time is column 1\nAnd level is column 2\nAnd the decimal mark is a point"
            })
    void a_log_is_judged_at_its_rows(String layout) {
        ScenarioResult result =
                bench.run("Given the log \"run.csv\"\n" + layout + "\nThen level stays between 0 and 3\n");

        assertThat(violationTime(result, 0)).isEqualTo(2);
        assertThat(said(result)).contains("run.csv:4");
    }

    @Test
    void rows_are_timed_by_a_step() {
        bench.write("bare.csv", "level,valve\n1,shut\n5,open\n");

        ScenarioResult result =
                bench.run("Given the log 'bare.csv'\nAnd the rows are 4 s apart\nThen always level < 3\n");

        assertThat(violationTime(result, 0)).isEqualTo(4);
    }

    /** P stands for a plant, L for a log, W for a When and T for a Then. The first step is on line 3. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "# nothing                                        @ 2 @ no Then",
                "P;W                                              @ 2 @ no Then",
                "P;Then it runs for 1 s                           @ 2 @ no Then",
                "P;T                                              @ 2 @ When it runs for",
                "T                                                @ 2 @ Nothing says what to check",
                "P;L;W;T                                          @ 4 @ not both",
                "L;W;T                                            @ 4 @ applies to a plant",
                "P;And x is column 2;W;T                          @ 4 @ applies to a log",
                "P;W;When it runs for 2 s;T                       @ 5 @ Line 4 already gives",
                "P;W;T;Given the parameter inflow is 2            @ 6 @ too late",
                "P;W;And the parameter inflow is 2;T              @ 5 @ too late",
                "P;And the parameter inflw is 2;W;T               @ 4 @ Did you mean \"inflow\"?",
                "L;And the parameter inflow is 2;T                @ 4 @ No model",
                "P;And the parameter inflow is 1,5;W;T            @ 4 @ ambiguous",
                "P;When it runs for 1,5 s;T                       @ 4 @ ambiguous",
                "P;W;Then level stays between 0 and 1,5           @ 5 @ ambiguous",
                "P;W;Then whenever level > 1,5, t > 0 after 1 s   @ 5 @ ambiguous",
                "P;W;Then whenever level > 1,5 within 1 s         @ 5 @ ambiguous",
                "P;When it runs for 60;T                          @ 4 @ no unit",
                "Given the plant \"tnak.model\";W;T               @ 3 @ Did you mean \"tank.model\"?",
                "P;W;Then always valve != \"<state>\"             @ 5 @ <state> was not filled in",
                "P;W;T;```;x;```                                  @ 5 @ takes no doc string",
                "P;|a|;W;T                                        @ 3 @ takes no table",
                "P;W;Then \"always t < 0\" is violated;```;x;```  @ 5 @ takes no doc string",
                "P;W;Then \"always t < 0\" is violated where:     @ 5 @ no doc string",
                "P;W;Then the samples refine \"ramp.model\"       @ 5 @ in a doc string",
                "P;W;Then the samples refine \"ramp.model\" where:;```;levl == abstract.y;``` @ 7 @ Did you mean",
                "P;And the input valve follows:;W;T               @ 4 @ two columns",
                "P;And the input valve follows:;|value|time|;W;T  @ 5 @ must be the time",
                "P;And the tolerance is 5;W;T                     @ 4 @ from 0 to 0.1",
                "L;And x is column 1.5;T                          @ 4 @ whole number"
            })
    void a_mistake_is_an_error_with_its_line(String steps, int line, String cause) {
        Map<String, String> shorthand = Map.of(
                "P", "Given the plant \"tank.model\"",
                "L", "Given the log \"run.csv\"",
                "W", "When it runs for 1 s",
                "T", "Then always t >= 0");

        ScenarioResult result = bench.run(Stream.of(steps.split(";", -1))
                .map(step -> shorthand.getOrDefault(step, step) + "\n")
                .collect(Collectors.joining()));

        assertThat(result.verdict()).isEqualTo(ERROR);
        assertThat(said(result)).startsWith("a.feature:" + line + ":").contains(cause);
    }

    @Test
    void comparisons_with_no_spaces_are_not_placeholders() {
        assertThat(bench.run(LOOP + "When it runs for 1 s\nThen always -1<level and t>-1\n")
                        .verdict())
                .isEqualTo(PASS);
    }

    @ParameterizedTest
    @CsvSource({"water-tank.feature, 4", "solar-log.feature, 1"})
    void the_shared_examples_pass_unchanged(String name, int scenarios) {
        Path file = Needs.shared("examples/" + name);
        Needs.program("python3");

        assertThat(FeatureFile.read(file, name).scenarios())
                .map(Workbench::run)
                .hasSize(scenarios)
                .allSatisfy(
                        result -> assertThat(result.verdict()).as(said(result)).isEqualTo(PASS));
    }
}
