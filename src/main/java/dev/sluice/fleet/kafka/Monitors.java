package dev.sluice.fleet.kafka;

import dev.sluice.fleet.Device;
import dev.sluice.fleet.Fleet;
import dev.sluice.report.EventLines;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.watch.WatchEvent;
import dev.sluice.watch.WatchStatus;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * The live monitors of one partition. They are built from the store whenever the task starts, so nothing of an aborted
 * transaction survives. A device lives by the timestamps of its records, which makes a replay exact; only the wait
 * since its last record is measured by the worker's clock.
 *
 * <p>Records wait in an {@link Inbox} until the commit, or until there is a batch of them.
 */
final class Monitors {
    static final String STORE = "monitors";
    private static final int LONGEST_KEY = 1024;
    private static final int LEAST_BATCH = 64;
    private static final int MOST_BATCH_BYTES = 8 << 20;
    /** For the batches of all tasks together, which must be judged well within a transaction's timeout. */
    private static final double BATCH_NANOS = 6e8;

    /** Moments by the worker's clock, in milliseconds. Any thread may ask. */
    interface Clock {
        /** All that was published to the partition before this has been judged. It is 0 while unknown. */
        long judgedUpTo(int partition);

        /** When the cluster last failed to answer, or 0. */
        long listeningSince();
    }

    private record Told(@Nullable String key, WatchEvent event) {}

    private static final class Live {
        final String key;
        final Device device;

        /** The timestamp of its last record. */
        long stamp;
        /** The worker's clock when that came, or was restored. */
        long heard;

        Live(String key, Device device) {
            this.key = key;
            this.device = device;
        }
    }

    private final Fleet fleet;
    private final Fleet.Listener listener;
    private final Clock clock;
    private final ProcessorContext<byte[], String> context;
    private final Checkpoints checkpoints;
    private final Map<String, Live> devices = new HashMap<>();
    private final List<Told> untold = new ArrayList<>();
    private final Set<String> begunAgain = new HashSet<>();
    private final Relay relay = new Relay();
    private final Inbox inbox = new Inbox();
    private final IntSupplier tasks;
    private int batch = LEAST_BATCH;
    private boolean replaying;

    Monitors(
            Fleet fleet,
            Fleet.Listener listener,
            Clock clock,
            IntSupplier tasks,
            ProcessorContext<byte[], String> context) {
        this.tasks = tasks;
        this.fleet = fleet;
        this.listener = listener;
        this.clock = clock;
        this.context = context;
        this.checkpoints = new Checkpoints(context.getStateStore(STORE), this::save);
    }

    /** Takes over from what the store holds, and keeps it level from now on. */
    void restore() {
        context.<BeforeCommit>getStateStore(BeforeCommit.NAME).replace(BeforeCommit.asProcessor(context, () -> {
            judgeWaiting();
            checkpoints.write();
        }));
        checkpoints.restore(this::load, (key, record) -> {
            Live live = devices.get(key);
            if (live != null && !begunAgain.contains(key)) {
                replaying = true;
                judge(live, record);
                replaying = false;
            }
        });
        long now = context.currentSystemTimeMs();
        devices.values().forEach(live -> live.heard = now);
    }

    /** Tells the listener how each device stands, once the task has closed. No event comes of it. */
    void conclude() {
        devices.values().forEach(live -> live.device.finish());
    }

    private byte @Nullable [] save(String key) {
        Live live = devices.get(key);
        if (live == null) {
            return null;
        }
        byte[] state = live.device.save();
        return ByteBuffer.allocate(Long.BYTES + state.length)
                .putLong(live.stamp)
                .put(state)
                .array();
    }

    private void load(String key, byte[] saved) {
        int before = untold.size();
        Live live = new Live(key, fleet.restore(key, Arrays.copyOfRange(saved, Long.BYTES, saved.length), relay));
        live.stamp = ByteBuffer.wrap(saved).getLong();
        devices.put(key, live);
        if (untold.size() > before) {
            begunAgain.add(key);
        }
    }

    void accept(byte @Nullable [] name, byte @Nullable [] value, long stamp) {
        long offset = context.recordMetadata().orElseThrow().offset();
        if (name == null || name.length == 0 || name.length > LONGEST_KEY) {
            refuse(
                    null,
                    offset,
                    stamp,
                    "A record needs a key of 1 to " + LONGEST_KEY + " bytes, which names its device.");
        } else if (value == null || value.length > Checkpoints.LARGEST) {
            refuse(
                    Records.text(name, 0, name.length),
                    offset,
                    stamp,
                    "A record needs a value of at most " + Checkpoints.LARGEST + " bytes.");
        } else {
            inbox.add(name, value, offset, stamp, context.currentSystemTimeMs());
            if (inbox.count() >= batch || inbox.bytes() > MOST_BATCH_BYTES) {
                judgeBatch();
            }
        }
    }

    private void refuse(@Nullable String key, long offset, long stamp, String why) {
        judgeWaiting();
        setAside(key, offset, why);
        tell(stamp);
    }

    /** Judges a full batch, and sizes the next by how long that took. */
    private void judgeBatch() {
        double count = inbox.count();
        long start = System.nanoTime();
        judgeWaiting();
        double affordable =
                count * BATCH_NANOS / Math.max(1, tasks.getAsInt()) / Math.max(1, System.nanoTime() - start);
        batch = (int) Math.max(LEAST_BATCH, Math.min(2 * count, affordable));
    }

    private void judgeWaiting() {
        inbox.drain((key, records, lastArrival) -> {
            Live live = devices.computeIfAbsent(key, fresh -> new Live(fresh, fleet.start(fresh, relay)));
            live.heard = lastArrival;
            int count = 0;
            for (; records.next(); count++) {
                judge(live, records);
                tell(records.stamp());
            }
            checkpoints.journal(live.key, records.rewind(), count);
        });
    }

    private void judge(Live live, Records record) {
        live.stamp = record.stamp();
        try {
            live.device.accept(record.bytes, record.value, record.end, record.offset(), live.stamp);
        } catch (RuntimeException fault) {
            // Otherwise this one record would stop each worker in turn.
            setAside(live.key, record.offset(), "This record could not be judged: " + fault);
        }
    }

    private void setAside(@Nullable String key, long offset, String why) {
        relay.setAside(Fleet.Reason.MALFORMED);
        relay.event(key, WatchEvent.of(WatchEvent.Kind.BAD_MESSAGE, Double.NaN, offset, why));
    }

    void tick(long wallClock) {
        long judged = clock.judgedUpTo(context.taskId().partition());
        long since = clock.listeningSince();
        ToLongFunction<Live> waited = live -> judged - Math.max(live.heard, since);
        Predicate<Live> isDue =
                live -> waited.applyAsLong(live) > 0 && live.stamp + waited.applyAsLong(live) >= live.device.due();
        if (devices.values().stream().anyMatch(isDue)) {
            judgeWaiting(); // It may have spoken since.
            for (Live live : devices.values().stream().filter(isDue).toList()) {
                checkpoints.changed(live.key);
                if (live.device.tick(live.stamp + waited.applyAsLong(live))) {
                    devices.remove(live.key);
                }
            }
        }
        tell(wallClock);
    }

    private void tell(long stamp) {
        if (untold.isEmpty()) {
            return;
        }
        // Their new state is stored in the transaction that says so, which cannot be while the task starts.
        begunAgain.forEach(checkpoints::changed);
        begunAgain.clear();
        for (Told told : untold) {
            if (told.event().kind() != WatchEvent.Kind.NOTE) {
                byte[] key = told.key() == null ? null : told.key().getBytes(StandardCharsets.UTF_8);
                context.forward(new Record<>(key, EventLines.json(told.event(), told.key()), stamp, null));
            }
            listener.event(told.key(), told.event());
        }
        untold.clear();
    }

    /** Hears the devices, except when they go over records that have been judged before. */
    private final class Relay implements Fleet.Listener {
        @Override
        public void event(@Nullable String key, WatchEvent event) {
            if (!replaying) {
                untold.add(new Told(key, event));
            }
        }

        @Override
        public void setAside(Fleet.Reason reason) {
            if (!replaying) {
                listener.setAside(reason);
            }
        }

        @Override
        public void concluded(String key, List<ScenarioResult> results, WatchStatus status) {
            if (!replaying) {
                listener.concluded(key, results, status);
            }
        }
    }
}
