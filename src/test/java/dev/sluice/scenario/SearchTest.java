package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {
    private static final String RAMP = "Given the plant \"ramp.model\"\n";
    private static final String CARS = "Given the plant \""
            + Path.of("features/chasing-cars/chasing-cars.model")
                    .toAbsolutePath()
                    .toString()
                    .replace('\\', '/') + "\"\n";
    private static final String CC1 = "Then the formula \"always[0:100](y5 - y4 <= 40)\" holds\n";

    private Workbench bench;

    @BeforeEach
    void furnish(@TempDir Path folder) {
        bench = new Workbench(folder);
    }

    private static Judgement judgement(ScenarioResult result, int index) {
        return result.requirements().get(index).judgement();
    }

    private static SearchFinding search(ScenarioResult result) {
        return result.findings().stream()
                .filter(SearchFinding.class::isInstance)
                .map(SearchFinding.class::cast)
                .findFirst()
                .orElseThrow();
    }

    private static String steps(ScenarioResult result) {
        return String.join("\n", SearchFinding.indented(search(result).steps())) + "\n";
    }

    @Test
    void chasing_cars_follow_the_closed_form() {
        // Car k + 1 starts at 10 k and chases from k sqrt(10) s on, with an acceleration of 1.
        StringBuilder thens = new StringBuilder();
        for (int k = 0; k < 5; k++) {
            thens.append("And always abs(y%d - (%d - max(t - %d * sqrt(10), 0)^2 / 2)) < 1e-5\n"
                    .formatted(k + 1, 10 * k, k));
        }
        ScenarioResult result = bench.run(CARS + "And the input throttle is 1\nWhen it runs for 100 s\n" + CC1 + thens);
        assertThat(judgement(result, 0).robustness()).isCloseTo(-251.228, within(1e-3));
        assertThat(Workbench.verdicts(result).subList(1, 6)).containsOnly(Verdict.PASS);
    }

    @ParameterizedTest
    @CsvSource({
        "|0|0.5|;|50|1|, |0|0|;|50|1|, -44.1251",
        "|0|0.625|;|33.333|1|, |0|0|;|33.333|1|, -50.6334",
        "|0|0|;|33.333|1|;|83.333|0.625|, |0|0.75|;|33.333|0|;|83.333|1|, -126.6647"
    })
    void chasing_cars_have_the_margins_that_simulink_gave(String throttle, String brake, double margin) {
        String inputs = "And the input throttle follows:;" + throttle + ";And the input brake follows:;" + brake;
        ScenarioResult result = bench.run(CARS + inputs.replace(';', '\n') + "\nWhen it runs for 100 s\n" + CC1);
        assertThat(judgement(result, 0).robustness()).isCloseTo(margin, withinPercentage(0.5));
    }

    @Test
    void the_result_is_the_same_on_one_thread_and_on_four() {
        Scenario scenario = bench.scenario(RAMP + """
                And the parameter inflow is between 0 and 1
                And y starts between 0 and 1
                When it runs for 1 s, searching up to 400 runs
                Then always abs(inflow - 0.37) + abs(y - inflow * t - 0.81) > 0.03
                """);
        List<List<Object>> seen = new ArrayList<>();
        for (int threads : new int[] {1, 4}) {
            Plan plan = Plan.of(scenario, new Options(7, false), step -> false);
            plan.soundSetup()
                    .set(
                            Trials.KEY,
                            new SearchTrials(400, threads),
                            Phrases.match(scenario.steps().get(3)).arguments());
            ScenarioResult result = plan.run();
            assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
            assertThat(result.runs()).isGreaterThan(4);
            seen.add(List.of(result.runs(), search(result), Workbench.said(result)));
        }
        assertThat(seen.get(1)).isEqualTo(seen.get(0));
    }

    @Test
    void a_search_finds_a_violation_of_refinement() {
        bench.write("slow.model", "var y = 0\ny' in [0, 1.9]\n");
        String rest = "When it runs for 2 s, searching up to 30 runs\n"
                + "Then the samples refine \"slow.model\" where:\n\"\"\"\ny == abstract.y\n\"\"\"\n";
        String plant = RAMP + "And the plant is sampled every 500 ms\nAnd the parameter inflow is between 1 and ";
        assertThat(bench.run(plant + "2\n" + rest).verdict()).isEqualTo(Verdict.FAIL);
        assertThat(bench.run(plant + "1.8\n" + rest).verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void a_pass_says_how_many_runs_were_tried_and_how_near_they_came() {
        ScenarioResult result = bench.run(
                RAMP
                        + "And the parameter inflow is between 1 and 2\nWhen it runs for 2 s, searching up to 20 runs\nThen always y < 5\n");
        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.runs()).isEqualTo(20);
        assertThat(Workbench.said(result)).contains("Not violated in the 20 runs tried; the least margin was 1,");
        assertThat(search(result).lines().get(0)).contains("not proof");
    }

    @Test
    void each_then_has_its_own_verdict() {
        ScenarioResult result = bench.run(RAMP + """
                And the parameter inflow is between 1 and 2
                When it runs for 2 s, searching up to 20 runs
                Then always y < 3.9
                And always y < 5
                And "always y < 6" is violated
                """);
        assertThat(Workbench.verdicts(result)).containsExactly(Verdict.FAIL, Verdict.PASS, Verdict.INCONCLUSIVE);
        assertThat(Workbench.said(result)).contains("tried before the search stopped");
    }

    @ParameterizedTest
    @CsvSource({
        "'\"always y < 3.9\" is violated;And \"always inflow > 1.1\" is violated', PASS",
        "'\"always y < 3.9\" is violated;And always inflow > 1.1', FAIL",
        "'\"always y < 5\" is violated', FAIL",
        "eventually y > 3, INCONCLUSIVE"
    })
    void runs_that_differ_make_one_verdict(String then, Verdict verdict) {
        ScenarioResult result = bench.run(RAMP
                + "And the parameter inflow is between 1 and 2\nWhen it runs for 2 s, searching up to 20 runs\nThen "
                + then.replace(';', '\n'));
        assertThat(result.verdict()).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x in [-1, 2]                                                   | always x < 1.9
            param a = 1;var x in [a, 2 * a]                                    | always x < 1.9
            var x = 0;x' in [1, 2]                                             | always x < 19
            var x = 0;mode a;x' = 1;may x > 1 goto b;mode b                    | never mode is b and abs(x - 4) < 0.5
            input v in {a, b, c} = a;var x = 0;x' = if v == c then 1 else 0    | always x < 9
            """)
    void what_a_plant_leaves_open_is_searched_and_replays(String model, String requirement) {
        bench.write("open.model", model.replace(';', '\n'));
        String plant = "Given the plant \"open.model\"\n";
        String input = model.startsWith("input") ? "And the input v is one of a, b or c, changing every 5 s\n" : "";
        String then = "\nThen " + requirement;
        assertThat(bench.run(plant + "When it runs for 10 s" + then).verdict()).isEqualTo(Verdict.PASS);
        ScenarioResult found = bench.run(plant + input + "When it runs for 10 s, searching up to 200 runs" + then);
        assertThat(found.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(bench.run(plant + steps(found) + "When it runs for 10 s" + then)
                        .verdict())
                .isEqualTo(Verdict.FAIL);
    }

    @Test
    void a_may_waits_anew_at_each_visit() {
        bench.write(
                "saw.model", "var x = 0\nx' = 1\nmay true do x := 0\n".replace("may true", "mode a\nmay true goto a"));
        ScenarioResult result = bench.run("""
                Given the plant "saw.model"
                And the may on line 4 waits 0.7123 s
                When it runs for 10 s
                Then always x < 1
                """);
        assertThat(judgement(result, 0).robustness()).isCloseTo(1 - 0.7123, within(1e-9));
    }

    @Test
    void a_controller_that_breaks_at_some_point_fails_there() {
        bench.write("plant.model", "input u = 0\nparam k = 1\nvar x = k\n");
        bench.write("root.model", "input x\noutput u = sqrt(x)\n");
        ScenarioResult result = bench.run("""
                Given the plant "plant.model"
                And the controller "root.model" sampled every 1 s
                And the parameter k is between -0.01 and 1
                When it runs for 2 s, searching up to 50 runs
                Then always x < 2
                """);
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(steps(result)).contains("the parameter k is -0.0");
    }

    @Test
    void the_operands_of_an_and_have_their_own_margins() {
        ScenarioResult result = bench.run(RAMP + "And the parameter inflow is between 1 and 1\n"
                + "When it runs for 2 s, searching up to 1 run\nThen always y < 1000 and y > -0.5");
        assertThat(judgement(result, 0).conjuncts()).containsExactly(998.0, 0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            the parameter inflow is between 1 and 2               |                             | nothing searches it
            the parameter inflow is between 2 and 1               | , searching up to 5 runs    | lower bound first
            the parameter inflo is between 1 and 2                | , searching up to 5 runs    | inflow
            the parameter inflow is between 1 and 2               | , searching up to 0 runs    | from 1 to
            the parameter inflow is between 1 and 2               | , searching up to 1e12 runs | from 1 to
            the input u is between 0 and 1, changing every 1 ns   | , searching up to 5 runs    | the limit
            z starts at 1                                         |                             | has no var "z"
            y starts 0.5 of the way up its range                  |                             | no range of start
            the may on line 2 waits 1 s                           |                             | no may on line 2
            """)
    void a_mistake_says_what_would_be_right(String given, String searching, String advice) {
        ScenarioResult result = bench.run(RAMP + "And " + given + "\nWhen it runs for 2 s"
                + Objects.requireNonNullElse(searching, "") + "\nThen always y < 9");
        assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(Workbench.said(result)).contains(advice);
    }

    @Test
    void progress_is_one_line_that_is_wiped_at_the_end() {
        StringWriter terminal = new StringWriter();
        try (Progress progress = new Progress(new PrintWriter(terminal), 9, 0)) {
            progress.ran(2, 0.5);
        }
        String line = "Searching: run 2 of 9, least margin 0.5";
        assertThat(terminal).hasToString("\r" + line + "\r" + " ".repeat(line.length()) + "\r");
    }
}
