package dev.sluice.cucumber;

import static dev.sluice.cli.Ramp.RUN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Cli;
import dev.sluice.cli.Ramp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnStepsTest {
    @TempDir
    Path folder;

    @Test
    void own_steps_see_the_run_also_after_a_built_in_then_fails() throws IOException {
        Cli cli = check(
                "Given the rig is ready\n" + RUN
                        + "Then always x < 1\nAnd my probe reads x as 0.12345 at 0.12345\nAnd my count is 2001 samples and 1 failures");

        assertThat(verdicts(cli)).as(cli.out()).containsExactly("fail", "pass", "pass");
    }

    @Test
    void built_in_thens_are_judged_after_an_own_then_fails() throws IOException {
        Cli cli = check(RUN + "Then my probe reads x as 5 at 1\nAnd always x < 3\nAnd my sum of 1 and 1 is 2");

        assertThat(cli.exit()).isEqualTo(1);
        assertThat(verdicts(cli)).containsExactly("fail", "pass", "inconclusive");
        assertThat(cli.out()).contains("[the probe]", "--glue " + Ramp.GLUE);
    }

    @Test
    void an_own_step_on_a_log_gets_the_last_row_not_after_the_time() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "time,x\n0,5\n1,6\n2,7\n");
        Cli cli = check("Given the log \"a.csv\"\nThen my probe reads x as 6 at 1.9\nAnd my probe reads x as 7 at 2.1");

        assertThat(verdicts(cli)).as(cli.out()).containsExactly("pass", "error");
        assertThat(cli.out()).contains("no value at 2.1 s");
    }

    @Test
    void a_broken_given_is_an_error_and_starts_no_run() throws IOException {
        Cli cli = check("Given the rig is broken\n" + RUN + "Then always x < 3");

        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.out()).contains("a.feature:3", "no rig today", "Not judged");
    }

    @ParameterizedTest
    @CsvSource({
        "Then my sum of 1 and 1 is 2,0",
        "Then my sum of 1 and 1 is 3,1",
        "Given the rig is ready,2",
        "Then my sum is lost,2"
    })
    void a_scenario_of_own_steps_alone_is_judged_by_them(String step, int exit) throws IOException {
        Cli cli = check(step);

        assertThat(cli.exit()).as(cli.out()).isEqualTo(exit);
    }

    @Test
    void glue_is_found_on_the_given_class_path() throws IOException {
        Path source = Files.writeString(
                folder.resolve("Steps.java"),
                "package acme; public class Steps { @io.cucumber.java.en.Then(\"acme is content\") public void content() {"
                        + " throw new AssertionError(\"after \" + dev.sluice.steps.Run.current().duration()); } }");
        String classes = folder.resolve("classes").toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-nowarn", "-d", classes, source.toString()))
                .isZero();
        Cli cli = Cli.check(
                folder,
                Ramp.scenario(folder, "a", RUN + "Then acme is content"),
                "--glue",
                "acme",
                "--classpath",
                classes);

        assertThat(cli.exit()).as(cli.out()).isEqualTo(1);
        assertThat(cli.out()).contains("after 2.0");
    }

    private Cli check(String steps) throws IOException {
        return Cli.check(folder, Ramp.scenario(folder, "a", steps), "--glue", Ramp.GLUE);
    }

    private static List<String> verdicts(Cli cli) {
        return cli.results().at("/scenarios/0/requirements").findValuesAsText("verdict");
    }
}
