package dev.sluice.fmi;

import dev.sluice.foreign.Crash;
import dev.sluice.foreign.Host;
import dev.sluice.foreign.Link;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An instance in a child process, where an {@link FmuGuest} holds it. A write that fails is reported by the next call. */
final class IsolatedInstance implements FmuInstance {
    private final Host host;
    private final Log.Console console;
    private final Duration timeout;
    private final List<Write> writes = new ArrayList<>();
    private int[] watched = {};
    private double @Nullable [] afterStep;
    private boolean stepped;
    private boolean failed;
    private boolean closed;

    private record Write(int variable, double value) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Answer(String failure, double[] results) {}

    private IsolatedInstance(Host host, Log.Console console, Duration timeout) {
        this.host = host;
        this.console = console;
        this.timeout = timeout;
    }

    /** An instance of the FMU that is unpacked in the folder. */
    static FmuInstance of(Path folder, Log.Console console, Duration timeout) {
        Host host;
        try {
            host = Host.take(FmuGuest.class, folder, Path.of(""));
        } catch (IOException e) {
            throw new Failure("cannot be given a child process: " + e.getMessage());
        }
        IsolatedInstance made = new IsolatedInstance(host, console, timeout);
        try {
            made.call(link ->
                    link.put(FmuGuest.INSTANTIATE).put(folder.toAbsolutePath().toString()));
            return made;
        } catch (Failure e) {
            host.end();
            throw e;
        }
    }

    @Override
    public void set(int variable, double value) {
        afterStep = null;
        writes.add(new Write(variable, value));
    }

    @Override
    public void initialise(double tolerance) {
        call(link -> link.put(FmuGuest.INITIALISE).put(tolerance));
    }

    @Override
    public double[] get(int[] variables) {
        if (afterStep != null && Arrays.equals(variables, watched)) {
            return afterStep.clone();
        }
        watched = variables.clone();
        return call(link -> {
            link.put(FmuGuest.GET).put(variables.length);
            Arrays.stream(variables).forEach(link::put);
        });
    }

    @Override
    public double step(double time, double size) {
        double[] results = call(link -> link.put(FmuGuest.STEP).put(time).put(size));
        stepped = true;
        afterStep = Double.isNaN(results[0]) ? Arrays.copyOfRange(results, 1, results.length) : null;
        return results[0];
    }

    @Override
    public void finish() {
        if (closed) {
            return;
        }
        closed = true;
        writes.clear();
        stepped = false;
        boolean reusable = false;
        try {
            if (!host.ended()) {
                call(link -> link.put(FmuGuest.FREE));
                reusable = !failed;
            }
        } finally {
            if (reusable) {
                host.release();
            } else {
                host.end();
            }
        }
    }

    @Override
    public void close() {
        try {
            finish();
        } catch (Failure e) {
            // The run was cut short for a reason of its own, which this must not hide.
            console.print("While it was freed, it " + e.getMessage());
        }
    }

    private double[] call(Consumer<Link> request) {
        afterStep = null;
        Answer answer;
        try {
            answer = host.call(stepped ? timeout : Host.toStart(timeout), link -> {
                writes.forEach(
                        write -> link.put(FmuGuest.SET).put(write.variable()).put(write.value()));
                writes.clear();
                request.accept(link);
                return answer(link);
            });
        } catch (Crash e) {
            throw new Failure(String.valueOf(e.getMessage()));
        }
        if (!answer.failure().isEmpty()) {
            failed = true;
            throw new Failure(answer.failure());
        }
        return answer.results();
    }

    private Answer answer(Link link) {
        for (int lines = link.integer(); lines > 0; lines--) {
            console.print(link.text());
        }
        String failure = link.text();
        double[] results = new double[link.integer()];
        Arrays.setAll(results, i -> link.number());
        return new Answer(failure, results);
    }
}
