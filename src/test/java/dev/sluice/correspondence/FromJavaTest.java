package dev.sluice.correspondence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.steps.Steps;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of check can be called through the stable API. */
class FromJavaTest {
    private static final String RUN = "Given the model \"a.model\";When it runs for 2 s;Then ";
    private static final String SAME = ";```;y == abstract.y;```";
    private static final String SYSTEMS = "Given the concrete system is \"a.model\" unfolded to 2 s;"
            + "And the abstract system is \"b.model\" unfolded to 2 s;And the relation:" + SAME + ";Then ";

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                RUN + "the samples refine \"b.model\" where:" + SAME,
                RUN + "the run refines \"b.model\" where:" + SAME,
                RUN + "the run refines \"b.model\" within 100 ms where:" + SAME,
                RUN + "the run is well-nested in \"b.model\"",
                RUN + "the run refines the chain where:;```;refines \"b.model\":;  y == abstract.y;```",
                RUN + "the run at t refines \"b.model\" at t where:" + SAME,
                RUN + "sampling every 1 s can be trusted against \"b.model\" where:" + SAME,
                SYSTEMS + "the concrete runs refine the abstract runs",
                SYSTEMS + "the systems are well nested"
            })
    void a_model_corresponds_to_itself_and_not_to_one_that_turns_early(String steps, @TempDir Path folder)
            throws IOException {
        String turning = "var y = 0\nmode up\ny' = 1\nwhen y >= %s goto down\nmode down\ny' = -1\n";
        Files.writeString(folder.resolve("a.model"), turning.formatted(1));
        for (double peak : new double[] {1, 0.5}) {
            Files.writeString(folder.resolve("b.model"), turning.formatted(peak));

            assertThat(Steps.judge(folder, steps.replace(';', '\n')))
                    .map(Judgement::verdict)
                    .containsExactly(peak == 1 ? Verdict.PASS : Verdict.FAIL);
        }
    }
}
