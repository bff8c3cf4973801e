package dev.sluice.cli;

import dev.sluice.verdict.Verdict;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Turns Ctrl-C and SIGTERM into an orderly end: the work is told to stop, and its own exit code is the process's. */
final class Interruption {
    private static final int PATIENCE_SECONDS = 90;

    private final CompletableFuture<Integer> exit = new CompletableFuture<>();
    private final Thread hook = new Thread(this::windUp, "sluice-interruption");
    private volatile Runnable stop = () -> {};
    private volatile boolean asked;

    Interruption() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Runs this when a signal comes, or at once if one has. */
    void onSignal(Runnable action) {
        stop = action;
        if (asked) {
            action.run();
        }
    }

    /** The work has ended, and all its output is flushed. */
    void done(int code) {
        exit.complete(code);
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyExiting) {
            // The hook is running, and ends the process.
        }
    }

    private void windUp() {
        asked = true;
        stop.run();
        int code;
        try {
            code = exit.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException | ExecutionException | TimeoutException stuck) {
            code = Main.exitCode(Verdict.ERROR);
        }
        Runtime.getRuntime().halt(code);
    }
}
