package dev.sluice.scenario;

import dev.sluice.correspondence.systems.Correspondence;
import dev.sluice.correspondence.systems.Property;
import dev.sluice.correspondence.systems.SamplingProperty;
import dev.sluice.correspondence.systems.Witness;
import dev.sluice.correspondence.unfolding.Conditions;
import dev.sluice.correspondence.unfolding.Course;
import dev.sluice.correspondence.unfolding.Unfolding;
import dev.sluice.expression.Syntax;
import dev.sluice.monitor.Requirement;
import dev.sluice.scenario.tables.SystemTable;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Judges a scenario's two systems, and withholds a verdict that behaviour which was not explored could overturn. */
final class SystemCheck {
    /** The properties that more abstract behaviour cannot break, and those that it cannot mend. */
    private static final Set<Property> SOME_ABSTRACT = Set.of(Property.INITIALIZATION, Property.REFINEMENT);

    private static final Set<Property> EVERY_ABSTRACT =
            Set.of(Property.PRESERVATION, Property.PROGRESS, Property.BLOCKING, Property.WELL_NESTING);

    private final Unfolding concrete;
    private final Unfolding abstraction;
    private final Conditions conditions;
    private final Correspondence<Course> pair;

    SystemCheck(Setup setup, Place place) {
        concrete = SystemsRun.system(setup, "concrete", place);
        abstraction = SystemsRun.system(setup, "abstract", place);
        List<Syntax> relation = setup.get(SystemsRun.RELATION)
                .orElseThrow(
                        () -> new InputException(
                                place,
                                "Nothing relates the two systems. Add \"Given the relation:\", with a doc string of conditions such as y == abstract.y."));
        conditions = new Conditions(
                relation,
                concrete.scope(),
                abstraction.scope(),
                setup.get(Run.TOLERANCE).orElse(Tolerance.DEFAULT));
        pair = Correspondence.between(concrete.system(), abstraction.system(), conditions);
    }

    /** A requirement that needs no run, and is decided when it is started. */
    static Requirement requirement(Place place, Supplier<Judgement> decision) {
        return observation -> {
            Judgement judgement = decide(place, decision);
            return () -> judgement;
        };
    }

    private static Judgement decide(Place place, Supplier<Judgement> decision) {
        try {
            return SystemTable.at(place, decision);
        } catch (Conditions.Undecided e) {
            return plain(Verdict.INCONCLUSIVE).saying(String.valueOf(e.getMessage()));
        }
    }

    Judgement has(Property property) {
        Optional<Witness<Course>> witness = pair.violation(property);
        if (witness.isPresent()) {
            return hedged(failed(witness.get()), property == Property.BISIMULATION, !EVERY_ABSTRACT.contains(property));
        }
        boolean aboutPairs = !SOME_ABSTRACT.contains(property) && property != Property.WELL_NESTING;
        return hedged(
                passed(property).withVacuous(aboutPairs && pair.related().isEmpty()),
                true,
                !SOME_ABSTRACT.contains(property));
    }

    /** Runs are compared only while both last, which a pass must not hide. */
    private Judgement passed(Property property) {
        double first = ends(abstraction).getMin();
        double last = ends(concrete).getMax();
        return property == Property.REFINEMENT && first < last && !Tolerance.DEFAULT.equal(first, last)
                ? plain(Verdict.PASS)
                        .saying("An abstract run ends at " + Numbers.seconds(first) + " and a concrete one at "
                                + Numbers.seconds(last) + ". Two runs are compared only while both last.")
                : plain(Verdict.PASS);
    }

    private static DoubleSummaryStatistics ends(Unfolding side) {
        return side.system().phases().stream()
                .filter(phase -> phase.closed())
                .mapToDouble(phase -> phase.end())
                .summaryStatistics();
    }

    Judgement survives(List<SamplingProperty> properties, double period) {
        for (SamplingProperty property : properties) {
            Optional<Witness<Course>> witness = pair.violation(property, period);
            if (witness.isPresent()) {
                return hedged(failed(witness.get()), true, true);
            }
        }
        if (!conditions.listsItsImage()
                && (properties.contains(SamplingProperty.NO_ISOLATED_STATE)
                        || properties.contains(SamplingProperty.DISCRETE_SIMULATION))) {
            return plain(Verdict.INCONCLUSIVE)
                    .saying(
                            "No violation was found, but the abstract states related to a sample cannot all be listed."
                                    + " Write each abstract number alone on one side of its comparison, as in abstract.y == 2 * y.");
        }
        return hedged(plain(Verdict.PASS), true, true);
    }

    Judgement startsInGreatest(Property property) {
        var starts = Set.copyOf(abstraction.system().initial());
        var kept = pair.greatest(property).stream()
                .filter(each -> starts.contains(each.abstraction()))
                .map(Correspondence.Pair::concrete)
                .collect(Collectors.toSet());
        for (var start : concrete.system().initial()) {
            if (!kept.contains(start)) {
                Judgement lost = failed(
                        0,
                        "The greatest relation of this kind pairs the initial " + start
                                + " with no initial abstract configuration.");
                Optional<Witness<Course>> why =
                        pair.violation(Property.INITIALIZATION).or(() -> pair.violation(property));
                return hedged(
                        why.map(witness -> lost.saying(witness.toString())).orElse(lost), false, true);
            }
        }
        return hedged(plain(Verdict.PASS), true, property == Property.PRESERVATION);
    }

    private Judgement hedged(Judgement found, boolean needsConcrete, boolean needsAbstract) {
        return hedged(hedged(found, "concrete", concrete, needsConcrete), "abstract", abstraction, needsAbstract);
    }

    static Judgement hedged(Judgement found, String side, Unfolding system, boolean matters) {
        if (!matters || system.isExact() || found.verdict() == Verdict.INCONCLUSIVE) {
            return found;
        }
        Judgement open = plain(Verdict.INCONCLUSIVE)
                .saying("It " + (found.verdict() == Verdict.PASS ? "holds" : "fails") + " on the "
                        + system.system().phases().size() + " " + side
                        + " configurations that were explored, but others could change that. Sampled: "
                        + String.join("; ", system.sampled())
                        + ". To settle it, give those choices finitely many values.");
        return found.explanation().stream().reduce(open, Judgement::saying, (a, b) -> b);
    }

    private static Judgement failed(Witness<Course> witness) {
        List<String> lines = witness.toString().lines().map(String::strip).toList();
        return lines.stream().skip(1).reduce(failed(witness.time(), lines.get(0)), Judgement::saying, (a, b) -> b);
    }

    static Judgement failed(double time, String why) {
        return Judgement.failed(Basis.CONTINUOUS, Double.NaN, new Violation(time, Map.of(), 0))
                .saying(why);
    }

    static Judgement plain(Verdict verdict) {
        return Judgement.of(verdict, Basis.CONTINUOUS, Double.NaN);
    }
}
