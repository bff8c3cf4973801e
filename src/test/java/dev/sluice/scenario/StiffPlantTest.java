package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StiffPlantTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            slow strictly increases while t >= 0     | PASS
            follower strictly increases while t > 1  | PASS
            settled strictly increases while t > 1   | FAIL
            settled strictly decreases while t > 1   | FAIL
            follower strictly decreases while t > 1  | FAIL
            always sqrt(level) >= 0                  | PASS
            """)
    void rounding_in_a_stiff_flow_decides_no_verdict(String step, String verdict, @TempDir Path folder) {
        Workbench bench = new Workbench(folder);
        bench.write("stiff.model", """
                var settled = 0
                var slow = 0
                var follower = 0
                var level = 1
                settled' = (0.7 - settled * 3) / 1e-6
                slow' = (1 + settled - slow) / 10
                follower' = (slow - follower) / 1e-6
                level' = -sqrt(level)
                """);
        var result = bench.run("Given the plant \"stiff.model\"\nWhen it runs for 60 s\nThen " + step + "\n");
        assertThat(result.verdict().name()).as(Workbench.said(result)).isEqualTo(verdict);
    }
}
