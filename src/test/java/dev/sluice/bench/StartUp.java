package dev.sluice.bench;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Times one tank scenario through the launcher against one empty step in Cucumber's own command line, on a JVM with
 * its default settings. The argument is the launcher, by default the checkout's.
 */
public final class StartUp {
    private static final String GLUE = """
            package bare;
            public class Glue {
                @io.cucumber.java.en.Given("nothing")
                public void nothing() {}
            }
            """;

    private StartUp() {}

    public static void main(String[] args) throws IOException {
        String launcher = args.length > 0 ? args[0] : "./sluice";
        Path folder = Files.createTempDirectory("start-up");
        try {
            Runnable[] tasks = {
                bareCucumber(folder),
                tank(launcher, folder, Path.of("features/water-tank/hysteresis.model")),
                tank(launcher, folder, Path.of("controllers/TankController.java"))
            };
            Timing.best(1, tasks);
            double[] seconds = Timing.best(4, tasks);
            System.out.printf("bare Cucumber           %.2f s%n", seconds[0]);
            System.out.printf("tank, model controller  %.2f s, ratio %.2f%n", seconds[1], seconds[1] / seconds[0]);
            System.out.printf("tank, .java controller  %.2f s, ratio %.2f%n", seconds[2], seconds[2] / seconds[0]);
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }

    private static Runnable bareCucumber(Path folder) {
        String jars = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(jar -> jar.replace('\\', '/').contains("/io/cucumber/") && !jar.contains("junit"))
                .collect(Collectors.joining(File.pathSeparator));
        Path glue = Timing.write(folder, "Glue.java", GLUE);
        ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", folder.toString(), glue.toString());
        Path feature = Timing.write(folder, "bare.feature", "Feature: Bare\nScenario: Bare\nGiven nothing\n");
        return process(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                folder + File.pathSeparator + jars,
                "io.cucumber.core.cli.Main",
                "--glue",
                "bare",
                feature.toString());
    }

    private static Runnable tank(String launcher, Path folder, Path controller) {
        Path feature = Timing.write(folder, controller.getFileName() + ".feature", """
                Feature: Tank
                Scenario: Tank
                  Given the plant "%s"
                  And the controller "%s" sampled every 100 ms
                  When it runs for 60 s
                  Then level stays between 0 and 3
                  And level strictly decreases while valve is open
                  And level strictly increases while valve is shut
                """.formatted(
                        Path.of("features/water-tank/tank.model").toAbsolutePath(), controller.toAbsolutePath()));
        return process(
                launcher,
                "check",
                feature.toString(),
                "--reports",
                folder.resolve("reports").toString());
    }

    private static Runnable process(String... command) {
        return () -> {
            try {
                Process process =
                        new ProcessBuilder(command).redirectErrorStream(true).start();
                byte[] output = process.getInputStream().readAllBytes();
                if (process.onExit().join().exitValue() != 0) {
                    throw new IllegalStateException(
                            List.of(command) + new String(output, java.nio.charset.StandardCharsets.UTF_8));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }
}
