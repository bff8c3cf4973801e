package dev.sluice.bench;

import dev.sluice.expression.Scope;
import dev.sluice.plot.Plot;
import dev.sluice.plot.Recorder;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Optional;

/** What recording 10 million samples of a signal for a plot costs, and how many points it leaves. */
public final class PlotCost {
    private static final int SAMPLES = 10_000_000;

    private PlotCost() {}

    public static void main(String[] args) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        for (int round = 0; round < 3; round++) {
            long start = clock.getCurrentThreadCpuTime();
            Recorder recorder = new Recorder(Scope.of(List.of(new Signal("x", Type.NUMBER))), Tolerance.EXACT, false);
            recorder.start(Optional.empty());
            Sample sample = new Sample(1);
            for (int i = 0; i < SAMPLES; i++) {
                sample.values()[0] = i * 31 % 997;
                recorder.sample(sample.at(i * 0.01, 0));
            }
            Plot plot = recorder.plot().orElseThrow();
            System.out.printf(
                    "%.1f ns a sample, %d points%n",
                    (clock.getCurrentThreadCpuTime() - start) / (double) SAMPLES,
                    plot.signals().get(0).times().length);
        }
    }
}
