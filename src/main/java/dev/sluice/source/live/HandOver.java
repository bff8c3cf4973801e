package dev.sluice.source.live;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue from a library's threads to the one that runs a feed. When it is full, {@link #put} waits, and {@link
 * #offer} drops and counts: the taker then hears of a gap at the very place of the loss.
 */
@API(status = API.Status.INTERNAL)
public final class HandOver<T> implements AutoCloseable {
    private record Entry<T>(long lostBefore, T item) {}

    private final ArrayDeque<Entry<T>> entries = new ArrayDeque<>();
    private final int capacity;
    private long lost;
    private boolean closed;

    public HandOver(int capacity) {
        this.capacity = capacity;
    }

    /** Waits for room, which slows the sender down. False if the queue was closed. */
    public synchronized boolean put(T item) throws InterruptedException {
        while (entries.size() >= capacity && !closed) {
            wait();
        }
        return offer(item);
    }

    /** Never waits. False if the queue was closed, or if the item was dropped and counted. */
    public synchronized boolean offer(T item) {
        if (closed) {
            return false;
        }
        boolean room = entries.size() < capacity;
        if (room) {
            entries.add(new Entry<>(lost, item));
        }
        lost = room ? 0 : lost + 1;
        notifyAll();
        return room;
    }

    /**
     * The next item, after telling of any that were dropped before it. What was queued before closing is still given.
     *
     * @return null if none came in time, or if the queue is closed and empty
     */
    public @Nullable T take(Duration patience, Consumer<Incident> incidents) throws InterruptedException {
        Entry<T> entry;
        long dropped;
        synchronized (this) {
            long start = System.nanoTime();
            long left = patience.toNanos();
            while (entries.isEmpty() && lost == 0 && !closed && left > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, left);
                left = patience.toNanos() - (System.nanoTime() - start);
            }
            entry = entries.poll();
            dropped = entry == null ? lost : entry.lostBefore();
            lost = entry == null ? 0 : lost;
            notifyAll();
        }
        if (dropped > 0) {
            incidents.accept(new Incident(
                    Incident.Kind.GAP,
                    0,
                    dropped,
                    "Messages came faster than they could be checked, and " + dropped + " had to be dropped."));
        }
        return entry == null ? null : entry.item();
    }

    /** Whether it is closed and all that it held has been taken. */
    public synchronized boolean finished() {
        return closed && entries.isEmpty() && lost == 0;
    }

    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
    }
}
