package dev.sluice.scenario;

import static dev.sluice.scenario.Workbench.said;
import static dev.sluice.scenario.Workbench.verdicts;
import static dev.sluice.scenario.Workbench.violationTime;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaPhrasesTest {

    @TempDir
    Path folder;

    /** Rows are "x y", a second apart. */
    private ScenarioResult onLog(String rows, String steps) {
        StringBuilder log = new StringBuilder("time,x,y\n");
        int time = 0;
        for (String row : rows.split(", ", -1)) {
            log.append(time++).append(',').append(row.contains(" ") ? row.replace(' ', ',') : row + ",0");
            log.append('\n');
        }
        Workbench bench = new Workbench(folder);
        bench.write("xy.csv", log.toString());
        return bench.run("Given the log \"xy.csv\"\n" + steps);
    }

    private ScenarioResult onTank(String steps) {
        return new Workbench(folder).run(Workbench.LOOP + "When it runs for 5 s\n" + steps);
    }

    private static String holds(String formula) {
        return "Then the formula \"" + formula + "\" holds\n";
    }

    private static Judgement first(ScenarioResult result) {
        return result.requirements().get(0).judgement();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x >= -2                                     | 0                  | PASS         | 2         |
            x == 2 implies y >= 0                       | 2 -1               | FAIL         | 0         | 0
            prev(x > 0) and prev(x > 0)                 | 3, 2, -1           | PASS         | 2         |
            prev(x > 0)                                 | 3, 2, -1           | PASS         | 2         |
            prev(x > 0) and prev(x > 0)                 | 3, -2, 1           | FAIL         | -2        | 2
            always(x > 0)                               | 1                  | PASS         | 1         |
            always(x > 0)                               | 1, NaN, 1          | INCONCLUSIVE | 1         |
            historically(x > 0)                         | 1, -1, 2           | FAIL         | -1        | 1
            y > 0 implies once[2:2](x > 0)              | 3 -9, -1 -9, -1 9  | PASS         | 3         |
            y > 0 implies once[2:2](x > 0)              | -1 -9, 3 -9, 3 9   | FAIL         | -1        | 2
            (x > 0) until[2:3] (y > 0)                  | -1 1, -1 1, -1 1   | FAIL         | -1        | 0
            eventually[0:3](x > 0)                      | -1                 | INCONCLUSIVE | -1        |
            eventually[0:1.5](x > 0)                    | -1, -2, 5          | FAIL         | -1        | 1.5
            eventually(x > 0)                           | -1, 2, 1           | PASS         | 2         |
            eventually(x > 0)                           | -1, -2             | INCONCLUSIVE | -1        |
            not eventually(x > 0)                       | -1, -2             | PASS         | 1         |
            always[0:5](x > 0)                          | 1, 2               | INCONCLUSIVE | 1         |
            always[1:2](x > 0)                          | -1, 2, 3, -1       | PASS         | 2         |
            always[0.2:0.8](x > 0)                      | -1, -1             | INCONCLUSIVE | Infinity  |
            always(x > 0) and always(y > 0)             | 1 1, 1 -1, -2 1    | FAIL         | -2        | 1
            always(x > 0 implies next(y > 0))           | 1 1, 1 -1          | FAIL         | -1        | 1
            always(x > 0 implies always[0:9](y > 0))    | 1 1, -1 1, -1 -3   | FAIL         | -1        | 2
            always(x > 0 implies eventually(y > 0))     | 1 -1, -1 -1        | INCONCLUSIVE | -1        |
            """)
    void verdicts_margins_and_times_on_logs(String formula, String rows, Verdict verdict, double margin, Double time) {
        ScenarioResult result = onLog(rows, holds(formula) + holds(formula));
        assertThat(verdicts(result)).as(said(result)).containsExactly(verdict, verdict);
        assertThat(first(result).robustness()).isCloseTo(margin, within(0.0));
        assertThat(first(result).violation().map(found -> found.time())).isEqualTo(Optional.ofNullable(time));
        assertThat(result.requirements().get(1).judgement())
                .hasToString(first(result).toString());
    }

    /** The level is t up to 2.5 s, falls to 0.5 at 3.5 s, and rises to 2 at 5 s. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            always[0:1.95](level < 2)                                     | PASS         |
            always[2.8:4](level < 2)                                      | PASS         |
            always[0:6](level < 3)                                        | INCONCLUSIVE |
            always[1:2.05](level < 2.03)                                  | FAIL         | 2.03
            eventually[0:1.25](level > 2)                                 | FAIL         | 1.25
            always[0:1](eventually[0:1](always[0:3](level < 2.25)))       | FAIL         | 2.25
            (level < 1.55) until (valve is open)                          | FAIL         | 1.55
            always(rise(valve is open) implies eventually[0:1](level < 1))| PASS         |
            valve is open implies once[0:0.5](level > 2)                  | FAIL         | 3.25
            """)
    void a_simulation_is_judged_between_samples(String formula, Verdict verdict, Double time) {
        ScenarioResult result = onTank(holds(formula));
        assertThat(verdicts(result)).as(said(result)).containsExactly(verdict);
        assertThat(first(result).basis()).isEqualTo(Basis.CONTINUOUS);
        if (time != null) {
            assertThat(violationTime(result, 0)).as(said(result)).isCloseTo(time, within(1e-7));
        }
    }

    @Test
    void prev_is_judged_on_the_samples_of_a_simulation() {
        ScenarioResult result = onTank(holds("prev(level < 1.95)"));
        assertThat(first(result).basis()).isEqualTo(Basis.SAMPLES);
        assertThat(violationTime(result, 0)).isCloseTo(2.1, within(1e-9));
    }

    @Test
    void pending_and_vacuous_instances_are_shown() {
        String response = holds("always(x > 0 implies eventually[0:1](y > 0))");
        Judgement open = first(onLog("1 0, 0 1, 1 0", response));
        assertThat(open.verdict()).isEqualTo(Verdict.PASS);
        assertThat(open.pending()).isEqualTo(1);
        assertThat(open.vacuous()).isFalse();
        assertThat(first(onLog("0, 0", response)).vacuous()).isTrue();
        assertThat(said(onLog("0, 1", holds("x > 0 implies eventually(y > 0)"))))
                .contains("at the start");
    }

    @Test
    void a_nested_failure_on_a_log_names_trigger_deadline_and_culprit() {
        String formula = "always(x > 0 implies eventually[0:1](always[0:1](y > 0 and y < 5)))";
        assertThat(first(onLog("0 0, 1 0, 0 1, 0 7, 0 1", holds(formula))).explanation())
                .startsWith(
                        "The trigger \"x > 0\" held at 1 s (log line 3), with x 1.",
                        "\"always[0:1](y > 0 and y < 5)\" was due by 2 s, but held at no time from 1 s to 2 s.",
                        "\"y > 0 and y < 5\" had to hold all the time from 2 s to 3 s.",
                        "At 3 s (log line 5), \"y < 5\" was false, with y 7.");
    }

    @Test
    void a_nested_failure_on_a_simulation_does_too() {
        ScenarioResult result =
                onTank(holds("always(valve is open implies eventually[0:0.25](always[0:0.1](level < 1)))"));
        assertThat(violationTime(result, 0)).isCloseTo(2.75, within(1e-8));
        assertThat(said(result))
                .contains("The trigger \"valve is open\" held at 2.5 s", "was due by 2.75 s")
                .contains("At 2.75 s, \"level < 1\" was false, with level 2.");
        assertThat(said(onTank(holds("t > 4 implies ((valve is shut) since (level > 2.4))"))))
                .contains("last broke at 2.55 s");
    }

    @Test
    void a_since_tells_when_its_left_side_broke_however_long_ago() {
        String rows = "1 1, 1 0, -4 0, -5 0" + ", 1 0".repeat(5000) + ", 9 0";
        assertThat(said(onLog(rows, holds("x > 8 implies ((x > 0) since (y > 0))"))))
                .contains("\"y > 0\" last held at 0 s (log line 2)", "last broke at 2 s (log line 4)", "with x -4");
    }

    @Test
    void a_specification_of_rtamt_may_be_pasted_in() {
        String lines = "input float x\ninput float y\nreq = x > 0;\nout = always(req -> eventually[0:1](y > 0));\n";
        ScenarioResult result = onLog("1 0, 0 0, 0 1", "Then the formula holds:\n\"\"\"\n" + lines + "\"\"\"\n");
        assertThat(verdicts(result)).as(said(result)).containsExactly(Verdict.FAIL);
        assertThat(violationTime(result, 0)).isEqualTo(1);
    }

    @Test
    void a_doc_string_holds_a_long_formula_and_named_parts() {
        String names = "high = x > 0  # the trigger\nsafe = y > 0\n  and y < 5\nsoon = eventually[0:1](safe)\n\"\"\"\n";
        ScenarioResult result = onLog(
                "0 0, 1 0, 0 7, 0 1",
                "Then the formula \"always(high implies soon)\" holds where:\n\"\"\"\n" + names
                        + "Then the formula holds:\n\"\"\"\nalways(\n  high implies\n  soon\n)\nwhere:\n" + names
                        + "Then \"the formula \"always(high implies soon)\" holds\" is violated at 2 s where:\n\"\"\"\n"
                        + names);
        assertThat(verdicts(result)).as(said(result)).containsExactly(Verdict.FAIL, Verdict.FAIL, Verdict.PASS);
        assertThat(String.join(" ", first(result).explanation())).contains("\"y < 5\" was false", "y 7", "x 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            the formula holds:                 | x > 0; y > 0         | A second formula
            the formula holds:                 | a = x > 0            | needs its formula
            the formula 'a' holds where:       | a = x > 0; y > 0     | Each line here names
            the formula 'a' holds where:       | a = x > 0; a = y > 0 | named twice
            """)
    void no_line_of_a_doc_string_is_ignored(String step, String lines, String message) {
        assertThat(said(onLog("1 1", "Then " + step + "\n\"\"\"\n" + lines.replace("; ", "\n") + "\n\"\"\"\n")))
                .contains(message);
    }
}
