package dev.sluice.bench;

import dev.sluice.correspondence.runs.Runs;
import dev.sluice.expression.Syntax;
import dev.sluice.model.Automaton;
import dev.sluice.model.Execution;
import dev.sluice.model.Model;
import dev.sluice.model.Surroundings;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Verdict;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Prints how the time to compare two runs grows from 100,000 configurations to 1,000,000. */
public final class RunRefinement {
    private RunRefinement() {}

    public static void main(String[] args) throws IOException {
        Automaton run = sawtooth(1);
        Automaton specification = sawtooth(2);
        seconds(run, specification, 300_000);
        double small = Double.POSITIVE_INFINITY;
        double large = Double.POSITIVE_INFINITY;
        for (int round = 0; round < 2; round++) {
            small = Math.min(small, seconds(run, specification, 100_000));
            large = Math.min(large, seconds(run, specification, 1_000_000));
        }
        System.out.printf("100,000: %.3f s, 1,000,000: %.3f s, ratio %.1f%n", small, large, large / small);
    }

    private static Automaton sawtooth(int period) throws IOException {
        Path file = Files.createTempFile("sawtooth", ".model");
        try {
            Files.writeString(file, "var y = 0\nmode up\n  y' = 1\n  when y >= " + period + " goto up do y := 0\n");
            return Model.read(file, "sawtooth").automaton(new Surroundings(Map.of(), Map.of(), Double.NaN));
        } finally {
            Files.delete(file);
        }
    }

    private static double seconds(Automaton run, Automaton specification, int configurations) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        List<Syntax> relation = List.of(Syntax.parse("abs(y - abstract.y) <= 1", Place.of("relation")));
        Oracle oracle =
                Runs.refines(specification, relation, 0).start(new Observation(run.scope(), Tolerance.DEFAULT, true));
        Execution execution = new Execution(run, Tolerance.DEFAULT);
        execution.advance(configurations, oracle);
        execution.finish(oracle, true);
        oracle.end(true);
        if (oracle.judgement().verdict() != Verdict.PASS) {
            throw new IllegalStateException(oracle.judgement().toString());
        }
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
    }
}
