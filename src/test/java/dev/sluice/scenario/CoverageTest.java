package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.search.Dimension;
import dev.sluice.search.Evaluation;
import dev.sluice.search.Search;
import dev.sluice.search.Space;
import dev.sluice.verdict.Verdict;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoverageTest {
    private static final String PLANT = "Given the plant \"steps.model\"\n";
    private static final String REFINES = """
            Then the %s "allowed.model" where:
              \"""
              level == abstract.y
              \"""
            And every transition of "allowed.model" is covered
            And every mode of "allowed.model" is covered
            """;

    /** The tank needs lines 5 and 9. It may have taken line 6, and never needs the spare mode. */
    private static final String ALLOWED = """
            var y = 0
            mode shut
              y' in [0.9, 1.1]
              invariant y <= 3
              may y >= 2 goto open
              may y >= 1 goto spare
            mode open
              y' in [-2.2, -1.8]
              may y <= 1 goto shut
            mode spare
              y' = 1
            """;

    private Workbench bench;

    @BeforeEach
    void open(@TempDir Path folder) {
        bench = new Workbench(folder);
        bench.write("allowed.model", ALLOWED);
        bench.write("steps.model", """
                param rate = 1
                var x = 0
                var laps = 0
                x' = rate
                mode first
                  when x >= 1 goto brief
                mode brief
                  when x >= 0 goto last
                mode last
                  when x >= 2 and laps < 1 goto last do laps := 1
                  when x >= 5 goto rare
                mode rare
                """);
    }

    private static List<Integer> missed(ScenarioResult result, Coverage.Subject subject) {
        return result.findings().stream()
                .filter(Coverage.class::isInstance)
                .flatMap(finding -> ((Coverage) finding).items().stream())
                .filter(item -> item.subject() == subject && !item.covered())
                .map(item -> item.place().line())
                .toList();
    }

    @Test
    void a_mode_of_no_duration_and_a_self_loop_count() {
        ScenarioResult result = bench.run(PLANT + """
                When it runs for 3 s
                Then every mode of the plant is covered
                And at least 75% of the transitions of the plant are covered
                And at least 76 % of the transitions of "steps.model" are covered
                """);
        assertThat(Workbench.verdicts(result))
                .as(Workbench.said(result))
                .containsExactly(Verdict.FAIL, Verdict.PASS, Verdict.FAIL);
        assertThat(missed(result, Coverage.Subject.PLANT)).containsExactly(11, 12);
        assertThat(Workbench.said(result)).contains("steps.model:12: mode rare (it came within 2)");
    }

    @Test
    void the_runs_of_a_sweep_count_together() {
        ScenarioResult result = bench.run(PLANT + """
                When it runs for 3 s, for each rate from -2 to 2 in steps of 2
                Then whenever x < -1, x < -1 after 10 ms
                And whenever x > 1, x > 1 after 10 ms
                And every mode of the plant is covered
                And every trigger is covered
                """);
        assertThat(result.verdict()).as(Workbench.said(result)).isEqualTo(Verdict.PASS);
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"samples refine", "run refines"})
    void only_what_the_run_must_have_used_counts_in_an_abstract_model(String oracle) {
        ScenarioResult result = bench.run(Workbench.LOOP + "When it runs for 5 s\n" + REFINES.formatted(oracle));
        assertThat(Workbench.verdicts(result)).containsExactly(Verdict.PASS, Verdict.FAIL, Verdict.FAIL);
        assertThat(missed(result, Coverage.Subject.ABSTRACT)).containsExactly(6, 10);
        assertThat(Workbench.said(result)).contains("must have used");
    }

    @Test
    void of_two_transitions_that_explain_a_switch_neither_counts() {
        bench.write("allowed.model", ALLOWED.replace("1 goto spare", "1 goto open"));
        ScenarioResult result =
                bench.run(Workbench.LOOP + "When it runs for 5 s\n" + REFINES.formatted("samples refine"));
        assertThat(missed(result, Coverage.Subject.ABSTRACT)).containsExactly(5, 6, 10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"samples refine", "run refines"})
    void a_deterministic_abstract_model_is_covered_as_it_would_be_as_a_plant(String oracle) {
        ScenarioResult result = bench.run("""
                Given the plant "ramp.model"
                When it runs for 3 s
                Then the %s "steps.model" where:
                  \"""
                  y == abstract.x
                  \"""
                And every mode of "steps.model" is covered
                """.formatted(oracle));
        assertThat(missed(result, Coverage.Subject.ABSTRACT)).containsExactly(11, 12);
    }

    @Test
    void a_log_covers_triggers_and_an_abstract_model() {
        bench.write("run.csv", "time,level\n0,0\n1,1\n2.5,2.5\n3,1.5\n");
        ScenarioResult result = bench.run("Given the log \"run.csv\"\n" + REFINES.formatted("samples refine") + """
                And whenever level > 2, level < 2 within 1 s
                And whenever level > 4, level < 2 within 1 s
                And every trigger is covered
                """);
        assertThat(missed(result, Coverage.Subject.ABSTRACT)).containsExactly(6, 9, 10);
        assertThat(Workbench.said(result)).contains("1 of 2 triggers", "a.feature:11: ", "came within 1.5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            every mode of the plant is covered         | would check nothing
            every trigger is covered                   | would check nothing
            every mode of "allowed.model" is covered   | would check nothing
            every mode of "absent.model" is covered    | absent.model
            at least 0 % of the triggers are covered   | above 0 %
            """)
    void a_demand_about_nothing_is_an_error(String then, String said) {
        ScenarioResult result =
                bench.run(Workbench.LOOP + "When it runs for 1 s\nThen level stays below 3\nAnd " + then);
        assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(Workbench.said(result)).contains(said);
    }

    @Test
    void a_search_steers_to_a_rare_mode() {
        bench.write("rare.model", """
                param a = 0
                param b = 0
                var x = 0
                x' = 1
                mode usual
                  when abs(a - 0.37) < 0.02 and abs(b - 0.71) < 0.02 goto rare
                mode rare
                """);
        String steps = """
                Given the plant "rare.model"
                And the model is sampled every 1 s
                And the parameter a is between 0 and 1
                And the parameter b is between 0 and 1
                When it runs for 1 s, searching up to 150 runs
                Then x stays below 2
                And every mode of the plant is covered
                """;
        Space square = Space.of(Dimension.scalar("a", 0, 1), Dimension.scalar("b", 0, 1));
        int steered = 0;
        int blind = 0;
        for (long seed = 1; seed <= 5; seed++) {
            ScenarioResult result = Plan.of(bench.scenario(steps), new Options(seed, false), step -> false)
                    .run();
            steered += result.verdict() == Verdict.PASS ? 1 : 0;
            Search.Result unsteered = new Search(square, 150, seed, 1)
                    .run(
                            point -> Evaluation.of(new Evaluation.Score(
                                    Math.abs(point.value(0) - 0.37) < 0.02 && Math.abs(point.value(1) - 0.71) < 0.02,
                                    1)),
                            (attempt, nearest) -> {});
            blind += unsteered.found() ? 1 : 0;
        }
        assertThat(steered).isEqualTo(5).isGreaterThan(blind);
    }
}
