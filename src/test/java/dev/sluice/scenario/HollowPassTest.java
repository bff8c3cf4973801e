package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.verdict.Verdict;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulations that would pass while they test less than they seem to. */
class HollowPassTest {
    private static final String OPEN = """
            Given the plant "open.model"
            %s
            When it runs for 1 s%s
            Then always x < 9
            """;

    private Workbench bench;

    @BeforeEach
    void bench(@TempDir Path folder) {
        bench = new Workbench(folder);
        bench.write("sum.model", "input u = 0\nvar x = 0\nlet y = 2 * x\nx' = u\n");
        bench.write("open.model", "var x in [0, 1]\nx' in [1, 2]\nmode a\nmay x > 1 goto b\nmode b\n");
    }

    private ScenarioResult controlled(String statement, String given) {
        bench.write("C.java", """
                import dev.sluice.controller.*;
                public class C implements Controller {
                    public void sample(Signals s) {
                        s.set("u", 1 - s.number("y"));
                        try { if (s.time() >= 2) { %s; } } catch (Exception ignored) {}
                    }
                }
                """.formatted(statement));
        return bench.run("Given the plant \"sum.model\"\nAnd the controller \"C.java\" sampled every 1 s\n" + given
                + "When it runs for 3 s\nThen always x < 9");
    }

    @ParameterizedTest
    @ValueSource(strings = {"System.exit(0)", "Runtime.getRuntime().exit(0)", "Runtime.getRuntime().halt(0)"})
    void a_java_controller_that_exits_fails_its_scenario(String statement) {
        ScenarioResult result = controlled(statement, "");

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.message())
                .contains("At 2 s the controller \"C.java\" exited with status 0.\n    in C.sample (C.java:5)");
    }

    @Test
    void a_fault_on_a_sensor_that_is_never_read_gets_a_warning() {
        String faults = "And the sensor x has a bias of 1\nAnd the sensor y has a bias of 1\n";

        assertThat(controlled("", faults).warnings())
                .singleElement()
                .asString()
                .startsWith("a.feature:5: The controller never read x");
        assertThat(controlled("s.number(\"x\")", faults).warnings()).isEmpty();
    }

    @Test
    void one_run_of_a_plant_with_many_says_what_it_took() {
        assertThat(bench.run(OPEN.formatted("", "")).notes())
                .singleElement()
                .asString()
                .contains("open the start of x, the rate of x, the may on line 4.", "the middle of a range");
        assertThat(bench.run(OPEN.formatted("And x starts at 0\nAnd the may on line 4 waits 1 s", ""))
                        .notes())
                .singleElement()
                .asString()
                .contains("open the rate of x.");
    }

    @Test
    void so_does_a_controller_with_many() {
        bench.write("c.model", "var k in [0, 2]\noutput u = k\n");
        String steps = "Given the plant \"sum.model\"\nAnd the controller \"c.model\" sampled every 1 s\n";

        assertThat(bench.run(steps + "When it runs for 1 s\nThen always x < 1.5")
                        .notes())
                .singleElement()
                .asString()
                .startsWith("The controller has a range");
    }

    @Test
    void a_run_that_stops_early_says_so() {
        bench.write("open.model", "param last = 0.25\nvar x = 0\nx' = 1\nwhen x >= last stop\n");

        assertThat(bench.run(OPEN.formatted("", "")).notes())
                .containsExactly("A model stopped the run at 0.25 s of 1 s, so nothing later was judged.");
        assertThat(bench.run(OPEN.formatted("And the parameter last is 1", "")).notes())
                .isEmpty();
    }

    @Test
    void a_requirement_on_parameters_alone_has_a_margin_that_steers_a_search() {
        bench.write("open.model", "param a = 1\nparam b = 1\nlet x = 9.01 - abs(a - 7.3137) - abs(b - 2.345)\n");
        String ranges = "And the parameter a is between 0 and 10\nAnd the parameter b is between 0 and 10";

        assertThat(bench.run(OPEN.formatted("", ""))
                        .requirements()
                        .get(0)
                        .judgement()
                        .robustness())
                .isCloseTo(6.3137 + 1.345 - 0.01, within(1e-12));
        assertThat(bench.run(OPEN.formatted(ranges, ", searching up to 300 runs"))
                        .verdict())
                .isEqualTo(Verdict.FAIL);
    }

    @Test
    void a_search_assumes_nothing() {
        assertThat(bench.run(OPEN.formatted("", ", searching up to 5 runs")).notes())
                .isEmpty();
    }
}
