package dev.sluice.source.live;

import dev.sluice.expression.Scope;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Sample;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Adds {@link Incident.Kind#SILENT} to a feed when no sample has come for a while, and {@link Incident.Kind#RESUMED}
 * before the next one. The first comes from a timer's thread, but never during another call to the listener. Time that
 * the listener itself takes is not silence.
 */
@API(status = API.Status.INTERNAL)
public final class Silence implements Feed {
    private final Feed feed;
    private final long limit;

    private Silence(Feed feed, long limit) {
        this.feed = feed;
        this.limit = limit;
    }

    public static Feed after(Duration limit, Feed feed) {
        return new Silence(feed, limit.toNanos());
    }

    @Override
    public void run(Listener listener) {
        Guard guard = new Guard(listener);
        Thread timer = new Thread(guard::watch, "sluice-silence");
        timer.setDaemon(true);
        timer.start();
        try {
            feed.run(guard);
        } finally {
            guard.stop();
        }
        guard.rethrow();
    }

    @Override
    public void close() {
        feed.close();
    }

    /** Only the timer reads the clock, so that a sample costs no more than a lock. */
    private final class Guard implements Listener {
        private final Listener listener;
        private final CountDownLatch stopped = new CountDownLatch(1);
        private long quietSince = System.nanoTime();
        private boolean heard;
        private boolean silent;
        private @Nullable RuntimeException failure;

        Guard(Listener listener) {
            this.listener = listener;
        }

        void watch() {
            long tick = Math.max(1_000_000, Math.min(limit / 10, 100_000_000));
            try {
                while (!stopped.await(tick, TimeUnit.NANOSECONDS)) {
                    look();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }

        private synchronized void look() {
            if (heard) {
                heard = false;
                quietSince = System.nanoTime();
            } else if (!silent && stopped.getCount() > 0 && System.nanoTime() - quietSince >= limit) {
                silent = true;
                try {
                    listener.incident(Incident.of(
                            Incident.Kind.SILENT, "No sample has come for " + Numbers.seconds(limit / 1e9) + "."));
                } catch (RuntimeException e) {
                    failure = e;
                    feed.close();
                }
            }
        }

        synchronized void stop() {
            stopped.countDown();
        }

        synchronized void rethrow() {
            if (failure != null) {
                throw failure;
            }
        }

        @Override
        public synchronized void signals(Scope scope) {
            listener.signals(scope);
        }

        @Override
        public synchronized void sample(Sample sample) {
            if (silent) {
                silent = false;
                double quiet = Math.rint((System.nanoTime() - quietSince) / 1e6) / 1e3;
                listener.incident(
                        Incident.of(Incident.Kind.RESUMED, "Samples come again after " + Numbers.seconds(quiet) + "."));
            }
            heard = true;
            listener.sample(sample);
        }

        @Override
        public synchronized void incident(Incident incident) {
            listener.incident(incident);
        }

        @Override
        public synchronized boolean needs(int slot) {
            return listener.needs(slot);
        }
    }
}
