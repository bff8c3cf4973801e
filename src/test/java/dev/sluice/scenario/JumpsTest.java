package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Signals that jump with no change of mode, where the jump meets a deadline, a scope's edge or another jump. */
class JumpsTest {
    @TempDir
    Path folder;

    private Judgement judge(String step) {
        Workbench bench = new Workbench(folder);
        bench.write("waves.model", """
                var x = 0
                var v = 1
                x' = v
                v' = -x
                let square = if mod(t, 1) < 0.5 then 1 else 0
                let pulse = if mod(t, 0.1) < 0.03 then 1 else 0
                let stair = floor(t / 0.1)
                let late = if t > 2 then 1 else 0
                let root = if x > 0 then sqrt(x) else 0
                """);
        return bench.run("Given the plant \"waves.model\"\nWhen it runs for 8 s\nThen " + step)
                .requirements()
                .get(0)
                .judgement();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "whenever square == 1, square == 1 after 1 s",
                "whenever pulse == 0, pulse == 0 after 700 ms",
                "whenever pulse == 0, pulse == 1 within 70 ms",
                "pulse dwells for at least 30 ms",
                "between 0.3 s and 0.32 s, always pulse == 1",
                "after 0.3 s, always stair >= 3",
                "before 0.5 s, always (if t < 0.5 then 1 else 0) > 0.5",
                "while x >= 1, always v == 0",
                "root stays between 0 and 1"
            })
    void a_jump_lies_at_its_root(String step) {
        Judgement found = judge(step);

        assertThat(found.verdict()).as("%s", found).isEqualTo(Verdict.PASS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            whenever t == 1, late == 1 after 1 s           @ 2
            late reaches 1 within 2 s                      @ 2
            late changes by at most 1000 per second        @ 2
            whenever pulse == 0, pulse == 1 within 69.9 ms @ 0.0999
            pulse dwells for at least 30.1 ms              @ 0.13
            t - stair strictly increases while true        @ 0.1
            after x >= 1, x stays below 0.5                @ 1.5707963267949
            """)
    void a_violation_at_a_jump_has_its_time(String step, double time) {
        assertThat(judge(step).violation().orElseThrow().time()).isCloseTo(time, within(1e-10));
    }

    @Test
    void the_margin_next_to_a_jump_is_its_limit() {
        assertThat(judge("always mod(t, 0.3) < 1").robustness()).isCloseTo(0.7, within(1e-12));
        assertThat(judge("while x < 1, always x < 3").robustness()).isCloseTo(2, within(1e-9));
    }
}
