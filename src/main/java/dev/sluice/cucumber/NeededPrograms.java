package dev.sluice.cucumber;

import dev.sluice.scenario.gherkin.Scenario;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** Tags such as {@code @needs:gcc}, which name a program that a scenario cannot run without. */
@API(status = API.Status.INTERNAL)
public final class NeededPrograms {
    private static final String TAG = "@needs:";

    private NeededPrograms() {}

    /** Why the scenario cannot run here, if it cannot. */
    public static Optional<String> missing(Scenario scenario, Map<String, String> environment) {
        return scenario.tags().stream()
                .filter(tag -> tag.startsWith(TAG))
                .flatMap(tag -> Stream.of(tag.substring(TAG.length()).split(",", -1)))
                .filter(program -> !program.isEmpty() && !onPath(program, environment))
                .findFirst()
                .map(program -> "It needs the program " + program + ", which is not on the PATH.");
    }

    private static boolean onPath(String program, Map<String, String> environment) {
        String folders = environment.getOrDefault("PATH", environment.getOrDefault("Path", ""));
        List<String> endings = List.of((";" + environment.getOrDefault("PATHEXT", "")).split(";", -1));
        return Stream.of(folders.split(File.pathSeparator, -1))
                .anyMatch(folder -> endings.stream().anyMatch(ending -> executable(folder, program + ending)));
    }

    private static boolean executable(String folder, String name) {
        try {
            Path file = Path.of(folder).resolve(name);
            return Files.isRegularFile(file) && Files.isExecutable(file);
        } catch (InvalidPathException noSuchName) {
            return false;
        }
    }
}
