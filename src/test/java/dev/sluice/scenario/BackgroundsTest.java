package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.verdict.Verdict;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackgroundsTest {
    private static final String SEARCH = Workbench.LOOP + """
            And the parameter inflow is between 0.5 and 1
            When it runs for 10 s, searching up to 5 runs
            """;

    private final Workbench bench;

    BackgroundsTest(@TempDir Path folder) {
        bench = new Workbench(folder);
    }

    private ScenarioResult run(String background, String steps) {
        return Workbench.run(bench.read("Feature: F\nBackground:\n" + background + "Scenario: S\n" + steps)
                .scenarios()
                .get(0));
    }

    @Test
    void a_log_replaces_the_plant_and_all_that_needs_it() {
        for (String background : List.of(
                SEARCH,
                Workbench.LOOP
                        + "And the parameter high is 2\nAnd the sensor level is stuck\nWhen it runs for 1 s\n")) {
            ScenarioResult result =
                    run(background, "Given the log \"run.csv\"\nAnd level is column 2\nThen level stays below 3\n");
            assertThat(result.verdict()).as(Workbench.said(result)).isEqualTo(Verdict.FAIL);
            assertThat(Workbench.violationTime(result, 0)).isEqualTo(2);
        }
    }

    @Test
    void a_plant_replaces_a_log_or_a_live_source() {
        for (String source :
                List.of("log \"run.csv\"", "live source \"absent.csv\"\nAnd the source may be silent for 1 s")) {
            ScenarioResult result = run(
                    "Given the " + source + "\nAnd level is column 2\n",
                    Workbench.LOOP + "When it runs for 9 s\nThen level stays below 3\n");
            assertThat(result.verdict()).as(Workbench.said(result)).isEqualTo(Verdict.PASS);
        }
    }

    @Test
    void a_live_source_replaces_the_plant() {
        Scenario scenario = bench.read("Feature: F\nBackground:\n" + SEARCH + """
                Scenario: S
                Given the live source "run.csv"
                When it is watched for 1 s
                Then level stays below 3
                """)
                .scenarios()
                .get(0);
        Setup setup = Plan.of(scenario, Options.DEFAULT, step -> false).soundSetup();
        assertThat(setup.steps()).extracting(Step::line).containsExactly(8, 9);
    }

    @Test
    void the_steps_of_the_scenario_itself_must_still_apply() {
        String log = "Given the log \"run.csv\"\n";
        String then = "Then always t < 9\n";
        assertThat(Workbench.said(run(SEARCH, log + "And the input valve is open\n" + then)))
                .contains("This step applies to a plant");
        assertThat(Workbench.said(run(SEARCH, log + "And the parameter high is 2\n" + then)))
                .contains("has a parameter \"high\"");
    }

    @Test
    void a_plain_when_cancels_the_search() {
        String plain = "When it runs for 2 s\nThen level stays below 3\n";
        Scenario scenario = bench.read(
                        "Feature: F\nBackground:\n" + SEARCH + "Scenario: S\nGiven the parameter inflow is 1\n" + plain)
                .scenarios()
                .get(0);
        assertThat(Plan.of(scenario, Options.DEFAULT, step -> false)
                        .soundSetup()
                        .get(Trials.KEY))
                .isEmpty();
        assertThat(Workbench.run(scenario).verdict()).isEqualTo(Verdict.PASS);
        assertThat(Workbench.said(run(SEARCH, plain))).contains("nothing searches it");
    }
}
