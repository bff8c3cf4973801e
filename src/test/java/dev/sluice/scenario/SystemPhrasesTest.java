package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.verdict.Verdict;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SystemPhrasesTest {
    private static final String RISE = "var y = 0;mode up;y' = 1;";
    private static final String EQUAL = "And the relation:\n\"\"\"\ny == abstract.y\n\"\"\"\n";

    @TempDir
    Path folder;

    private ScenarioResult run(String concrete, String abstraction, String then) {
        Workbench bench = new Workbench(folder);
        bench.write("c.model", (RISE + concrete + ";mode flat").replace(';', '\n'));
        bench.write("a.model", (RISE + abstraction + ";mode flat").replace(';', '\n'));
        return bench.run("Given the concrete system is \"c.model\" unfolded to 4 s, trying every 1 s\n"
                + "And the abstract system is \"a.model\" unfolded to 4 s, trying every 1 s\n"
                + (then.contains("hypotheses") ? EQUAL.replace("y ==", "mode == abstract.mode and y ==") : EQUAL)
                + "Then " + then);
    }

    @ParameterizedTest
    @CsvSource({
        "may y == 1 goto flat, may y == 1 or y == 2 goto flat, PASS",
        "may y == 1 or y == 2 goto flat, may y == 1 goto flat, FAIL",
        "invariant y <= 2;may y >= 2 goto flat, when y >= 2 goto flat, PASS",
        "when y >= 2 goto flat, may y >= 1 goto flat, PASS",
        "when y >= 2.5 goto flat, may y >= 1 goto flat, INCONCLUSIVE",
        "may y >= 1 goto flat, may y >= 1 goto flat, INCONCLUSIVE",
        "may y >= 1 goto flat, when y >= 2 goto flat, FAIL",
        "when y >= 0.0001 goto up do y := 0, when y >= 2 goto flat, ERROR"
    })
    void finite_choices_are_exact_and_sampled_ones_claim_no_more(
            String concrete, String abstraction, Verdict expected) {
        for (String then : List.of(
                "the concrete runs refine the abstract runs",
                "the greatest simulation relates the initial configurations")) {
            ScenarioResult result = run(concrete, abstraction, then);
            assertThat(result.verdict()).as(Workbench.said(result)).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "the relation meets the initialization condition",
        "the systems meet the sampling hypotheses at a period of 1 s",
        "the greatest preservation relates the initial configurations",
        "the relation is a synchronous simulation"
    })
    void a_check_holds_between_equal_systems_and_fails_between_others(String then) {
        String own = "when y >= 2 goto flat";
        String other = then.contains("initialization") ? "when y >= 1 goto up do y := 0" : "when y >= 1.5 goto flat";
        assertThat(run(own, own, then).verdict()).isEqualTo(Verdict.PASS);
        assertThat(run(then.contains("initialization") ? own + ";when t >= 0 goto flat" : own, other, then)
                        .verdict())
                .isEqualTo(Verdict.FAIL);
    }

    @Test
    void a_requirement_on_a_run_is_refused() {
        assertThat(Workbench.said(run("", "", "always t >= 0"))).contains("has none");
    }

    @ParameterizedTest
    @CsvSource({
        "| b | 1 | 2 | 0 | | z |, No row is named",
        "| b | 1 | 2 | on | | |, one kind",
        "| b | 1 | 2 | 0 | yes | |, time 0",
        "| a | 1 | 2 | 0 | | |, of its own"
    })
    void a_bad_row_is_refused_with_its_line(String row, String message) {
        ScenarioResult result = new Workbench(folder)
                .run(
                        "Given the concrete system:\n| name | from | to | y | initial | next |\n| a | 0 | 1 | 0 | yes | b |\n"
                                + row + "\nThen the relation is a simulation");
        assertThat(Workbench.said(result)).contains("a.feature:6", message);
    }
}
