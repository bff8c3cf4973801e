package dev.sluice.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** {@code sluice check} of a bound on ten million rows, in a new JVM with a 256 MB heap, against mawk. */
public final class LongLog {
    private LongLog() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("long-log");
        Path log = Timing.write(folder, "long.csv", "");
        try (Writer out = Files.newBufferedWriter(log)) {
            out.write("time,level,flow,temperature\n");
            for (int i = 0; i < 10_000_000; i++) {
                out.write(i / 100.0 + "," + Math.round(15_000 + 10_000 * Math.sin(i / 50.0)) / 1e4 + ","
                        + (1000 + i % 1999) / 1e3 + "," + (2000 + i % 997) / 100.0 + "\n");
            }
        }
        Path feature = Timing.write(
                folder,
                "long.feature",
                "Feature: Speed\nScenario: Speed\nGiven the log \"long.csv\"\nThen level stays between 0 and 3\n");
        ProcessBuilder sluice =
                new ProcessBuilder("./sluice", "check", feature.toString(), "--reports", folder.toString());
        if (args.length > 0) {
            sluice.command().set(0, args[0]);
        }
        sluice.environment().put("JAVA_OPTS", "-Xmx256m");
        ProcessBuilder mawk =
                new ProcessBuilder("mawk", "-F,", "NR > 1 && ($2 < 0 || $2 > 3) { exit 1 }", log.toString());
        double[] seconds = Timing.best(3, () -> run(sluice), () -> run(mawk));
        System.out.printf(
                "sluice %.2f s, mawk %.2f s: %.2f times as long%n", seconds[0], seconds[1], seconds[0] / seconds[1]);
    }

    private static void run(ProcessBuilder command) {
        try {
            if (command.redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .redirectError(ProcessBuilder.Redirect.INHERIT)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    != 0) {
                throw new IllegalStateException(command.command() + " failed");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
