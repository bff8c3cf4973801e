package dev.sluice.controller.adapter;

import dev.sluice.foreign.ProcessTree;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.RunException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Gives up on a call into a controller that does not return. The whole loop runs on a thread of its own while the caller
 * watches a counter, so a sample costs no hand-over between threads and no look at the clock.
 */
final class Watchdog {
    private static final Duration LEAST_START_TIME = Duration.ofSeconds(10);
    private static final int START_TIME_FACTOR = 4;
    private static final long POLL_MILLIS = 50;
    private static final long ABANDONED = -2;
    private static final int ERROR_STATUS = 2;
    private static final Map<Thread, String> WORKERS = new ConcurrentHashMap<>();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(Watchdog::failIfControllerExits, "sluice-exit-check"));
    }

    /** Odd during a call. */
    private final AtomicLong calls = new AtomicLong();

    private final String controller;
    private final Duration timeout;
    private double time;
    private boolean starting;

    /** Turns a hang into what is thrown. */
    interface Report {
        RunException of(double time, String limit, StackTraceElement[] stack);
    }

    Watchdog(String controller, Duration timeout) {
        this.controller = controller;
        this.timeout = timeout;
    }

    static boolean watchesThisThread() {
        return WORKERS.containsKey(Thread.currentThread());
    }

    /** A call begins. One that includes the controller's start-up is allowed longer. */
    void enter(double time, boolean starting) {
        this.time = time;
        this.starting = starting;
        step();
    }

    /** The call is over. This throws if it was given up, so that the loop touches nothing more. */
    void leave() {
        step();
    }

    private void step() {
        long now = calls.get();
        if (now == ABANDONED || !calls.compareAndSet(now, now + 1)) {
            throw new CancellationException("The run was given up.");
        }
    }

    void supervise(Runnable loop, Report report) {
        FutureTask<Boolean> task = new FutureTask<>(loop, true);
        Thread worker = new Thread(task, "sluice-loop");
        worker.setDaemon(true);
        WORKERS.put(worker, controller);
        worker.start();
        try {
            watch(task, worker, report);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
        } catch (InterruptedException e) {
            calls.set(ABANDONED);
            worker.interrupt();
            Thread.currentThread().interrupt();
            throw new CancellationException("The run was interrupted.");
        } finally {
            WORKERS.remove(worker);
        }
    }

    private void watch(FutureTask<Boolean> task, Thread worker, Report report)
            throws ExecutionException, InterruptedException {
        long watched = 0;
        // Polls are counted, not timed, so a pause of the whole machine is not held against the controller.
        long waited = 0;
        while (!ends(task)) {
            long call = calls.get();
            waited = call == watched ? waited + POLL_MILLIS : 0;
            watched = call;
            long limit = starting
                    ? Math.max(timeout.toMillis() * START_TIME_FACTOR, LEAST_START_TIME.toMillis())
                    : timeout.toMillis();
            if (call % 2 == 1 && waited > limit && calls.compareAndSet(call, ABANDONED)) {
                try {
                    throw report.of(time, Numbers.seconds(limit / 1000.0), worker.getStackTrace());
                } finally {
                    stop(worker);
                }
            }
        }
    }

    private static boolean ends(FutureTask<Boolean> task) throws ExecutionException, InterruptedException {
        try {
            return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            return false;
        }
    }

    /** Only {@code Thread.stop} ends an endless loop. From Java 20 on nothing does, and the daemon thread is left. */
    @SuppressWarnings({"deprecation", "removal"})
    private static void stop(Thread worker) throws InterruptedException {
        worker.interrupt();
        worker.join(POLL_MILLIS);
        if (worker.isAlive() && Runtime.version().feature() < 20) {
            worker.stop();
        }
    }

    /** {@code System.exit(0)} in a controller would end the check as a pass. No caller is left to tell, so this prints. */
    private static void failIfControllerExits() {
        WORKERS.forEach((worker, controller) -> {
            if (Arrays.stream(worker.getStackTrace())
                    .anyMatch(frame -> frame.getClassName().equals("java.lang.Runtime")
                            && frame.getMethodName().equals("exit"))) {
                PrintWriter errors =
                        new PrintWriter(new FileOutputStream(FileDescriptor.err), true, Charset.defaultCharset());
                errors.println("The check was cut short: the controller \"" + controller + "\" called System.exit.");
                ProcessTree.killAll();
                Runtime.getRuntime().halt(ERROR_STATUS);
            }
        });
    }
}
