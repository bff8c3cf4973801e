package dev.sluice.bench;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.monitor.Claim;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.Requirement;
import dev.sluice.monitor.Requirements;
import dev.sluice.monitor.formula.FormulaSyntax;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import dev.sluice.verdict.Violation;
import java.util.Arrays;
import java.util.List;

/** The cost of each of 10,000 oracles of the tank's requirements. With a formula and a count, one long stream instead. */
public final class Fleet {
    private static final int SIZE = 10_000;
    private static final Observation LOG =
            Observation.ofLog(Scope.of(List.of(new Signal("level", Type.NUMBER), new Signal("valve", Type.NUMBER))));
    private static final Oracle.Listener DEAF = new Oracle.Listener() {
        @Override
        public void starts(Violation violation) {}

        @Override
        public void ends(Violation recovery) {}
    };

    private Fleet() {}

    public static void main(String[] arguments) {
        if (arguments.length == 2) {
            FormulaSyntax formula = FormulaSyntax.parse(arguments[0], Place.of("formula"));
            Oracle oracle =
                    Requirements.of(scope -> Claim.holds(formula.bind(scope))).start(LOG);
            feed(oracle, Long.parseLong(arguments[1]));
            oracle.end(true);
            System.out.println(oracle.judgement());
            return;
        }
        measure("stays between", Requirements.staysBetween(text("level"), text("1"), text("12")));
        measure("decreases", Requirements.strictlyDecreases(text("level"), text("valve == 0")));
        measure("increases", Requirements.strictlyIncreases(text("level"), text("valve == 1")));
        measure("after", Requirements.wheneverAfter(text("level >= 10"), text("valve == 0"), 0.2));
    }

    private static Syntax text(String text) {
        return Syntax.parse(text, Place.of("fleet"));
    }

    private static void feed(Oracle oracle, long samples) {
        oracle.listen(DEAF);
        Sample sample = new Sample(2);
        for (long i = 0; i < samples; i++) {
            sample.at(i / 10.0, 0).values()[0] = 4.0 + Math.abs(i % 12 - 6);
            sample.values()[1] = i % 12 < 6 ? 0 : 1;
            oracle.sample(sample);
        }
    }

    private static void measure(String name, Requirement requirement) {
        long before = used();
        long begun = System.nanoTime();
        Oracle[] fleet = new Oracle[SIZE];
        Arrays.setAll(fleet, i -> requirement.start(LOG));
        long micros = (System.nanoTime() - begun) / 1000 / SIZE;
        Arrays.stream(fleet).forEach(oracle -> feed(oracle, 50));
        long heap = (used() - before) / SIZE;
        System.out.println(name + ": starts in " + micros + " us, " + heap + " bytes on the heap, "
                + fleet[0].save().orElseThrow().length + " saved");
    }

    private static long used() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
