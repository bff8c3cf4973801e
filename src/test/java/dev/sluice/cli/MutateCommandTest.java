package dev.sluice.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MutateCommandTest {
    private final Path folder;

    MutateCommandTest(@TempDir Path folder) throws IOException {
        this.folder = folder;
        for (String model : new String[] {"tank.model", "hysteresis.model"}) {
            Files.copy(Path.of("features/water-tank", model), folder.resolve(model));
        }
    }

    private Path feature(String rest) throws IOException {
        return Files.writeString(folder.resolve("a.feature"), """
                Feature: F
                Scenario: S
                Given the plant "tank.model"
                And the controller "hysteresis.model" sampled every 100 ms
                """ + rest);
    }

    private Map<String, String> fates(String rest, int exit) throws IOException {
        Cli run = Cli.run("mutate", "--json", feature(rest));
        assertEquals(exit, run.exit(), run.out());
        Map<String, String> fates = new HashMap<>();
        new ObjectMapper()
                .readTree(run.out())
                .at("/scenarios/0/mutants")
                .forEach(mutant -> fates.put(
                        mutant.get("step").asText().replace("the actuator valve is ", ""),
                        mutant.get("fate").asText()));
        return fates;
    }

    @Test
    void both_bounds_catch_every_mutant() throws IOException {
        Cli run = Cli.run("mutate", feature("When it runs for 30 s\nThen level stays between 0 and 3"));
        assertEquals(0, run.exit(), run.out());
        assertTrue(run.out().contains("by line 6: level stays between 0 and 3"), run.out());
    }

    @Test
    void a_missed_demand_for_coverage_catches_nothing() throws IOException {
        Map<String, String> fates =
                fates("When it runs for 30 s\nThen always level <= 3\nAnd every mode of the controller is covered", 1);
        assertEquals("survived", fates.get("stuck at open"));
        assertEquals("caught", fates.get("stuck at shut"));
    }

    @Test
    void an_upper_bound_alone_lets_an_open_valve_survive() throws IOException {
        Map<String, String> fates = fates("When it runs for 30 s\nThen always level <= 3", 1);
        assertEquals("survived", fates.get("stuck at open"));
        assertEquals("caught", fates.get("stuck at shut"));
    }

    @Test
    void a_valve_that_never_opens_is_not_changed_by_sticking_shut() throws IOException {
        assertEquals(
                "no effect",
                fates("When it runs for 2 s\nThen level stays between 0 and 3", 0)
                        .get("stuck at shut"));
    }

    @Test
    void an_inconclusive_mutant_is_not_caught() throws IOException {
        String pending = "When it runs for 4 s\nThen whenever level > 2, level < 1 within 2.5 s";
        assertEquals("inconclusive", fates(pending, 1).get("stuck at shut"));
    }

    @Test
    void a_reference_controller_is_not_mutated() throws IOException {
        Map<String, String> fates = fates(
                "When it runs for 9 s\nThen the run matches the controller \"hysteresis.model\" where:\n"
                        + "\"\"\"\nlevel == baseline.level\n\"\"\"\n",
                0);
        assertEquals("caught", fates.get("inverted"));
    }

    @Test
    void a_mutant_is_searched_as_its_scenario_is() throws IOException {
        Map<String, String> fates = fates(
                "And the sensor level has noise of between 0 and 0.05\n"
                        + "When it runs for 9 s, searching up to 5 runs\nThen always level < 3",
                1);
        assertEquals("caught", fates.get("stuck at shut"));
        assertEquals("survived", fates.get("stuck at open"));
    }

    @Test
    void nothing_to_mutate_is_an_error() throws IOException {
        assertEquals(Map.of(), fates("When it runs for 9 s\nThen \"always level < 1\" is violated", 2));
        assertEquals(Map.of(), fates("When it runs for 9 s\nThen always level < 1", 2));
        assertEquals(Map.of(), fates("When it runs for 9 s\nThen always levle < 1", 2));
    }
}
