package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of the steps that compare runs share. */
abstract class RunComparisons {
    static final String SAME = "y == abstract.y";

    Workbench bench;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        bench = new Workbench(folder);
    }

    Judgement judge(String given, String then, String relation) {
        ScenarioResult result = bench.run(given + "\nThen " + then + " where:\n\"\"\"\n" + relation + "\n\"\"\"\n");
        assertThat(result.message()).isEmpty();
        return result.requirements().get(0).judgement();
    }

    /** A model whose y starts at 0 and flips between 0 and 1 at these times. */
    static String flips(double... times) {
        StringBuilder model = new StringBuilder("var y = 0\nvar c = 0\nc' = 1\n");
        for (int i = 0; i < times.length; i++) {
            model.append("mode m" + i + "\n  when c >= " + times[i] + " goto m" + (i + 1) + " do y := 1 - y\n");
        }
        return model + "mode m" + times.length + "\n";
    }

    Judgement models(String run, String specification, int seconds, String slack, String relation) {
        bench.write("c.model", run);
        bench.write("a.model", specification);
        return judge(
                "Given the model \"c.model\"\nWhen it runs for " + seconds + " s",
                "the run refines \"a.model\"" + slack,
                relation);
    }

    static void passes(Judgement judgement) {
        assertThat(judgement.verdict()).as(judgement.toString()).isEqualTo(Verdict.PASS);
    }

    static void failsAt(double time, Judgement judgement) {
        assertThat(judgement.verdict()).as(judgement.toString()).isEqualTo(Verdict.FAIL);
        assertThat(judgement.violation().orElseThrow().time())
                .as(judgement.toString())
                .isCloseTo(time, within(1e-6));
    }
}
