package dev.sluice.scenario;

import static dev.sluice.scenario.Workbench.verdicts;
import static dev.sluice.scenario.Workbench.violationTime;
import static dev.sluice.verdict.Verdict.FAIL;
import static dev.sluice.verdict.Verdict.INCONCLUSIVE;
import static dev.sluice.verdict.Verdict.PASS;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogPhrasesTest {
    private Workbench bench;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        bench = new Workbench(folder);
        bench.write("a.csv", "t,x,y,mode\n0,1,1,run\n0.3,-999,-999,fault\n0.4,1,1,run\n5,1,1,run\n");
    }

    private ScenarioResult run(String steps) {
        return bench.run("Given the log 'a.csv'\n" + steps);
    }

    @Test
    void a_gap_fails_only_a_shorter_limit() {
        ScenarioResult result =
                run("Then the samples are at most 4.6 s apart\nAnd the samples are at most 2 s apart\n");
        assertThat(verdicts(result)).containsExactly(PASS, FAIL);
        assertThat(violationTime(result, 1)).isEqualTo(5);
    }

    @Test
    void what_depends_on_a_long_gap_is_inconclusive() {
        assertThat(verdicts(run("""
                And gaps longer than 2 s are missing data
                Then always x < 2
                And within 1 s x < 0
                And within 3 s x > 5
                And the samples are at most 2 s apart
                """))).containsExactly(INCONCLUSIVE, PASS, INCONCLUSIVE, FAIL);
    }

    @Test
    void a_window_that_holds_only_part_of_a_damaged_stretch_is_not_decided() {
        bench.write("a.csv", "t,x\n0,1\n1,1\n@@\n@@\n@@\n5,1\n6,2\n");
        assertThat(verdicts(run("""
                Then after 2.5 s, x stays below 3
                And the formula "always(x > 1 implies once[2:3](x < 0))" holds
                And after 5 s, x stays below 3
                And the samples are at most 1.5 s apart
                """))).containsExactly(INCONCLUSIVE, INCONCLUSIVE, PASS, FAIL);
    }

    @Test
    void a_code_is_missing_in_one_signal_or_in_all() {
        String thens = "Then always x > 0\nAnd always y > 0\n";
        assertThat(verdicts(run("And -999 means missing in x\n" + thens))).containsExactly(INCONCLUSIVE, FAIL);
        assertThat(verdicts(run("And the value -999 means missing\n" + thens)))
                .containsExactly(INCONCLUSIVE, INCONCLUSIVE);
        assertThat(verdicts(run("And 'fault' means missing\nThen always mode is run\n")))
                .containsExactly(INCONCLUSIVE);
    }
}
