package dev.sluice.source.live;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Whether a feed was closed. Its reader is unwound by an exception, since an end of file would pass half a line. */
final class Stop {
    /** Thrown through the reader of a closed feed. */
    static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Stopped() {
            super("The feed was closed.", null, false, false);
        }
    }

    private volatile boolean requested;
    private volatile @Nullable CompletableFuture<?> awaited;

    void request() {
        requested = true;
        CompletableFuture<?> waiting = awaited;
        if (waiting != null) {
            waiting.cancel(false);
        }
    }

    void check() {
        if (requested || Thread.currentThread().isInterrupted()) {
            throw new Stopped();
        }
    }

    void pause(long nanos) {
        LockSupport.parkNanos(nanos);
        check();
    }

    <T> T await(CompletableFuture<T> result) throws java.io.IOException {
        awaited = result;
        check();
        try {
            return result.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Stopped();
        } catch (java.util.concurrent.CancellationException e) {
            throw new Stopped();
        } catch (java.util.concurrent.ExecutionException e) {
            throw e.getCause() instanceof java.io.IOException cause ? cause : new java.io.IOException(e.getCause());
        }
    }
}
