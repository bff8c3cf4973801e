package dev.sluice.bench;

import dev.sluice.embed.Summary;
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

/** Millions of samples a second for each workload. With {@code -prof gc}, also the bytes allocated for each sample. */
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(Workload.SAMPLES)
@State(Scope.Thread)
public class Monitoring {
    @Param
    public Workload workload = Workload.BOUND;

    @Param({"true", "false"})
    public boolean robustness;

    private Feed feed;

    @Setup
    public void prepare() {
        feed = new Feed(workload.formula, workload.columns(), robustness);
    }

    @Benchmark
    public Summary blocks() {
        return feed.inBlocks();
    }

    @Benchmark
    public Summary singly() {
        return feed.singly();
    }
}
