package dev.sluice.cli;

import static dev.sluice.cli.Ramp.RUN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.Needs;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
    private static final String THREE =
            "Scenario: Low\n" + RUN + "Then always x < 1\n@safe\nScenario Outline: Under <top>\n" + RUN
                    + "Then always x < <top>\nExamples:\n| top |\n| 3 |\n| 4 |";

    @TempDir
    Path folder;

    @Test
    void every_then_is_reported_after_one_fails() throws IOException {
        Path file =
                Ramp.scenario(folder, "a", RUN + "Then x stays between 0 and 1.5\nAnd always x >= 0\nAnd always x < 1");
        Cli cli = Cli.check(folder, file, "--seed", 7);

        assertThat(cli.exit()).isEqualTo(1);
        assertThat(cli.out())
                .containsSubsequence(
                        "FAIL  a",
                        file + ":2",
                        "  x x stays between 0 and 1.5",
                        file + ":5",
                        "1.5 s",
                        "  ok always x >= 0",
                        "  x always x < 1",
                        "Run again: sluice check " + file + ":2 --seed 7",
                        "Verdict: fail (1 failed).");
        JsonNode scenario = cli.results().at("/scenarios/0");
        assertThat(scenario.get("seed").asInt()).isEqualTo(7);
        assertThat(scenario.get("requirements").findValuesAsText("verdict")).containsExactly("fail", "pass", "fail");
        assertThat(scenario.at("/requirements/0/robustness").asDouble()).isCloseTo(-0.5, within(1e-8));
        assertThat(scenario.at("/requirements/0/violation/time").asDouble()).isCloseTo(1.5, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "always x < 3|0|pass",
                "always x < 1|1|fail",
                "always y < 1|2|error",
                "x stays betwen 0 and 3|2|error",
                "x stays between 0 and 1,5|2|error",
                "whenever x > 1, x > 9 after 5 s|3|inconclusive"
            })
    void the_verdict_sets_the_exit_code(String then, int exit, String verdict) throws IOException {
        Cli cli = Cli.check(folder, Ramp.scenario(folder, "a", RUN + "Then " + then));

        assertThat(cli.exit()).as(cli.out()).isEqualTo(exit);
        assertThat(cli.results().get("verdict").asText()).isEqualTo(verdict);
        assertThat(cli.out() + cli.err()).doesNotContain("\tat ", "Exception");
    }

    @Test
    void a_mistyped_given_gets_a_suggestion() throws IOException {
        Cli cli = Cli.check(folder, Ramp.scenario(folder, "a", RUN.replace("plant", "plnt") + "Then always x < 3"));

        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.out()).contains("a.feature:3", "the plant");
    }

    @Test
    void strict_fails_a_vacuous_pass() throws IOException {
        Path file = Ramp.scenario(folder, "a", RUN + "Then whenever x > 5, x > 9 after 1 s");

        assertThat(Cli.check(folder, file).out()).contains("Warning:", "Verdict: pass (1 passed, 1 warning).");
        assertThat(Cli.check(folder, file, "--strict").exit()).isEqualTo(1);
    }

    @Test
    void lines_tags_and_names_select_scenarios() throws IOException {
        Path file = Ramp.feature(folder, "a", THREE);

        assertThat(names(file + ":5")).containsExactly("Low");
        assertThat(names(file + ":7")).containsExactly("Under 3", "Under 4");
        assertThat(names(file + ":2:14", file + ":14")).containsExactly("Low", "Under 4");
        assertThat(names(file, "--tags", "not @safe")).containsExactly("Low");
        assertThat(names(file, "--tags", "@safe", "--name", "r [4-9]")).containsExactly("Under 4");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a.feature:99||no scenario at this line",
                "empty||has no features",
                "nowhere||no such file",
                "ramp.model||must end in .feature",
                "a.feature|--tags=@saef|@safe",
                "a.feature|--name=(|No scenario matches",
                "a.feature|--tags=(@a|--tags",
                "a.feature|--seed=x|not a seed",
                "a.feature|--bogus|--bogus",
                "a.feature|--classpath=nowhere|no folder or jar",
                "a.feature|--glue=a b|not the name of a package"
            })
    void a_wrong_path_or_option_is_an_error_that_replaces_old_results(String path, String option, String said)
            throws IOException {
        Ramp.feature(folder, "a", THREE);
        Files.createDirectories(folder.resolve("empty"));
        Files.writeString(
                Files.createDirectories(folder.resolve("reports")).resolve("results.json"), "{\"verdict\":\"pass\"}");
        Cli cli = Cli.check(folder, folder + "/" + path, option == null ? "--strict" : option);

        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.out() + cli.err()).contains(said);
        assertThat(cli.results().get("verdict").asText()).isEqualTo("error");
        assertThat(cli.reports().toFile().list())
                .containsExactlyInAnyOrder("results.json", "junit.xml", "summary.md", "index.html");
    }

    @Test
    void a_missing_command_and_an_unwritable_folder_are_errors() throws IOException {
        Path file = Ramp.feature(folder, "a", THREE);

        assertThat(Cli.run().exit()).isEqualTo(2);
        assertThat(Cli.run("check", "--help").exit()).isZero();
        assertThat(Cli.run("check", file, "--reports", file).err()).contains("it is a file");
    }

    @Test
    void a_broken_file_or_an_empty_scenario_hides_no_other_result() throws IOException {
        Ramp.scenario(folder, "a", RUN + "| not gherkin\nnor this");
        Ramp.feature(folder, "b", "Scenario: Empty\nScenario: Sound\n" + RUN + "Then always x < 3");
        Cli cli = Cli.check(folder, folder);

        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.out()).contains("PASS  Sound", "ERROR  Empty", "a.feature:6", "(1 passed, 2 errors)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "ISO-8859-1"})
    void features_are_read_in_other_encodings(String encoding) throws IOException {
        Path file = Ramp.feature(folder, "a b", "Scenario: Under 3 °C\n" + RUN + "Then always x < 3");
        Files.writeString(file, Files.readString(file).replace("\n", "\r\n"), Charset.forName(encoding));

        assertThat(Cli.check(folder, file).out()).contains("PASS  Under 3 °C");
    }

    @Test
    void a_scenario_whose_program_is_missing_is_skipped_and_is_no_pass() throws IOException {
        Path file = Ramp.feature(folder, "a", "@needs:probe\nScenario: Rig\n" + RUN + "Then always x < 3");
        Object[] args = {"check", file, "--reports", folder.resolve("reports")};

        Cli skipped = Cli.runIn(Map.of("PATH", folder.toString()), args);
        assertThat(skipped.exit()).isEqualTo(3);
        assertThat(skipped.out()).contains("SKIP  Rig", "needs the program probe");
        assertThat(skipped.results().get("scenarios")).isEmpty();
        assertThat(Cli.runIn(Map.of("PATH", folder.toString(), "CI", "true"), args)
                        .exit())
                .isEqualTo(2);
        assertThat(Files.createFile(folder.resolve("probe")).toFile().setExecutable(true))
                .isTrue();
        assertThat(Cli.runIn(Map.of("PATH", folder.toString(), "CI", "true"), args)
                        .exit())
                .isZero();
    }

    @Test
    void a_scenario_whose_programs_are_there_is_never_skipped() throws IOException {
        Path probe = Files.createFile(folder.resolve("probe"));
        assertThat(probe.toFile().setExecutable(true)).isTrue();
        String tags = "@needs: @needs:probe,probe @needs:" + probe;
        Path file = Ramp.feature(folder, "a", tags + "\nScenario: Rig\n" + RUN + "Then always x < 1");

        Cli cli = Cli.runIn(Map.of("PATH", folder.toString()), "check", file, "--reports", folder.resolve("reports"));
        assertThat(cli.exit()).as(cli.out()).isEqualTo(1);
    }

    @Test
    void a_feature_whose_ending_is_in_capitals_is_not_passed_over() throws IOException {
        Ramp.scenario(folder, "a", RUN + "Then always x < 3");
        Files.move(Ramp.scenario(folder, "b", RUN + "Then always x < 1"), folder.resolve("c.FEATURE"));

        assertThat(Cli.check(folder, folder).out()).contains("c.FEATURE", "lower case", "(1 passed, 1 error)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"water-tank.feature", "solar-log.feature"})
    void the_shared_examples_pass_unchanged(String name) {
        Needs.program("python3");
        Cli cli = Cli.check(folder, Needs.shared("examples/" + name));

        assertThat(cli.exit()).as(cli.out()).isZero();
    }

    private List<String> names(Object... args) {
        return Cli.check(folder, args).results().findValuesAsText("name");
    }
}
