package dev.sluice.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Evaluates points on several threads, and hands the results back in the order in which they were asked for. */
final class Workers implements AutoCloseable {
    private final Function<Point, Evaluation> objective;
    private final @Nullable ExecutorService pool;
    private final Deque<FutureTask<Evaluation>> tasks = new ArrayDeque<>();

    Workers(Function<Point, Evaluation> objective, int threads) {
        this.objective = objective;
        this.pool = threads == 1 ? null : Executors.newFixedThreadPool(threads, Workers::daemon);
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "sluice-search");
        thread.setDaemon(true);
        return thread;
    }

    void submit(Point point) {
        FutureTask<Evaluation> task = new FutureTask<>(() -> objective.apply(point));
        tasks.add(task);
        if (pool != null) {
            pool.execute(task);
        }
    }

    /** The oldest result, or what its run threw. */
    Evaluation take() {
        FutureTask<Evaluation> task = tasks.element();
        if (pool == null) {
            task.run();
        }
        try {
            Evaluation result = task.get();
            tasks.remove();
            return result;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The search was interrupted.");
        }
    }

    /** Drops the runs that have not begun and waits for the others, so that no controller outlives the search. */
    @Override
    public void close() {
        if (pool == null) {
            return;
        }
        tasks.forEach(task -> task.cancel(false));
        pool.shutdown();
        try {
            pool.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
        } catch (InterruptedException e) {
            pool.shutdownNow();
            Thread.currentThread().interrupt();
        }
    }
}
