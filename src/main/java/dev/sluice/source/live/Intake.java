package dev.sluice.source.live;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** A stream that can be abandoned while it blocks, which standard input cannot: a read that would block is delegated. */
final class Intake extends BulkStream {
    private final ExecutorService waiter = Executors.newSingleThreadExecutor(job -> {
        Thread thread = new Thread(job, "sluice-input");
        thread.setDaemon(true);
        return thread;
    });
    private final Callable<InputStream> opener;
    private final boolean owned;
    private final Stop stop;
    private @Nullable InputStream in;

    /** The opener may block too, as that of a named pipe does. */
    Intake(Callable<InputStream> opener, boolean owned, Stop stop) {
        this.opener = opener;
        this.owned = owned;
        this.stop = stop;
    }

    @Override
    public int read(byte[] into, int at, int most) throws IOException {
        if (most == 0) {
            return 0;
        }
        stop.check();
        InputStream source = in == null ? delegated(opener) : in;
        in = source;
        int ready = source.available();
        return ready > 0 ? source.read(into, at, Math.min(most, ready)) : delegated(() -> source.read(into, at, most));
    }

    private <T> T delegated(Callable<T> job) throws IOException {
        CompletableFuture<T> result = new CompletableFuture<>();
        waiter.execute(() -> {
            try {
                result.complete(job.call());
            } catch (Exception e) {
                result.completeExceptionally(e);
            }
        });
        return stop.await(result);
    }

    @Override
    public int available() throws IOException {
        return in == null ? 0 : in.available();
    }

    @Override
    public void close() throws IOException {
        waiter.shutdownNow();
        if (owned && in != null) {
            in.close();
        }
    }
}
