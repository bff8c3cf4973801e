package dev.sluice.watch;

import dev.sluice.expression.Scope;
import dev.sluice.scenario.WatchedThen;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apiguardian.api.API;

/** Keeps a stream's latest samples, and saves those round each violation on a thread of its own. */
@API(status = API.Status.INTERNAL)
public final class Excerpts implements AutoCloseable {
    private static final int CELLS = 400_000;
    private static final int MOST = 50;
    private static final int MOST_OF_ONE = 10;
    private static final int SAMPLES_AFTER = 20;

    private record Wanted(WatchedThen entry, double time, long due) {}

    private final Path folder;
    private final Consumer<WatchEvent> events;
    private final Deque<Wanted> wanted = new ArrayDeque<>();
    private final IdentityHashMap<WatchedThen, Integer> counts = new IdentityHashMap<>();
    private final ThreadPoolExecutor writer = new ThreadPoolExecutor(
            0, 1, 1, TimeUnit.SECONDS, new ArrayBlockingQueue<>(3), new ThreadPoolExecutor.CallerRunsPolicy());
    private Scope scope = Scope.EMPTY;
    private double[] ring = {};
    private int stride = 1;
    private int capacity = 1;
    private int held;
    private long seen;
    private int taken;

    /**
     * Makes the folder.
     *
     * @param events hears of each file, on any thread
     */
    public Excerpts(Path folder, Consumer<WatchEvent> events) {
        try {
            this.folder = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).normalize();
        } catch (IOException e) {
            throw new InputException(
                    Place.of(folder.toString()), "This folder cannot be made. Name another with --save.");
        }
        this.events = events;
    }

    void signals(Scope wider) {
        double[] rows = rows();
        int narrow = stride;
        int before = held;
        scope = wider;
        stride = wider.width() + 1;
        capacity = Math.max(CELLS / stride, 2 * SAMPLES_AFTER);
        ring = new double[capacity * stride];
        Arrays.fill(ring, Double.NaN);
        held = Math.min(before, capacity);
        for (int back = 1; back <= held; back++) {
            System.arraycopy(rows, (before - back) * narrow, ring, offset(seen - back), narrow);
        }
    }

    void sample(Sample sample) {
        while (!wanted.isEmpty() && wanted.peek().due() <= seen) {
            write(wanted.remove());
        }
        int at = offset(seen++);
        ring[at] = sample.time();
        System.arraycopy(sample.values(), 0, ring, at + 1, stride - 1);
        held = Math.min(held + 1, capacity);
    }

    /** The samples to come do not go on from those so far, so no excerpt may hold both. */
    void restart() {
        writeAll();
        held = 0;
    }

    void violated(WatchedThen entry, double time) {
        int count = counts.merge(entry, 1, Integer::sum);
        if (count == 1 || (count <= MOST_OF_ONE && taken < MOST)) {
            taken++;
            wanted.add(new Wanted(entry, time, seen + SAMPLES_AFTER));
        } else if (count <= MOST_OF_ONE + 1) {
            counts.put(entry, MOST_OF_ONE + 1);
            events.accept(WatchEvent.of(
                    WatchEvent.Kind.NOTE, entry.step(), time, "No more violations of this requirement are saved."));
        } else {
            counts.put(entry, MOST_OF_ONE + 1);
        }
    }

    private int offset(long sample) {
        return (int) (sample % capacity) * stride;
    }

    private double[] rows() {
        double[] rows = new double[held * stride];
        for (int i = 0; i < held; i++) {
            System.arraycopy(ring, offset(seen - held + i), rows, i * stride, stride);
        }
        return rows;
    }

    private void writeAll() {
        while (!wanted.isEmpty()) {
            write(wanted.remove());
        }
    }

    private void write(Wanted one) {
        Excerpt excerpt = new Excerpt(one.entry(), one.time(), scope, rows(), held == seen);
        writer.execute(() -> events.accept(excerpt.saveIn(folder)));
    }

    /** Saves what is still due, and waits for the files. Call it after the watch is finished. */
    @Override
    public void close() {
        writeAll();
        writer.shutdown();
        try {
            writer.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
