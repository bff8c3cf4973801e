package dev.sluice;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** What a test needs beyond a JDK. Without it the test is skipped, unless {@code CI=true}: then it fails. */
public final class Needs {
    private Needs() {}

    /** A file in the folder of shared material beside the checkout. */
    public static Path shared(String path) {
        Path file = Path.of("..", "shared", path).toAbsolutePath().normalize();
        that(Files.exists(file), "the shared file " + path);
        return file;
    }

    /** A program on the PATH. */
    public static Path program(String name) {
        Optional<Path> found = Stream.of(
                        (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        that(found.isPresent(), "the program " + name);
        return found.orElseThrow();
    }

    public static void that(boolean present, String what) {
        if (!present && "true".equals(System.getenv("CI"))) {
            throw new AssertionError("CI must provide " + what);
        }
        assumeTrue(present, "needs " + what);
    }
}
