package dev.sluice.fleet.kafka;

import dev.sluice.text.Binary;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The monitors of one partition in a store: a snapshot of each, and a journal of the records since. A commit adds its
 * records to the journal in a few large pages. A monitor is saved anew when it has taken {@link #RECORDS_PER_DEVICE}
 * records since its snapshot, which is done at once while it is still in the processor's cache. When the journal is too
 * long its oldest pages go, and the monitors that still needed them are saved too.
 *
 * <pre>
 * 'D' part:int key  ->  format:byte firstPageToReplay:long parts:int bytes
 * 'J' page:long     ->  format:byte {@link Records}
 * </pre>
 */
final class Checkpoints {
    static final int RECORDS_PER_DEVICE = 32;
    /** The most bytes in a key and a value together. A page or part stays well under Kafka's limit for a record. */
    static final int LARGEST = 1 << 18;

    private static final byte FORMAT = 1;
    private static final byte SNAPSHOT = 'D';
    private static final byte PAGE = 'J';
    private static final int HEADER = 1 + Long.BYTES + Integer.BYTES;

    /** Takes a record from the journal. */
    interface Replay {
        void record(String key, Records record);
    }

    private static final class Snapshot {
        final String key;
        long firstPageToReplay;
        int parts;
        int recordsSince;

        Snapshot(String key) {
            this.key = key;
        }
    }

    /** The snapshot of each record's device, and the records themselves until they are in the store. */
    private static final class Page {
        final long number;
        final List<Snapshot> devices = new ArrayList<>();

        @Nullable
        Binary unwritten;

        Page(long number) {
            this.number = number;
        }
    }

    private final KeyValueStore<Bytes, byte[]> store;
    private final Function<String, byte @Nullable []> save;
    private final Map<String, Snapshot> snapshots = new HashMap<>();
    private final Set<Snapshot> due = new LinkedHashSet<>();
    private final Deque<Page> journal = new ArrayDeque<>();
    private long records;
    private long nextPage;

    /** The function gives a monitor's state now, or null if it has none. */
    Checkpoints(KeyValueStore<Bytes, byte[]> store, Function<String, byte @Nullable []> save) {
        this.store = store;
        this.save = save;
    }

    /** Gives each snapshot, and then in order each record that came after the snapshot of its device. */
    void restore(BiConsumer<String, byte[]> snapshot, Replay replay) {
        try (KeyValueIterator<Bytes, byte[]> all = store.all()) {
            while (all.hasNext()) {
                KeyValue<Bytes, byte[]> entry = all.next();
                ByteBuffer key = ByteBuffer.wrap(entry.key.get());
                ByteBuffer value = ByteBuffer.wrap(entry.value);
                if (value.get() != FORMAT) {
                    throw new InputException(
                            Place.of("--group"),
                            "This group's state was written by another version of Sluice. Use that, or a new group.");
                }
                if (key.get() == PAGE) {
                    readPage(new Page(key.getLong()), entry.value, replay);
                } else if (key.getInt() == 0) {
                    readSnapshot(new Snapshot(StandardCharsets.UTF_8.decode(key).toString()), value, snapshot);
                }
            }
        }
    }

    private void readSnapshot(Snapshot snapshot, ByteBuffer first, BiConsumer<String, byte[]> reader) {
        snapshot.firstPageToReplay = first.getLong();
        snapshot.parts = first.getInt();
        Binary whole = new Binary();
        for (int part = 0; part < snapshot.parts; part++) {
            byte[] stored = store.get(partKey(snapshot, part));
            whole.write(stored, HEADER, stored.length - HEADER);
        }
        nextPage = Math.max(nextPage, snapshot.firstPageToReplay);
        snapshots.put(snapshot.key, snapshot);
        reader.accept(snapshot.key, whole.toByteArray());
    }

    private void readPage(Page page, byte[] content, Replay replay) {
        for (Records record = new Records(content, 1, content.length); record.next(); ) {
            Snapshot snapshot = snapshots.get(record.key());
            if (snapshot != null && snapshot.firstPageToReplay <= page.number) {
                page.devices.add(snapshot);
                snapshot.recordsSince++;
                replay.record(snapshot.key, record);
            }
        }
        records += page.devices.size();
        nextPage = Math.max(nextPage, page.number + 1);
        journal.add(page);
    }

    /** Notes records that a device's monitor has just been given. */
    void journal(String key, Records given, int count) {
        Snapshot snapshot = snapshots.get(key);
        if (snapshot == null || snapshot.firstPageToReplay == Long.MAX_VALUE) {
            changed(key);
        } else if (snapshot.recordsSince + count >= RECORDS_PER_DEVICE) {
            writeSnapshot(snapshot);
        } else {
            while (given.next()) {
                append(snapshot, given);
            }
        }
    }

    private void append(Snapshot snapshot, Records record) {
        Page page = journal.peekLast();
        Binary content = page == null ? null : page.unwritten;
        if (page == null || content == null || content.size() > LARGEST || page.number < snapshot.firstPageToReplay) {
            page = new Page(nextPage++);
            content = new Binary();
            content.write(FORMAT);
            page.unwritten = content;
            journal.add(page);
        }
        content.write(record.bytes, record.start, record.end - record.start);
        page.devices.add(snapshot);
        snapshot.recordsSince++;
        records++;
    }

    /** Notes that a monitor has begun, ended or changed in a way that no record would bring about again. */
    void changed(String key) {
        renew(snapshots.computeIfAbsent(key, Snapshot::new));
    }

    private void renew(Snapshot snapshot) {
        if (snapshot.firstPageToReplay != Long.MAX_VALUE) {
            snapshot.firstPageToReplay = Long.MAX_VALUE;
            due.add(snapshot);
        }
    }

    /** Brings the store level with the monitors. */
    void write() {
        while (!journal.isEmpty() && (snapshots.isEmpty() || records > (long) RECORDS_PER_DEVICE * snapshots.size())) {
            drop(journal.remove());
        }
        for (Page page : journal) {
            if (page.unwritten != null) {
                store.put(pageKey(page), page.unwritten.toByteArray());
                page.unwritten = null;
            }
        }
        due.forEach(this::writeSnapshot);
        due.clear();
    }

    private void drop(Page page) {
        records -= page.devices.size();
        for (Snapshot snapshot : page.devices) {
            if (snapshot.firstPageToReplay <= page.number) {
                renew(snapshot);
            }
        }
        if (page.unwritten == null) {
            store.delete(pageKey(page));
        }
    }

    private void writeSnapshot(Snapshot snapshot) {
        byte[] state = save.apply(snapshot.key);
        int parts = state == null ? 0 : state.length / LARGEST + 1;
        for (int part = 0; state != null && part < parts; part++) {
            int length = Math.min(LARGEST, state.length - part * LARGEST);
            ByteBuffer value = ByteBuffer.allocate(HEADER + length)
                    .put(FORMAT)
                    .putLong(nextPage)
                    .putInt(parts);
            store.put(
                    partKey(snapshot, part),
                    value.put(state, part * LARGEST, length).array());
        }
        for (int part = parts; part < snapshot.parts; part++) {
            store.delete(partKey(snapshot, part));
        }
        snapshot.parts = parts;
        snapshot.recordsSince = 0;
        if (state == null) {
            snapshots.remove(snapshot.key);
        } else {
            snapshot.firstPageToReplay = nextPage;
        }
    }

    private static Bytes pageKey(Page page) {
        return Bytes.wrap(ByteBuffer.allocate(1 + Long.BYTES)
                .put(PAGE)
                .putLong(page.number)
                .array());
    }

    private static Bytes partKey(Snapshot snapshot, int part) {
        byte[] name = snapshot.key.getBytes(StandardCharsets.UTF_8);
        return Bytes.wrap(ByteBuffer.allocate(1 + Integer.BYTES + name.length)
                .put(SNAPSHOT)
                .putInt(part)
                .put(name)
                .array());
    }
}
