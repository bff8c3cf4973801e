package dev.sluice.bench;

import dev.sluice.embed.Monitor;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Millions of samples a second, with robustness, of a long-lived monitor with a short window or a long one. */
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(Workload.SAMPLES)
@State(Scope.Thread)
public class WindowLength {
    @Param({"SINE", "RAMP", "SINCE"})
    public Workload workload = Workload.SINE;

    @Param({"10", "100000"})
    public int window;

    private Feed feed;
    private Monitor monitor;

    @Setup
    public void prepare() {
        feed = new Feed(workload.withWindow(window), workload.columns(), true);
        monitor = feed.start();
    }

    @Benchmark
    public boolean blocks() {
        return feed.lap(monitor);
    }
}
