package dev.sluice.scenario;

import static dev.sluice.scenario.Workbench.said;
import static dev.sluice.scenario.Workbench.verdicts;
import static dev.sluice.scenario.Workbench.violationTime;
import static dev.sluice.verdict.Verdict.ERROR;
import static dev.sluice.verdict.Verdict.FAIL;
import static dev.sluice.verdict.Verdict.INCONCLUSIVE;
import static dev.sluice.verdict.Verdict.PASS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sluice.verdict.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AbstractionPhrasesTest {
    private static final String RAMP = "Given the model \"ramp.model\"\nWhen it runs for 4 s\n";
    private static final String STEPPED = "Given the model \"at2.model\"\nWhen it runs for 4 s\n";
    private static final String SAME = "y == abstract.y";

    private Workbench bench;

    @BeforeEach
    void models(@TempDir Path folder) {
        bench = new Workbench(folder);
        bench.write("at2.model", "var y = 0\ny' = 1\nmode a\nwhen y >= 2 goto b\nmode b\n");
        bench.write("stops.model", "var y = 0\ny' = 1\nmode a\nwhen y >= 2 stop\n");
        bench.write("fast.model", "var y = 0\ny' = 2\n");
        bench.write("loose.model", "var y = 0\ny' in [0, 2]\n");
        bench.write("may.model", "var y = 0\ny' = 1\nmode a\nmay y >= 1 goto b\nmode b\n");
    }

    private static String doc(String... lines) {
        return "\n\"\"\"\n" + String.join("\n", lines) + "\n\"\"\"\n";
    }

    private static void expect(ScenarioResult result, Verdict verdict, double time, String... words) {
        assertEquals(verdict, result.verdict(), said(result));
        if (verdict == FAIL) {
            assertEquals(time, violationTime(result, 0), 1e-6, said(result));
        }
        for (String word : words) {
            assertTrue(said(result).contains(word), said(result));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1/3", "1/2", "1", "2", "5/2", "11/4"})
    void the_slow_valve_breaks_the_last_two_clauses_printed_or_repaired(String x0) throws IOException {
        bench.write("slow.model", Files.readString(Path.of("features/paper/slow-valve.model")));
        for (boolean repaired : new boolean[] {true, false}) {
            ScenarioResult result = bench.run("Given the model \"slow.model\"\nAnd the parameter x0 is " + x0
                    + "\nAnd the parameter repaired is " + repaired + "\nAnd the mapping:"
                    + doc("valve = if mode == open then open else shut") + """
                    When it runs for 30 s
                    Then y stays between 0 and 3
                    And y strictly decreases while valve is open
                    And y strictly increases while valve is shut
                    And whenever y == 0, y > 0 after 50 ms
                    """);
            assertEquals(List.of(PASS, PASS, FAIL, FAIL), verdicts(result), said(result));
            assertEquals(0, violationTime(result, 2), 1e-9);
            assertEquals(0.05, violationTime(result, 3), 1e-9);
        }
    }

    @Test
    void a_mapping_serves_a_log() {
        String log = "Given the log \"run.csv\"\nAnd the mapping:"
                + doc("cm = 100 * `Level [m]`", "state = if cm > 300 then high else fine");
        expect(bench.run(log + "Then always state is fine"), FAIL, 2);
        expect(bench.run(log + "Then cm stays between 100 and 400"), PASS, 0);
    }

    @Test
    void a_mapped_name_hides_the_runs_in_a_refinement_too() {
        String then = "Then the samples refine \"fast.model\" where:" + doc(SAME);
        expect(bench.run("Given the mapping:" + doc("y = 2 * y") + RAMP + then), PASS, 0);
        assertEquals(FAIL, bench.run(RAMP + then).verdict());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            z == y    | w = 1 | one = and an expression
            z = yy    | w = 1 | yy
            z = y     | z = 1 | already gives z
            y = 2 * y | z = y | could be the run's signal
            """)
    void a_wrong_mapping_is_refused(String first, String second, String words) {
        expect(bench.run("Given the mapping:" + doc(first, second) + RAMP + "Then always y >= 0"), ERROR, 0, words);
    }

    private ScenarioResult chain(String run, String middle, String top) {
        return bench.run(run + "Then the run refines the chain where:"
                + doc("refines \"" + middle + ".model\":", SAME, "refines \"" + top + ".model\":", "y >= abstract.y"));
    }

    @Test
    void a_chain_that_holds_states_the_composed_relation() {
        expect(chain(STEPPED, "ramp", "loose"), PASS, 0, "y == ramp.y; ramp.y >= loose.y");
    }

    @Test
    void a_chain_names_the_link_that_breaks() {
        assertEquals(FAIL, chain(RAMP, "fast", "ramp").verdict());
        assertTrue(said(chain(RAMP, "fast", "ramp")).startsWith("Link 1, from the run to fast.model, fails"));
        assertTrue(said(chain(RAMP, "ramp", "fast")).startsWith("Link 2, from ramp.model to fast.model, fails"));
    }

    @Test
    void a_chain_fails_where_a_timeline_is_not_nested_or_too_short() {
        expect(chain(STEPPED, "ramp", "at2"), FAIL, 2, "Link 2", "(59)", "Each link's relation holds");
        expect(chain(STEPPED, "stops", "ramp"), FAIL, 2, "Link 1", "stops");
    }

    @Test
    void a_chain_through_a_model_with_choices_is_inconclusive() {
        expect(chain(RAMP, "loose", "ramp"), INCONCLUSIVE, 0, "later links");
        expect(chain(RAMP, "ramp", "may"), INCONCLUSIVE, 0, "many runs");
    }

    @Test
    void a_link_needs_a_heading_and_conditions() {
        expect(bench.run(RAMP + "Then the run refines the chain where:" + doc(SAME)), ERROR, 0, "for each link");
    }

    @Test
    void nesting_goes_one_way_and_needs_a_simulation() {
        expect(bench.run(STEPPED + "Then the run is well-nested in \"ramp.model\""), PASS, 0);
        expect(bench.run(RAMP + "Then the run is well-nested in \"at2.model\""), FAIL, 2, "at2.model switches");
        expect(bench.run("Given the log \"run.csv\"\nThen the run is well-nested in \"at2.model\""), INCONCLUSIVE, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ramp | at2   | 1   | y == abstract.y                      | PASS         | 0    | (72)
            ramp | at2   | 0.8 | y == abstract.y                      | FAIL         | 2    | at2.model switches between
            at2  | loose | 0.8 | y == abstract.y                      | FAIL         | 2    | (63)
            at2  | loose | 1   | y == abstract.y                      | INCONCLUSIVE | 0    | many runs
            ramp | ramp  | 1   | abs(abstract.y - 1.5) >= 0.01        | FAIL         | 1.49 | between two samples
            ramp | ramp  | 1   | sqrt(abs(abstract.y - 2) - 0.1) >= 0 | FAIL         | 2    | (68)
            ramp | stops | 1   | abstract.y >= 0                      | FAIL         | 2    | (69)
            ramp | stops | 1   | y == abstract.y                      | FAIL         | 2    | (70)
            ramp | fast  | 1   | abstract.y - y <= 1.5                | FAIL         | 1.5  | (71.a)
            at2  | ramp  | 1   | mode == a or abstract.y < 0          | FAIL         | 2    | (71.b.1)
            ramp | at2   | 1   | abstract.mode == a                   | FAIL         | 2    | (71.c.1)
            at2  | at2   | 1   | abstract.mode == a                   | FAIL         | 2    | (71.d)
            at2  | at2   | 1   | abstract.mode == a                   | FAIL         | 2    | (72)
            ramp | ramp  | 1   | abstract.y < 4                       | FAIL         | 4    | (71.b.3)
            ramp | ramp  | 1   | abstract.y < 0                       | FAIL         | 0    | does not refine
            """)
    void sampling_names_the_hypothesis_that_fails(
            String run, String model, String period, String relation, Verdict verdict, double time, String words) {
        expect(
                bench.run(RAMP.replace("ramp", run) + "Then sampling every " + period + " s can be trusted against \""
                        + model + ".model\" where:" + doc(relation)),
                verdict,
                time,
                words);
    }

    @Test
    void the_period_is_the_controllers_unless_stated() {
        bench.write(
                "twin.model", "input valve in {shut, open} = shut\nvar y = 0\ny' = if valve == open then -2 else 1\n");
        String then = "When it runs for 10 s\nThen sampling can be trusted against \"twin.model\" where:"
                + doc("level == abstract.y");
        expect(bench.run(Workbench.LOOP + then), PASS, 0, "multiples of");
        expect(bench.run(Workbench.LOOP + then.replace("sampling", "sampling every 1 s")), FAIL, 2.5, "(63)");
        expect(bench.run("Given the model \"tank.model\"\n" + then), ERROR, 0, "State one");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ramp  | log(1 + t) | abs(exp(abstract.y) - 1 - y) <= 1e-9 | PASS         | 0    | every instant
            ramp  | 3 + t / 2  | abstract.y == 3 + y / 2              | PASS         | 0    | every instant
            ramp  | t^2        | abs(abstract.y - 4) > 0.0399         | FAIL         | 1.99 | breaks
            at2   | 4 * t      | abstract.mode == a                   | FAIL         | 0.5  | 2 s of at2.model
            stops | t          | y == abstract.y                      | INCONCLUSIVE | 0    | stops
            loose | t          | y == abstract.y                      | INCONCLUSIVE | 0    | many runs
            ramp  | log(t)     | y == abstract.y                      | ERROR        | 0    | log(1 + t)
            ramp  | sin(t)     | y == abstract.y                      | ERROR        | 0    | never fall
            ramp  | y          | y == abstract.y                      | ERROR        | 0    | function of the time
            """)
    void the_model_is_read_at_a_function_of_the_time(
            String model, String time, String relation, Verdict verdict, double when, String words) {
        expect(
                bench.run(RAMP + "Then the run at t refines \"" + model + ".model\" at " + time + " where:"
                        + doc(relation)),
                verdict,
                when,
                words);
    }
}
