package dev.sluice.correspondence.sets;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import dev.sluice.correspondence.relation.Relation;
import dev.sluice.expression.Margin;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;

/** The conditions that tie a run to a specification, over the slots of a {@link Frame}. It constrains sets of states. */
@API(status = API.Status.INTERNAL)
public final class TimedRelation {
    private static final int HALVINGS = 40;
    private static final Set<Operator> ORDERS =
            Set.of(Operator.LESS, Operator.AT_MOST, Operator.AT_LEAST, Operator.GREATER);

    /** One condition, as typed and as bound. */
    public record Line(Syntax syntax, Term condition, boolean linear) {}

    private final Frame frame;
    private final List<Line> lines;
    private final Polyhedron everywhere;
    private final Term all;
    private final Term margin;
    private final int[] runSlots;

    public TimedRelation(List<Syntax> typed, Scope run, Frame frame) {
        this.frame = frame;
        lines = new ArrayList<>();
        AbstractModel specification = frame.specification;
        Scope both = run.beside(Relation.ABSTRACT, specification.automaton().scope());
        UnaryOperator<Term> reorder = leaf -> leaf instanceof Term.Slot slot
                ? new Term.Slot(
                        slot.index() + (slot.index() < run.width() ? specification.width() : -run.width()), slot.type())
                : leaf;
        List<Term> bound = Relation.bind(
                typed, both, Relation.ABSTRACT, specification.automaton().name());
        for (int i = 0; i < bound.size(); i++) {
            Term condition = bound.get(i).substitute(reorder);
            lines.add(new Line(typed.get(i), condition, specification.isLinear(condition)));
        }
        all = Term.all(lines.stream().map(Line::condition).toList());
        margin = Margin.of(Term.all(lines.stream()
                .map(Line::condition)
                .filter(line -> !(line.bare() instanceof Term.Apply apply && apply.operator() == Operator.EQUAL))
                .toList()));
        runSlots = all.slots().stream()
                .filter(slot -> slot >= specification.width())
                .toArray();
        double[] low = new double[specification.size() + 1];
        double[] high = new double[low.length];
        Arrays.fill(low, Double.NEGATIVE_INFINITY);
        Arrays.fill(high, Double.POSITIVE_INFINITY);
        everywhere = Polyhedron.box(low, high);
    }

    /** The same conditions over another frame of the same specification. */
    public TimedRelation(TimedRelation bound, Frame frame) {
        this(bound, frame, bound.lines, bound.all);
    }

    private TimedRelation(TimedRelation bound, Frame frame, List<Line> lines, Term all) {
        this.frame = frame;
        this.lines = lines;
        this.all = all;
        everywhere = bound.everywhere;
        margin = bound.margin;
        runSlots = bound.runSlots;
    }

    /** The same relation and room, with {@code e^2 <= 4} as {@code abs(e) <= 2}, which sets can meet exactly. */
    public TimedRelation withoutSquares() {
        List<Line> plain = new ArrayList<>();
        for (Line line : lines) {
            Term condition = withoutSquares(line.condition);
            plain.add(new Line(line.syntax, condition, frame.specification.isLinear(condition)));
        }
        return new TimedRelation(
                this, frame, plain, Term.all(plain.stream().map(Line::condition).toList()));
    }

    private static Term withoutSquares(Term term) {
        if (!(term.bare() instanceof Term.Apply apply) || !apply.type().equals(Type.TRUTH)) {
            return term;
        }
        Term[] parts =
                apply.operands().stream().map(TimedRelation::withoutSquares).toArray(Term[]::new);
        for (int side = 0; side < 2 && ORDERS.contains(apply.operator()); side++) {
            if (parts[side].bare() instanceof Term.Apply square
                    && isSquare(square)
                    && parts[1 - side].bare() instanceof Term.Constant bound
                    && bound.value() > 0) {
                parts[side] = Term.of(Operator.ABS, square.operands().get(0));
                parts[1 - side] = Term.number(Math.sqrt(bound.value()));
            }
        }
        return Term.of(apply.operator(), parts);
    }

    private static boolean isSquare(Term.Apply term) {
        Term last = term.operands().get(term.operands().size() - 1).bare();
        return term.operator() == Operator.POWER
                ? last instanceof Term.Constant power && power.value() == 2
                : term.operator() == Operator.MULTIPLY
                        && last.equals(term.operands().get(0).bare());
    }

    public List<Line> lines() {
        return lines;
    }

    /** All the lines as one condition. */
    public Term condition() {
        return all;
    }

    /** A slot of the run that it reads and that the frame has no finite value for, or -1. */
    public int missingSlot() {
        for (int slot : runSlots) {
            if (!Double.isFinite(frame.values[slot])) {
                return slot - frame.specification.width();
            }
        }
        return -1;
    }

    /** A bound on the room that the best of some states has to its invariant and to the lines that are no equations. */
    public double room(List<Region> regions) {
        double best = 0;
        for (Region region : regions) {
            frame.enter(region.location());
            double inside = frame.bound(region.location().room, region.states()).high();
            best = Math.max(
                    best, Math.min(inside, frame.bound(margin, region.states()).high()));
        }
        return best;
    }

    /** False only if no state of a location is related to the frame's sample. */
    public boolean admits(Location location) {
        frame.enter(location);
        return !frame.bound(all, everywhere).isFalse();
    }

    /** The states that are related to the frame's sample. It keeps too many if a line is not linear. */
    public List<Region> constrain(List<Region> regions, boolean missingHolds) {
        return constrain(regions, lines, missingHolds);
    }

    public List<Region> constrain(List<Region> regions, List<Line> by, boolean missingHolds) {
        Splitter splitter = new Splitter(frame, Reading.HOLDS, missingHolds, null);
        List<Region> kept = new ArrayList<>(regions.size());
        for (Region region : regions) {
            frame.enter(region.location());
            List<Polyhedron> parts = List.of(region.states());
            for (Line line : by) {
                parts = splitter.where(line.condition, true, line.linear ? parts : shaved(line.condition, parts));
            }
            for (Polyhedron part : parts) {
                kept.add(new Region(region.location(), part));
            }
        }
        return Region.merged(kept);
    }

    /** The states that may meet a condition that was made from this one. */
    public List<Region> constrain(List<Region> regions, Term condition) {
        return constrain(
                regions,
                List.of(new Line(lines.get(0).syntax(), condition, frame.specification.isLinear(condition))),
                true);
    }

    /** Takes off each side the slices in which a condition is certainly false. */
    private List<Polyhedron> shaved(Term condition, List<Polyhedron> parts) {
        List<Polyhedron> kept = new ArrayList<>();
        for (Polyhedron part : parts) {
            Polyhedron rest = part;
            for (int i = 0; i < frame.specification.size() && !rest.isEmpty(); i++) {
                double low = firstPossible(condition, rest.bounds(), i, rest.low(i), rest.high(i));
                rest = rest.within(i, low, firstPossible(condition, rest.bounds(), i, rest.high(i), low));
            }
            kept.add(rest);
        }
        return kept;
    }

    private double firstPossible(Term condition, Polyhedron box, int dimension, double from, double to) {
        double refuted = from;
        double possible = to;
        for (int round = 0; round < HALVINGS && Math.abs(possible - refuted) > frame.slack(refuted) / 4; round++) {
            double middle = (refuted + possible) / 2;
            Polyhedron slice = box.within(dimension, Math.min(refuted, middle), Math.max(refuted, middle));
            if (frame.bound(condition, slice, false).isFalse()) {
                refuted = middle;
            } else {
                possible = middle;
            }
        }
        return refuted;
    }

    /** The first statement, of the specification or else of the relation, that sets can only approximate. */
    public Optional<Place> nonlinearity() {
        return frame.specification
                .nonlinearity()
                .or(() -> lines.stream()
                        .filter(line -> !line.linear())
                        .map(line -> line.syntax().place())
                        .findFirst());
    }
}
