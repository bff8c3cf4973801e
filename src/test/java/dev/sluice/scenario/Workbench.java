package dev.sluice.scenario;

import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.verdict.Verdict;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A temporary folder with a tank, a relay for it and a specification, in which features are written and run. */
record Workbench(Path folder) {
    /** The level is t until the relay opens at 2.5 s; it then falls at 2 a second, to 0.5 at 3.5 s. */
    static final String LOOP = """
            Given the plant "tank.model"
            And the controller "relay.model" sampled every 100 ms
            """;

    Workbench {
        write(folder, "tank.model", """
                input valve in {shut, open} = shut
                param inflow = 1
                var level = 0
                level' = if valve == open then inflow - 3 else inflow
                """);
        write(folder, "relay.model", """
                input level
                param high = 2.45
                output valve = mode
                mode shut
                  when level >= high goto open
                mode open
                  when level <= 0.55 goto shut
                """);
        write(folder, "ramp.model", "param inflow = 1\nparam start = 0\nvar y = start\ny' = inflow\n");
        write(folder, "run.csv", "time,Level [m],valve\n0,1,shut\n1,2,shut\n2,4,open\n3,1,open\n");
    }

    Path write(String name, String text) {
        return write(folder, name, text);
    }

    private static Path write(Path folder, String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    FeatureFile read(String feature) {
        return FeatureFile.read(write("a.feature", feature), "a.feature");
    }

    /** The scenario of these steps, the first of which is on line 3. */
    Scenario scenario(String steps) {
        return read("Feature: F\nScenario: S\n" + steps).scenarios().get(0);
    }

    ScenarioResult run(String steps) {
        return run(scenario(steps));
    }

    static ScenarioResult run(Scenario scenario) {
        return Plan.of(scenario, Options.DEFAULT, step -> false).run();
    }

    static List<Verdict> verdicts(ScenarioResult result) {
        return result.requirements().stream()
                .map(each -> each.judgement().verdict())
                .toList();
    }

    static double violationTime(ScenarioResult result, int requirement) {
        return result.requirements()
                .get(requirement)
                .judgement()
                .violation()
                .orElseThrow()
                .time();
    }

    /** The scenario's message and every explanation. */
    static String said(ScenarioResult result) {
        return Stream.concat(
                        result.message().stream(),
                        result.requirements().stream().flatMap(each -> each.judgement().explanation().stream()))
                .collect(Collectors.joining("\n"));
    }
}
