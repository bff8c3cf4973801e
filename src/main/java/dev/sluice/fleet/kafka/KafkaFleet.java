package dev.sluice.fleet.kafka;

import dev.sluice.fleet.Fleet;
import dev.sluice.fleet.FleetJob;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.watch.WatchEvent;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.state.Stores;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** One worker of a group that monitors a topic, with a monitor for each record key, and writes each event once. */
@API(status = API.Status.INTERNAL)
public final class KafkaFleet implements FleetJob {
    private static final Duration CLOSING = Duration.ofSeconds(30);
    private static final long LOOK_EVERY_MILLIS = 500;

    private final Fleet fleet;
    private final Topic from;
    private final Topic to;
    private final String group;
    private final ClientSettings settings;
    private final CountDownLatch stopped = new CountDownLatch(1);
    private volatile @Nullable Throwable fault;

    /** Checks what was typed, and connects to nothing yet. */
    public KafkaFleet(Cluster cluster) {
        fleet = cluster.fleet();
        from = Topic.parse(cluster.from(), Place.of("--from"));
        to = Topic.parse(cluster.to(), Place.of("--to"));
        group = cluster.group();
        if (from.name().equals(to.name())) {
            throw new InputException(to.place(), "Events would be read back as samples. Name another topic.");
        }
        if (!group.matches(Topic.NAME)) {
            throw new InputException(
                    Place.of("--group"),
                    "A group's name has up to 200 letters, digits, dots, hyphens and underscores.");
        }
        settings = new ClientSettings(cluster.properties());
    }

    @Override
    public void run(Fleet.Listener listener) {
        Preflight.prepare(from, to, settings, message -> note(listener, message));
        listener.doubt("A worker sees only part of a topic that goes on. The events are in " + to.name() + ".");
        Path folder = scratchFolder();
        try {
            work(listener, folder);
        } catch (KafkaException | IllegalArgumentException refused) {
            fault = refused;
        } catch (InterruptedException asked) {
            Thread.currentThread().interrupt();
        } finally {
            delete(folder);
        }
        Throwable cause = fault;
        if (cause != null) {
            throw new InputException(from.place(), "The worker has stopped: " + settings.describe(cause));
        }
    }

    private void work(Fleet.Listener listener, Path folder) throws InterruptedException {
        Progress progress = new Progress(from, group);
        Worker worker = new Worker(fleet, listener, progress);
        Topology topology = worker.topology(from.name(), to.name(), Stores.inMemoryKeyValueStore(Monitors.STORE));
        KafkaStreams streams = new KafkaStreams(topology, settings.streams(from, group, folder));
        try {
            streams.setUncaughtExceptionHandler(this::failed);
            streams.setStateListener((now, before) -> {
                if (now == KafkaStreams.State.RUNNING) {
                    int share = streams.metadataForLocalThreads().stream()
                            .mapToInt(thread -> thread.activeTasks().size())
                            .sum();
                    note(listener, "This worker has " + share + " partition(s) of " + from.name() + ".");
                }
            });
            streams.start();
            follow(progress, listener);
        } finally {
            worker.leave(() -> leave(streams, listener));
        }
    }

    private static boolean leave(KafkaStreams streams, Fleet.Listener listener) {
        // Leaving the group hands the partitions over at once.
        boolean closed = streams.close(CloseOptions.timeout(CLOSING)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        if (!closed) {
            note(listener, "The last records were not committed, and will be judged again.");
        }
        return closed;
    }

    private void follow(Progress progress, Fleet.Listener listener) throws InterruptedException {
        Admin admin = Admin.create(settings.admin(from));
        try {
            boolean connected = true;
            while (!stopped.await(LOOK_EVERY_MILLIS, TimeUnit.MILLISECONDS)) {
                if (progress.update(admin) != connected) {
                    connected = !connected;
                    note(
                            listener,
                            connected ? "The cluster answers again." : "The cluster does not answer. Still trying.");
                }
            }
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private StreamThreadExceptionResponse failed(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof TimeoutException) {
                return StreamThreadExceptionResponse.REPLACE_THREAD;
            }
        }
        fault = thrown;
        close();
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    private static void note(Fleet.Listener listener, String message) {
        listener.event(null, WatchEvent.of(WatchEvent.Kind.NOTE, Double.NaN, 0, message));
    }

    /** Kafka Streams locks its folder and keeps the worker's identity there, so each worker needs its own. */
    private static Path scratchFolder() {
        try {
            return Files.createTempDirectory("sluice-kafka-");
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }

    private static void delete(Path folder) {
        try (Stream<Path> all = Files.walk(folder)) {
            all.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException | UncheckedIOException left) {
            // It holds a lock and an identity, but no state.
        }
    }

    @Override
    public void close() {
        stopped.countDown();
    }
}
