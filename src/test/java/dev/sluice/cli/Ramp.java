package dev.sluice.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Small features about a plant whose {@code x} is the time, for 2 s. */
public final class Ramp {
    public static final String GLUE = "dev.sluice.cucumber.glue";

    /** Lines 3 and 4 of a feature, so that its first Then is at line 5. */
    public static final String RUN = "Given the plant \"ramp.model\"\nWhen it runs for 2 s\n";

    private Ramp() {}

    /** Writes the model and a feature with one scenario, at line 2. */
    public static Path scenario(Path folder, String name, String steps) throws IOException {
        return feature(folder, name, "Scenario: " + name + "\n" + steps);
    }

    public static Path feature(Path folder, String name, String body) throws IOException {
        Files.writeString(folder.resolve("ramp.model"), "param rate = 1\nvar x = 0\nx' = rate\n");
        return Files.writeString(folder.resolve(name + ".feature"), "Feature: Ramp\n" + body + "\n");
    }
}
