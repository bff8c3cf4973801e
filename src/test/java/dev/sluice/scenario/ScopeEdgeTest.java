package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.verdict.Verdict;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScopeEdgeTest {
    @Test
    void a_scope_that_opens_or_closes_at_a_switch_sees_nothing_of_the_other_side(@TempDir Path folder) {
        Workbench bench = new Workbench(folder);
        bench.write("step.model", "input u = 0\nvar x = 0\nx' = u\n");
        for (String at : List.of("0.0003", "0.7", "2.5", "7", "33.3", "380", "560", "86400")) {
            ScenarioResult result = bench.run("""
                    Given the plant "step.model"
                    And the input u follows:
                      | AT | 1 |
                    When it runs for 90000 s
                    Then after AT s, u stays above 0.5
                    And before AT s, u stays below 0.5
                    And between AT s and 90000 s, u > 0.5
                    And while t >= AT, u stays above 0.5
                    And after AT s, x strictly increases while true
                    And between 0 s and AT s, u stays below 0.5
                    """.replace("AT", at));
            assertThat(Workbench.verdicts(result))
                    .as(Workbench.said(result))
                    .containsExactly(
                            Verdict.PASS, Verdict.PASS, Verdict.PASS, Verdict.PASS, Verdict.PASS, Verdict.FAIL);
            assertThat(result.requirements().subList(0, 4))
                    .extracting(each -> each.judgement().robustness())
                    .containsOnly(0.5);
        }
    }
}
