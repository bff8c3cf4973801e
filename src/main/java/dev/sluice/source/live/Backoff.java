package dev.sluice.source.live;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.apiguardian.api.API;

/** The waits between attempts to connect. Each is twice the last, less up to a quarter so that clients spread out. */
@API(status = API.Status.INTERNAL)
public final class Backoff implements AutoCloseable {
    private final CountDownLatch closed = new CountDownLatch(1);
    private final long first;
    private final long longest;
    private long coming;

    /** From 0.1 s to 5 s. */
    public Backoff() {
        this(Duration.ofMillis(100), Duration.ofSeconds(5));
    }

    public Backoff(Duration first, Duration longest) {
        this.first = first.toNanos();
        this.longest = longest.toNanos();
        this.coming = this.first;
    }

    /** Waits before the next attempt. False if it was closed or interrupted, and no attempt should follow. */
    public boolean pause() {
        try {
            return !closed.await(next(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    long next() {
        long wait = coming;
        coming = Math.min(2 * coming, longest);
        return wait - ThreadLocalRandom.current().nextLong(wait / 4 + 1);
    }

    /** Starts again from the shortest wait, once a connection has proved to work. */
    public void reset() {
        coming = first;
    }

    /** Ends this pause and all later ones. Any thread may call it. */
    @Override
    public void close() {
        closed.countDown();
    }
}
