package dev.sluice.bench;

import dev.sluice.correspondence.Refinement;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.model.Model;
import dev.sluice.model.Surroundings;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.Requirement;
import dev.sluice.text.Place;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The cost of one refinement oracle for the water tank: starting it, a sample, and its saved state. */
public final class ResumeBenchmark {
    private static final String TANK =
            "var y = 0\nmode shut\n  y' in [0.9, 1.1]\n  invariant y <= 3\n  may y >= 2 goto open\nmode open\n  y' in [-2.2, -1.8]\n  invariant y >= 0\n  may y <= 1 goto shut\n";
    private static final int COUNT = 90_000;

    private ResumeBenchmark() {}

    public static void main(String[] arguments) {
        Observation log = Observation.ofLog(
                Scope.of(List.of(new Signal("level", Type.NUMBER), new Signal("valve", Type.anyName(List.of())))));
        List<Syntax> relation = Stream.of("level == abstract.y", "valve == abstract.mode")
                .map(line -> Syntax.parse(line, Place.of("tank")))
                .toList();
        Requirement requirement =
                Refinement.ofSamples(Model.parse(TANK, "allowed.model").automaton(Surroundings.NONE), relation, true);
        Oracle oracle = requirement.start(log);
        double begin = micros();
        for (int n = 0; n < COUNT; n++) {
            oracle = requirement.start(log);
        }
        double started = micros();
        Sample sample = new Sample(2);
        for (int n = 0; n < COUNT; n++) {
            int phase = n % 30;
            sample.values()[0] = phase < 20 ? 0.5 + phase / 10.0 : 2.5 - (phase - 20) / 5.0;
            sample.values()[1] = NamedValue.code(phase < 20 ? "shut" : "open");
            oracle.sample(sample.at(n / 10.0, 0));
        }
        double fed = micros();
        oracle.end(true);
        System.out.printf(
                Locale.ROOT,
                "%s: start %.1f us, sample %.1f us, state %d bytes%n",
                oracle.judgement().verdict(),
                (started - begin) / COUNT,
                (fed - started) / COUNT,
                oracle.save().orElseThrow().length);
    }

    private static double micros() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e3;
    }
}
