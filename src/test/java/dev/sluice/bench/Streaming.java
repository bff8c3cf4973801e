package dev.sluice.bench;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Runs {@code sluice monitor} as a process with a 64 MB heap, and feeds its standard input. The arguments are the number
 * of samples to stream, and the number of violations whose delay is timed; 0 leaves that part out. The delay through {@code cat} is what the pipes and the scheduler alone cost.
 */
public final class Streaming {
    private static final String FEATURE = """
            Feature: Tank
              Scenario: In the field
                Then level stays between 0 and 3
                And whenever level > 2.5, flow < 0 within 2 s
            """;
    private static final byte[] HEADER = "t,level,flow\n".getBytes(StandardCharsets.US_ASCII);
    private static final String VIOLATION = "\"violation\"";
    private static final int WARM_UP = 5_000;

    private Streaming() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        long samples = args.length > 0 ? Long.parseLong(args[0]) : 100_000_000;
        int violations = args.length > 1 ? Integer.parseInt(args[1]) : 20_000;
        Path folder = Files.createTempDirectory("streaming");
        Path feature = Files.writeString(folder.resolve("tank.feature"), FEATURE);
        try {
            if (samples > 0) {
                stream(feature, samples);
            }
            if (violations > 0) {
                delay("From sample to event", monitor(feature), VIOLATION, violations);
                delay("The same rows through cat", new ProcessBuilder("cat").start(), ",3.5,", violations);
            }
        } finally {
            try (Stream<Path> all = Files.walk(folder)) {
                all.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }

    private static Process monitor(Path feature) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-XX:+UseSerialGC",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "dev.sluice.cli.Main",
                        "monitor",
                        feature.toString(),
                        "--from",
                        "-",
                        "--json")
                .directory(feature.getParent().toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    /** A saw-tooth at 10 Hz. Only the last sample violates, so its event shows that all of them were judged. */
    private static void stream(Path feature, long samples) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process monitor = monitor(feature);
        try (BufferedReader events = monitor.inputReader(StandardCharsets.UTF_8)) {
            OutputStream in = monitor.getOutputStream();
            in.write(HEADER);
            byte[] block = new byte[1 << 16];
            int filled = 0;
            for (long n = 0; n < samples; n++) {
                int phase = (int) (n % 58);
                filled = row(block, filled, n, n == samples - 1 ? 35 : Math.min(phase, 58 - phase), phase < 29);
                if (filled > block.length - 64 || n == samples - 1) {
                    in.write(block, 0, filled);
                    filled = 0;
                }
            }
            in.flush();
            String event = lineWith(VIOLATION, events);
            double seconds = (System.nanoTime() - start) / 1e9;
            Duration cpu = monitor.info().totalCpuDuration().orElse(Duration.ZERO);
            in.close();
            if (!event.contains("3.5") || monitor.waitFor() != 1) {
                throw new IllegalStateException("Expected the last sample to fail the run, but read " + event);
            }
            System.out.printf(
                    Locale.ROOT,
                    "%,d samples in a 64 MB heap: %.1f s, of which the monitor used %.1f s of CPU time%n",
                    samples,
                    seconds,
                    cpu.toMillis() / 1e3);
        } finally {
            monitor.destroyForcibly();
        }
    }

    /** Violates and recovers by turns, pausing so that the monitor is waiting for input, as it is in the field. */
    private static void delay(String title, Process monitor, String mark, int violations) throws IOException {
        long[] delays = new long[violations];
        try (BufferedReader events = monitor.inputReader(StandardCharsets.UTF_8);
                OutputStream in = monitor.getOutputStream()) {
            byte[] line = new byte[64];
            in.write(HEADER);
            for (int i = 0; i < WARM_UP + violations; i++) {
                in.write(line, 0, row(line, 0, 2L * i, 10, false));
                in.flush();
                LockSupport.parkNanos(i < WARM_UP ? 0 : 500_000);
                int length = row(line, 0, 2L * i + 1, 35, false);
                long written = System.nanoTime();
                in.write(line, 0, length);
                in.flush();
                lineWith(mark, events);
                delays[Math.max(0, i - WARM_UP)] = System.nanoTime() - written;
            }
        } finally {
            monitor.destroyForcibly();
        }
        Arrays.sort(delays);
        System.out.printf(
                Locale.ROOT,
                "%s, over %,d violations: median %.3f ms, 99th percentile %.3f ms%n",
                title,
                violations,
                delays[violations / 2] / 1e6,
                delays[(int) Math.ceil(violations * 0.99) - 1] / 1e6);
    }

    private static String lineWith(String mark, BufferedReader events) throws IOException {
        for (String line = events.readLine(); line != null; line = events.readLine()) {
            if (line.contains(mark)) {
                return line;
            }
        }
        throw new IllegalStateException("The monitor ended before it told of the violation.");
    }

    /** Writes a row whose time and level are in tenths, and returns where it ends. */
    private static int row(byte[] into, int from, long time, int level, boolean rising) {
        int at = tenths(into, tenths(into, from, time), level);
        if (!rising) {
            into[at++] = '-';
        }
        into[at++] = '1';
        into[at++] = '\n';
        return at;
    }

    private static int tenths(byte[] into, int from, long value) {
        int point = from + 1;
        for (long bound = 100; bound <= value; bound *= 10) {
            point++;
        }
        long whole = value / 10;
        for (int at = point - 1; at >= from; at--, whole /= 10) {
            into[at] = (byte) ('0' + whole % 10);
        }
        into[point] = '.';
        into[point + 1] = (byte) ('0' + value % 10);
        into[point + 2] = ',';
        return point + 3;
    }
}
