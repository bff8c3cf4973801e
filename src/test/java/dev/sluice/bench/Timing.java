package dev.sluice.bench;

import dev.sluice.cli.Cli;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** What the benchmarks of whole runs share. */
final class Timing {
    private Timing() {}

    /** The least time in seconds that each task took, taking turns so that all meet the same load. */
    static double[] best(int rounds, Runnable... tasks) {
        double[] best = new double[tasks.length];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < tasks.length; i++) {
                long start = System.nanoTime();
                tasks[i].run();
                best[i] = Math.min(best[i], (System.nanoTime() - start) / 1e9);
            }
        }
        return best;
    }

    static Path write(Path folder, String name, String text) {
        try {
            Path file = Files.writeString(folder.resolve(name), text);
            file.toFile().deleteOnExit();
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Checks a scenario that must pass. */
    static Runnable check(Path folder, String name, String steps) {
        Path feature = write(folder, name + ".feature", "Feature: Speed\nScenario: Speed\n" + steps);
        return () -> {
            Cli result = Cli.check(folder, feature);
            if (result.exit() != 0) {
                throw new IllegalStateException(result.out() + result.err());
            }
        };
    }
}
