package dev.sluice.foreign;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apiguardian.api.API;

/** Drains a program's standard error so that it never blocks, keeps the end of it, and notices a flood. */
@API(status = API.Status.INTERNAL)
public final class ErrorOutput {
    public static final String LIMIT = "1 MiB, and 4 KiB more for each sample";

    private static final int KEPT = 4096;
    private static final int LINES_SHOWN = 8;
    private static final int LONGEST_LINE = 200;
    private static final long DRAIN_MILLIS = 1000;

    private final AtomicLong allowance;
    private final byte[] tail = new byte[KEPT];
    private final Thread reader;
    private int length;
    private volatile boolean flooded;

    public ErrorOutput(InputStream stream, Runnable onFlood) {
        this(stream, 1 << 20, onFlood);
    }

    ErrorOutput(InputStream stream, long allowed, Runnable onFlood) {
        allowance = new AtomicLong(allowed);
        reader = new Thread(() -> drain(stream, onFlood), "sluice-controller-errors");
        reader.setDaemon(true);
        reader.start();
    }

    public void allowOneSample() {
        allowance.addAndGet(KEPT);
    }

    public boolean flooded() {
        return flooded;
    }

    /** Waits for the rest, once the program has ended, and gives its last lines. */
    public List<String> lastLines() {
        return last(lines());
    }

    static List<String> last(List<String> lines) {
        return lines.subList(Math.max(lines.size() - LINES_SHOWN, 0), lines.size());
    }

    void forget() {
        synchronized (tail) {
            length = 0;
        }
    }

    private static String quote(String line) {
        String shown = line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line;
        return shown.replaceAll("\\p{Cc}", " ").stripTrailing();
    }

    /** Waits likewise, and gives all the lines that were kept. */
    List<String> lines() {
        try {
            reader.join(DRAIN_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (tail) {
            return new String(tail, 0, length, StandardCharsets.UTF_8)
                    .lines()
                    .map(ErrorOutput::quote)
                    .filter(line -> !line.isBlank())
                    .toList();
        }
    }

    private void drain(InputStream stream, Runnable onFlood) {
        byte[] chunk = new byte[KEPT];
        try (stream) {
            for (int count = stream.read(chunk); count >= 0; count = stream.read(chunk)) {
                keep(chunk, count);
                if (allowance.addAndGet(-count) < 0) {
                    flooded = true;
                    onFlood.run();
                    return;
                }
            }
        } catch (IOException closed) {
            // The program is gone, and what it wrote until then has been kept.
        }
    }

    private void keep(byte[] chunk, int count) {
        synchronized (tail) {
            int old = Math.min(length, KEPT - count);
            System.arraycopy(tail, length - old, tail, 0, old);
            System.arraycopy(chunk, 0, tail, old, count);
            length = old + count;
        }
    }
}
