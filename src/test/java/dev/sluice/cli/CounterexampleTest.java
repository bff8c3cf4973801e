package dev.sluice.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CounterexampleTest {
    private static final String RAMP = """
            Feature: Ramp
              Scenario: The ramp
                Given the plant "ramp.model"
                And the input u is 1
                And the input idle is 4
                And the parameter gain is between 0.1 and 2
                When it runs for 100 s, searching up to 50 runs
                Then %s
            """;
    private static final String TANK = """
            Feature: Tank
              Scenario: The tank
                Given the plant "tank.model"
                %s
                When it runs for 10 s, searching up to 60 runs
                Then %s
            """;
    private static final String CONTROLLER = "And the controller \"hysteresis.model\" sampled every 100 ms\n";

    @TempDir
    Path scratch;

    private Path home;

    /** What a search found, and the file that it saved. */
    private record Found(Cli cli, JsonNode scenario, Path file, String text) {
        double time() {
            return scenario.at("/requirements/0/violation/time").asDouble();
        }
    }

    @BeforeEach
    void models() throws IOException {
        home = Files.createDirectories(scratch.resolve("my features"));
        Files.writeString(
                home.resolve("ramp.model"), "input u = 0\ninput idle = 0\nparam gain = 1\nvar x = 0\nx' = gain * u\n");
        for (String model : List.of("tank.model", "hysteresis.model", "allowed.model")) {
            Files.copy(Path.of("features/water-tank", model), home.resolve(model));
        }
    }

    private Found search(String feature) throws IOException {
        return replayed(Cli.check(scratch, Files.writeString(home.resolve("a.feature"), feature), "--seed", 5));
    }

    private Found replayed(Cli cli) throws IOException {
        assertEquals(1, cli.exit(), cli.out());
        JsonNode scenario = cli.results().at("/scenarios/0");
        assertTrue(scenario.at("/counterexample/replays").asBoolean(), cli.out());
        assertTrue(scenario.at("/counterexample/shrinkRuns").asInt() <= 400);
        Path file = Path.of(scenario.at("/counterexample/file").asText());
        String text = Files.readString(file);
        assertFalse(text.contains("searching"), text);

        Cli again = Cli.check(scratch, file);

        assertEquals(1, again.exit(), again.out());
        JsonNode replay = again.results().at("/scenarios/0");
        assertEquals(1, replay.get("runs").asInt());
        assertEquals(scenario.findValues("violation"), replay.findValues("violation"), text);
        return new Found(cli, scenario, file, text);
    }

    private List<Path> saved() throws IOException {
        try (Stream<Path> files = Files.list(scratch.resolve("reports/counterexamples"))) {
            return files.filter(file -> file.toString().endsWith(".feature")).toList();
        }
    }

    @Test
    void a_parameter_is_shrunk_to_a_bound_and_the_run_to_just_past_the_violation() throws IOException {
        Found found = search(RAMP.formatted("always x <= 150"));

        assertEquals(75, found.time(), 1e-6);
        assertTrue(found.text().contains("the parameter gain is 2\n"), found.text());
        assertTrue(found.text().contains("When it runs for 80 s\n"), found.text());
        assertTrue(found.text().contains("the input u is 1\n"), found.text());
        assertFalse(found.text().contains("idle"), found.text());
        assertTrue(found.text().contains("a.feature:2 with seed 5."), found.text());
        assertTrue(
                found.cli().out().contains("sluice check " + found.file()),
                found.cli().out());
    }

    @ParameterizedTest
    @ValueSource(strings = {"x reaches 500 within 95 s", "the formula \"eventually[0:95](x >= 500)\" holds"})
    void a_run_is_not_cut_to_where_its_deadline_is_pending(String requirement) throws IOException {
        assertTrue(search(RAMP.formatted(requirement)).text().contains("When it runs for 100 s\n"));
    }

    @Test
    void a_run_is_not_cut_to_where_another_requirement_is_pending() throws IOException {
        Found found = search(RAMP.formatted("always x <= 0.1\nAnd whenever t == 0, t >= 58 within 70 s"));

        assertEquals("pass", found.scenario().at("/requirements/1/verdict").asText());
        assertTrue(found.scenario().at("/counterexample/duration").asDouble() >= 58);
    }

    @Test
    void every_requirement_that_was_found_violated_stays_so() throws IOException {
        Found found =
                search(RAMP.formatted("always gain * x <= 0.5\nAnd always t < 50 or gain < 0.11 and x < 0 or x < 1"));

        assertEquals(
                2, found.scenario().findValues("violation").size(), found.cli().out());
    }

    @Test
    void backgrounds_outlines_tables_mappings_tags_and_tolerances_are_kept() throws IOException {
        Found found = search("""
                @plant
                Feature: All of it
                  Background:
                    Given the plant "ramp.model"
                    And the parameter gain is 0
                    And the tolerance is 1e-7
                    When it runs for 20 s, searching up to 30 runs
                  Rule: A rule
                    Background:
                      Given the mapping:
                        ```
                        # \"""
                        twice = 2 * x
                        ```
                    @safety
                    Scenario Outline: ../<name>
                      Given the parameter gain is between 0.5 and 1
                      And the input u follows:
                        | time [ms] | value  |
                        | 2000      | <rate> |
                      Then always twice <= 3
                      And "always x < 1000" is violated
                      Examples:
                        | name                       | rate |
                        | one\\nThen always x < 0\\n@a | 3    |
                """);

        assertEquals(3, found.time(), 1e-5);
        for (String kept : List.of("@plant @safety\n", "the tolerance is 1e-7", "twice = 2 * x", "| 2000      | 3 ")) {
            assertTrue(found.text().contains(kept), found.text());
        }
        assertFalse(found.text().contains("\nThen") || found.text().contains("gain is 0\n"), found.text());
        assertEquals(List.of(found.file()), saved());
    }

    @Test
    void only_the_fault_that_matters_is_kept() throws IOException {
        Found found = search(TANK.formatted(CONTROLLER + """
                And the sensor level has noise of up to 0.001
                And the sensor level has a bias of between -1 and 0
                And the actuator valve is delayed by between 1 ms and 10 ms
                """, "always level <= 3"));

        assertEquals(3, found.time(), 1e-6);
        assertEquals(2, found.scenario().at("/counterexample/leftOut").size());
        assertTrue(found.text().contains("a bias of -1\n"), found.text());
        assertFalse(found.text().matches("(?s).*(noise|delayed|fault seed).*"), found.text());
    }

    @Test
    void noise_replays_with_no_seed_on_the_command_line() throws IOException {
        Found found = search(TANK.formatted(
                CONTROLLER + "And the sensor level has noise of up to 0.3",
                "while valve is shut, level stays below 2.55"));

        assertTrue(found.text().contains("the fault seed is"), found.text());
    }

    @Test
    void users_own_steps_are_kept_and_see_the_whole_of_the_shrunk_run() throws IOException {
        String feature = RAMP.formatted("always x <= 150\nAnd my probe reads x as 200 at 100");

        Cli cli = Cli.check(scratch, Files.writeString(home.resolve("a.feature"), feature), "--glue", Ramp.GLUE);
        Cli again = Cli.check(scratch, saved().get(0), "--glue", Ramp.GLUE);

        assertTrue(cli.out().contains(saved().get(0) + " --glue " + Ramp.GLUE), cli.out());
        for (Cli each : List.of(cli, again)) {
            assertEquals(
                    List.of("fail", "pass"),
                    each.results().at("/scenarios/0/requirements").findValuesAsText("verdict"));
        }
    }

    @Test
    void a_refinement_replays() throws IOException {
        Found found = search(TANK.formatted(
                CONTROLLER + "And the parameter inflow is between 0.95 and 1.5",
                "the samples refine \"allowed.model\" where:\n\"\"\"\nlevel == abstract.y\n\"\"\""));

        assertEquals(0.1, found.time(), 1e-9);
    }

    @Test
    void a_command_runs_in_the_original_folder() throws IOException {
        Needs.program("sh");
        Files.writeString(home.resolve("shut.sh"), "while read -r line; do echo '{\"valve\":\"shut\"}'; done\n");

        Found found = search(TANK.formatted(
                "And the controller command \"sh shut.sh\" sampled every 1 s\n"
                        + "And the parameter inflow is between 0.1 and 0.5",
                "always level <= 3"));

        assertEquals(6, found.time(), 1e-6);
    }

    @Test
    void a_controller_that_crashes_is_saved_as_it_was_found() throws IOException {
        Needs.program("sh");
        Files.writeString(home.resolve("crash.sh"), "read -r line; exit 3\n");

        Found found = search(TANK.formatted(
                "And the controller command \"sh crash.sh\" sampled every 1 s\n"
                        + "And the parameter inflow is between 0.1 and 0.5",
                "always level <= 3"));

        assertEquals(0, found.scenario().at("/counterexample/shrinkRuns").asInt(-1));
    }

    @Test
    void a_file_that_does_not_replay_is_not_said_to() throws IOException {
        Needs.program("sh");
        Files.writeString(home.resolve("fickle.sh"), """
                valve=shut; [ -e ../reports/counterexamples ] && valve=open
                while read -r line; do echo "{\\"valve\\":\\"$valve\\"}"; done
                """);
        String feature = TANK.formatted(
                "And the controller command \"sh fickle.sh\" sampled every 1 s\n"
                        + "And the parameter inflow is between 0.4 and 0.5",
                "always level <= 3");

        Cli cli = Cli.check(scratch, Files.writeString(home.resolve("a.feature"), feature));

        assertEquals(1, cli.exit());
        assertFalse(cli.results().at("/scenarios/0/counterexample/replays").asBoolean(true));
        assertTrue(cli.out().contains("did not give the same violation"), cli.out());
    }

    @Test
    void a_scenario_replaces_its_own_file_and_not_a_namesakes() throws IOException {
        Path first = search(RAMP.formatted("always x <= 150")).file();
        assertEquals(first, search("\n\n" + RAMP.formatted("always x <= 140")).file());

        search(RAMP.formatted("always x <= 1") + RAMP.formatted("always x <= 2").replace("Feature: Ramp", ""));

        assertEquals(2, saved().size());
    }

    @Test
    void a_check_of_a_folder_above_passes_saved_files_by_but_not_a_copy() throws IOException {
        search(RAMP.formatted("always x <= 150"));
        Path folder = scratch.resolve("reports/counterexamples");

        assertEquals(1, Cli.check(scratch, scratch).results().get("scenarios").size());
        assertEquals(1, Cli.check(scratch, folder).exit());
        Files.move(folder, home.resolve("counterexamples"));
        assertEquals(2, Cli.check(scratch, home).results().get("scenarios").size());
    }

    @Test
    void a_counterexample_that_cannot_be_saved_is_still_a_failure() throws IOException {
        Files.writeString(Files.createDirectories(scratch.resolve("reports")).resolve("counterexamples"), "");

        Cli cli = Cli.check(scratch, Files.writeString(home.resolve("a.feature"), RAMP.formatted("always x <= 1")));

        assertEquals(1, cli.exit());
        assertTrue(cli.out().contains("could not be saved"), cli.out());
    }

    @Test
    void a_file_of_format_1_still_replays() {
        Cli cli = Cli.check(scratch, "src/test/resources/counterexamples/saved/format-1.feature");

        assertEquals(1, cli.exit(), cli.out());
        assertEquals(
                6.5,
                cli.results().at("/scenarios/0/requirements/0/violation/time").asDouble(),
                1e-6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Given paths are relative to \"nowhere\"\nAnd the plant \"ramp.model\"\n# There is no folder",
                "Given the plant \"ramp.model\"\nAnd paths are relative to \"..\"\n# Make this the first step"
            })
    void a_folder_that_is_missing_or_named_late_is_refused(String steps) throws IOException {
        String feature = "Feature: F\nScenario: S\n" + steps + "\nWhen it runs for 1 s\nThen always x < 1\n";

        Cli cli = Cli.check(scratch, Files.writeString(home.resolve("a.feature"), feature));

        assertEquals(2, cli.exit());
        assertTrue(cli.out().contains(steps.substring(steps.indexOf('#') + 2)), cli.out());
    }

    private Found chase(String name, int seed) throws IOException {
        return replayed(
                Cli.check(scratch, Needs.shared("benchmarks/chasing-cars.feature"), "--name", name, "--seed", seed));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"CC2", "CC3"})
    void chasing_cars_replay(String name) throws IOException {
        assertTrue(chase(name, 1).text().contains("Scenario: " + name));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
    void shrinking_cc1_leaves_at_most_three_changes_of_input(int seed) throws IOException {
        String text = chase("CC1", seed).text();

        assertTrue(text.lines().filter(line -> line.matches(" *\\| [1-9].*")).count() <= 3, text);
    }
}
