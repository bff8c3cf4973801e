package dev.sluice.cli;

import dev.sluice.report.ConsoleText;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code sluice init}. The project's controller is a model, so that it runs where there is no compiler. */
@Command(
        name = "init",
        description = "Write a small project that passes, to edit into your own.",
        footer = {"  sluice init", "  sluice init heating"})
final class InitCommand implements Callable<Integer> {
    private record Starter(String name, String role) {}

    private static final List<Starter> FILES = List.of(
            new Starter("heating.feature", "the requirements"),
            new Starter("room.model", "the plant"),
            new Starter("thermostat.model", "the controller"),
            new Starter("comfort.model", "an abstract specification"));

    @Parameters(arity = "0..1", paramLabel = "DIR", description = "Where to write it (default: here).")
    Path project = Path.of("");

    private final PrintWriter out;

    InitCommand(PrintWriter out) {
        this.out = out;
    }

    @Override
    public Integer call() {
        Path features = project.resolve("features");
        for (Starter file : FILES) {
            if (Files.exists(features.resolve(file.name()), LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(
                        Place.of(features.resolve(file.name()).toString()),
                        "This file exists, so nothing was written. Name another folder, as in: sluice init DIR");
            }
        }
        try {
            write(features);
        } catch (IOException refused) {
            throw new InputException(
                    Place.of(features.toString()),
                    "Cannot write here: " + cause(refused) + ". Name a folder that you can write to.");
        }
        out.print("Wrote in " + features + ":\n");
        FILES.forEach(file -> out.printf("  %-18s%s\n", file.name(), file.role()));
        out.print("\nNext:\n");
        if (!project.normalize().toString().isEmpty()) {
            out.print("  " + ConsoleText.command(List.of("cd", project.toString())) + "\n");
        }
        out.print("  sluice check\n\nThen open features/heating.feature: its comments say what to break.\n");
        return 0;
    }

    private static void write(Path features) throws IOException {
        if (!Files.isDirectory(features)) {
            Files.createDirectories(features);
        }
        for (Starter file : FILES) {
            try (InputStream text = InitCommand.class.getResourceAsStream("starter/" + file.name())) {
                Files.copy(Objects.requireNonNull(text), features.resolve(file.name()));
            }
        }
    }

    private static String cause(IOException refused) {
        if (refused instanceof AccessDeniedException) {
            return "permission is denied";
        }
        if (refused instanceof FileAlreadyExistsException taken) {
            return taken.getFile() + " is in the way";
        }
        return refused instanceof FileSystemException named && named.getReason() != null
                ? named.getReason()
                : String.valueOf(refused.getMessage());
    }
}
