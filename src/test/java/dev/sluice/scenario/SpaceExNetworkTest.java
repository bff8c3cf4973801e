package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.verdict.Verdict;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two instances of one component, which run apart, or as a product if they share a label. */
class SpaceExNetworkTest {
    /** Each lamp may come on from 1 s, and must by its limit. */
    private static final String LAMPS = """
            <sspaceex>
            <component id="lamp">
            <param name="c" type="real" local="true"/><param name="limit" type="real" dynamics="const"/>
            <param name="reset" type="label" local="false"/>
            <location id="1" name="dark"><invariant>c &lt;= limit</invariant><flow>c' == 1</flow></location>
            <location id="2" name="lit"/>
            <transition source="1" target="2"><guard>c &gt;= 1</guard></transition>
            </component>
            <component id="sys">
            <param name="one" type="label"/><param name="two" type="label"/>
            <bind component="lamp" as="a"><map key="limit">2</map><map key="reset">one</map></bind>
            <bind component="lamp" as="b"><map key="limit">4</map><map key="reset">%s</map></bind>
            </component>
            </sspaceex>
            """;

    @TempDir
    Path folder;

    private ScenarioResult run(String label, String steps) {
        Workbench bench = new Workbench(folder);
        bench.write("lamps.xml", LAMPS.formatted(label));
        bench.write("lamps.cfg", "system = sys\ninitially = \"a.c==0 & b.c==0 & loc(a)==dark & loc(b)==dark\"\n");
        return bench.run("Given the plant \"lamps.xml\"\n" + steps);
    }

    @ParameterizedTest
    @ValueSource(strings = {"one", "two"})
    void what_one_instance_covers_does_not_count_for_the_other(String label) {
        String demands = "Then every mode of the plant is covered\nAnd every transition of the plant is covered";
        ScenarioResult early = run(label, "When it runs for 3 s\n" + demands);

        assertThat(Workbench.verdicts(early)).containsExactly(Verdict.FAIL, Verdict.FAIL);
        assertThat(Workbench.said(early))
                .contains("3 of 4 modes", "lamps.xml:6: mode lit of b")
                .contains("1 of 2 transitions", "lamps.xml:7: transition from dark to lit of b");
        assertThat(run(label, "When it runs for 5 s\n" + demands).verdict()).isEqualTo(Verdict.PASS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"one", "two"})
    void each_instance_has_a_wait_of_its_own(String label) {
        String order = "Then never a.mode == dark and b.mode == lit";
        ScenarioResult fixed = run(label, "And the may of b on line 7 waits 1.25 s\nWhen it runs for 5 s\n" + order);

        assertThat(Workbench.violationTime(fixed, 0)).isEqualTo(1.25);
        assertThat(run(label, "When it runs for 5 s, searching up to 30 runs\n" + order)
                        .verdict())
                .isEqualTo(Verdict.FAIL);
        assertThat(run(
                                label,
                                "And the may on line 7 waits 3 s\nWhen it runs for 5 s, searching up to 30 runs\n"
                                        + order)
                        .verdict())
                .isEqualTo(Verdict.PASS);
    }
}
