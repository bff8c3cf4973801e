package dev.sluice.correspondence.unfolding;

import dev.sluice.correspondence.relation.Relation;
import dev.sluice.correspondence.systems.FlowRelation;
import dev.sluice.expression.Crossings;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;

/** A timed relation written as conditions, decided for all real times by cutting the flows where one can change. */
@API(status = API.Status.INTERNAL)
public final class Conditions implements FlowRelation<Course> {
    /** A condition has no value somewhere, or changes too wildly to follow. */
    public static final class Undecided extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Undecided(String message) {
            super(message);
        }
    }

    private final List<Syntax> typed;
    private final Relation relation;
    private final Scope both;
    private final Image image;
    private final int width;
    private final Tolerance tolerance;

    /** In the conditions, {@code abstract.y} is the abstract side's {@code y}. */
    public Conditions(List<Syntax> typed, Scope concrete, Scope abstraction, Tolerance tolerance) {
        this.typed = typed;
        this.both = concrete.beside(Relation.ABSTRACT, abstraction);
        this.width = concrete.width();
        this.tolerance = tolerance;
        this.relation = new Relation(Relation.bind(typed, both, Relation.ABSTRACT, "the abstract system"), tolerance);
        this.image = new Image(relation.condition(), width, abstraction, tolerance);
    }

    @Override
    public Optional<Breach> breachAt(double time, Course concrete, Course abstraction) {
        double[] values = new double[both.width()];
        System.arraycopy(concrete.values(time), 0, values, 0, width);
        System.arraycopy(abstraction.values(time), 0, values, width, values.length - width);
        double holds = relation.truth(time, values);
        if (holds == 1) {
            return Optional.empty();
        }
        int line = relation.linesThatAre(holds, time, values).findFirst().orElseThrow();
        String which = "\"" + typed.get(line).text() + "\" (line "
                + typed.get(line).place().line() + ")";
        if (Double.isNaN(holds)) {
            throw new Undecided(which + " has no value at " + Numbers.seconds(time)
                    + ". Look for 0/0, or a root of a negative number.");
        }
        List<String> shown = relation.lines().get(line).slots().stream()
                .mapToObj(slot -> both.signals().get(slot).name() + " = "
                        + both.signals().get(slot).type().show(values[slot]))
                .toList();
        return Optional.of(new Breach(
                time,
                which + " is false at " + Numbers.seconds(time)
                        + (shown.isEmpty() ? "" : ", with " + String.join(", ", shown))));
    }

    @Override
    public Optional<Breach> breachBetween(double from, double to, Course concrete, Course abstraction) {
        for (Probe probe : probes(from, to, concrete, abstraction)) {
            Optional<Breach> breach = breachAt(probe.at(), concrete, abstraction);
            if (breach.isPresent()) {
                return Optional.of(new Breach(probe.since(), breach.get().reason()));
            }
        }
        return Optional.empty();
    }

    @Override
    public boolean meetsBetween(double from, double to, Course concrete, Course abstraction) {
        return probes(from, to, concrete, abstraction).stream()
                .anyMatch(probe -> breachAt(probe.at(), concrete, abstraction).isEmpty());
    }

    @Override
    public List<Course> image(double time, Course concrete) {
        return image.of(time, concrete.values(time));
    }

    /** Whether {@link #image} is sure to hold a related state outside any given finite set, if there is one. */
    public boolean listsItsImage() {
        return image.isComplete();
    }

    /** An instant that speaks for the times from {@code since} to the next probe's. */
    private record Probe(double since, double at) {}

    private List<Probe> probes(double from, double to, Course concrete, Course abstraction) {
        UnaryOperator<Term> flows = leaf -> !(leaf instanceof Term.Slot slot)
                ? leaf
                : slot.index() < width
                        ? concrete.terms.get(slot.index())
                        : abstraction.terms.get(slot.index() - width).shifted(width);
        Crossings crossings = new Crossings(List.of(relation.condition().substitute(flows)), tolerance);
        Piece joint = new Piece(both.width());
        List<Probe> probes = new ArrayList<>();
        double begin = from;
        while (begin < to && !Tolerance.DEFAULT.equal(begin, to)) {
            Piece c = concrete.pieces.get(concrete.indexAt(begin));
            Piece a = abstraction.pieces.get(abstraction.indexAt(begin));
            double end = Math.min(to, Math.min(c.end() > begin ? c.end() : to, a.end() > begin ? a.end() : to));
            int cuts = crossings.cut(joint.over(begin, end, false).take(c, 0).take(a, width));
            if (!crossings.resolved()) {
                throw new Undecided("The relation changes too wildly to follow after " + Numbers.seconds(begin)
                        + ". Look for a division by a value near zero.");
            }
            for (int cut = 0; cut < cuts - 1; cut++) {
                double here = crossings.time(cut);
                for (double at : new double[] {here, (here + crossings.time(cut + 1)) / 2}) {
                    if (!Tolerance.DEFAULT.equal(at, from) && !Tolerance.DEFAULT.equal(at, to)) {
                        probes.add(new Probe(here, at));
                    }
                }
            }
            begin = end;
        }
        return probes;
    }
}
