package dev.sluice.fleet.kafka;

import dev.sluice.fleet.Fleet;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/** A worker's topology, whose processor gives each partition its {@link Monitors}. */
final class Worker {
    private static final Duration TICK = Duration.ofMillis(250);

    private final Fleet fleet;
    private final Fleet.Listener listener;
    private final Monitors.Clock clock;
    private final Queue<Monitors> last = new ConcurrentLinkedQueue<>();
    private final AtomicInteger tasks = new AtomicInteger();
    private volatile boolean leaving;

    /** The listener is told of each event too, before it is committed. */
    Worker(Fleet fleet, Fleet.Listener listener, Monitors.Clock clock) {
        this.fleet = fleet;
        this.listener = listener;
        this.clock = clock;
    }

    /** Samples in and events out, with a store named {@link Monitors#STORE}. */
    Topology topology(String from, String to, KeyValueBytesStoreSupplier store) {
        ByteArrayDeserializer bytes = new ByteArrayDeserializer();
        return new Topology()
                .addSource(
                        (AutoOffsetReset) null,
                        "samples",
                        (record, latest) -> record.timestamp() < 0 ? System.currentTimeMillis() : record.timestamp(),
                        bytes,
                        bytes,
                        from)
                .addProcessor("monitor", Task::new, "samples")
                .addStateStore(new BeforeCommit.Builder(), "monitor")
                .addStateStore(
                        Stores.keyValueStoreBuilder(store, Serdes.Bytes(), Serdes.ByteArray())
                                // Only closed segments are compacted, and a new worker reads all the rest.
                                .withLoggingEnabled(Map.of("segment.bytes", Integer.toString(64 << 20))),
                        "monitor")
                .addSink("events", to, new ByteArraySerializer(), new StringSerializer(), "monitor");
    }

    /** Closes Kafka Streams, and if that went well tells the listener how the devices that it had stand. */
    void leave(BooleanSupplier closing) {
        leaving = true;
        if (closing.getAsBoolean()) {
            last.forEach(Monitors::conclude);
        }
    }

    /** Kafka Streams starts one processor again after an abort, and each start gets monitors of its own. */
    private final class Task implements Processor<byte[], byte[], byte[], String> {
        private @Nullable Monitors monitors;
        private @Nullable Cancellable ticks;

        @Override
        public void init(ProcessorContext<byte[], String> context) {
            monitors = new Monitors(fleet, listener, clock, tasks::get, context);
            tasks.incrementAndGet();
            monitors.restore();
            ticks = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, monitors::tick);
        }

        @Override
        public void process(Record<byte[], byte[]> record) {
            Objects.requireNonNull(monitors).accept(record.key(), record.value(), record.timestamp());
        }

        @Override
        public void close() {
            if (ticks != null) {
                ticks.cancel();
                ticks = null;
                tasks.decrementAndGet();
            }
            if (leaving && monitors != null) {
                last.add(monitors);
            }
            monitors = null;
        }
    }
}
