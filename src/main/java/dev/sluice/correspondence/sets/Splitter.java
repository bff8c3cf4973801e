package dev.sluice.correspondence.sets;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import dev.sluice.correspondence.polyhedra.Union;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts polyhedra by conditions, and into the cases on which a term is linear. This is exact for piecewise linear terms.
 * For others it keeps too much and never too little.
 */
final class Splitter {
    private static final int MOST_CUTS = 20_000;

    private final Frame frame;
    private final Reading reading;
    private final boolean missingHolds;
    private final @Nullable Polyhedron rates;
    private double lean;
    private boolean cutsPoints;
    private int cuts;

    /**
     * @param missingHolds whether a comparison with a missing value keeps the states or drops them
     * @param rates if given, they settle on which side of a bound the states at its root are
     */
    Splitter(Frame frame, Reading reading, boolean missingHolds, @Nullable Polyhedron rates) {
        this.frame = frame;
        this.reading = reading;
        this.missingHolds = missingHolds;
        this.rates = rates;
    }

    /** Moves each bound outwards by a further share of the tolerance. */
    Splitter leaning(double share) {
        lean = share;
        return this;
    }

    /** Whether a single state is judged by the reading and the rates too, and not as a simulation compares numbers. */
    Splitter cuttingPoints(boolean cutsThem) {
        cutsPoints = cutsThem;
        return this;
    }

    /** The states in which a condition has the given truth. */
    List<Polyhedron> where(Term condition, boolean truth, List<Polyhedron> states) {
        List<Polyhedron> found = cells(condition, truth, states);
        if (found.size() < 2) {
            return found;
        }
        Union union = new Union();
        found.forEach(union::add);
        return union.parts();
    }

    /** The same without merging, so that the two sides of an excluded plane stay apart although they touch. */
    List<Polyhedron> cells(Term condition, boolean truth, List<Polyhedron> states) {
        List<Polyhedron> found = new ArrayList<>(2);
        for (Polyhedron part : states) {
            cuts = 0;
            split(condition, truth, part, found::add);
        }
        return found;
    }

    private void split(Term condition, boolean truth, Polyhedron states, Consumer<Polyhedron> out) {
        if (states.isEmpty()) {
            return;
        }
        Interval known = frame.bound(condition, states);
        if (cutsPoints && frame.specification.varies(condition)) {
            known = Interval.UNDECIDED;
        }
        if (known.isPoint() || !(condition.bare() instanceof Term.Apply apply)) {
            if (known.isPoint() ? known.isTrue() == truth : guess()) {
                out.accept(states);
            }
            return;
        }
        Term a = apply.operands().get(0);
        Term b = apply.operands().get(apply.operands().size() - 1);
        switch (apply.operator()) {
            case NOT -> split(a, !truth, states, out);
            case AND, OR -> {
                if ((apply.operator() == Operator.AND) == truth) {
                    split(a, truth, states, part -> split(b, truth, part, out));
                } else {
                    split(a, truth, states, out);
                    split(b, truth, states, out);
                }
            }
            case IF -> {
                split(a, true, states, part -> split(apply.operands().get(1), truth, part, out));
                split(a, false, states, part -> split(b, truth, part, out));
            }
            case SAME ->
                cases(
                        a,
                        states,
                        (part, x) -> cases(b, part, (both, y) -> {
                            if ((x.isKnown() && y.isKnown()) ? (x.offset.low() == y.offset.low()) == truth : guess()) {
                                out.accept(both);
                            }
                        }));
            case EQUAL, UNEQUAL -> {
                if ((apply.operator() == Operator.EQUAL) == truth) {
                    below(a, b, false, states, part -> below(b, a, false, part, out));
                } else {
                    below(a, b, true, states, out);
                    below(b, a, true, states, out);
                }
            }
            default -> {
                boolean forwards = apply.operator().admits(-1) == truth;
                below(forwards ? a : b, forwards ? b : a, apply.operator().admits(0) != truth, states, out);
            }
        }
    }

    private void below(Term a, Term b, boolean strict, Polyhedron states, Consumer<Polyhedron> out) {
        // A bound on a magnitude is convex, so it needs no cases.
        boolean magnitude = a.bare() instanceof Term.Apply apply && apply.operator() == Operator.ABS;
        cases(
                magnitude ? a.bare().operands().get(0) : a,
                states,
                (part, x) -> cases(b, part, (both, y) -> {
                    Polyhedron kept = below(x, y, strict, both);
                    kept = magnitude && !kept.isEmpty() ? below(x.times(-1), y, strict, kept) : kept;
                    if (!kept.isEmpty()) {
                        out.accept(kept);
                    }
                }));
    }

    private Polyhedron below(Linear a, Linear b, boolean strict, Polyhedron states) {
        if (++cuts > MOST_CUTS) {
            throw new OutOfReach("a condition has too many cases");
        }
        Linear difference = a.plus(-1, b);
        if (!difference.offset.isFinite() && !difference.offset.isPoint() && !guess()) {
            return Polyhedron.EMPTY;
        }
        double share = share(difference, strict, states) + lean;
        double size = Math.max(sizeAtRoot(a, b, states), sizeAtRoot(b, a, states));
        double rounding = strict ? 0 : 4 * Math.ulp(Math.min(difference.offset.least(), Double.MAX_VALUE));
        double leeway = reading.takesLeeway ? frame.leeway : 0;
        return atMost(difference, share * frame.slack(size) + rounding + leeway, states);
    }

    /** A strict guard holds at its root if some rate leads across it, and its negation fails there if all do. */
    private double share(Linear difference, boolean strict, Polyhedron states) {
        Reading read = reading;
        if (rates != null) {
            Interval slope = new Linear(difference.weights, Interval.of(0)).over(rates);
            if (strict && slope.low() < 0 && (read == Reading.REACHED || read == Reading.DUE)) {
                return Math.max(read.weak, 0.01);
            }
            if (slope.low() > 0 && read == Reading.NOT_DUE) {
                return read.strict;
            }
            if (slope.low() == 0
                    && difference.offset.isPoint()
                    && (slope.isPoint() || (strict && difference.over(states).low() >= -frame.slack(0) / 2))) {
                read = read.atRest();
            }
        }
        return strict ? read.strict : read.weak;
    }

    private Polyhedron atMost(Linear form, double limit, Polyhedron states) {
        return (frame.certain ? form.highest() : form).atMost(limit, states);
    }

    private boolean guess() {
        frame.guessed = true;
        return missingHolds && !frame.certain;
    }

    /** A constant side gives the size of both where they meet, so that a bound does not depend on the set. */
    private static double sizeAtRoot(Linear side, Linear other, Polyhedron states) {
        return other.isKnown() && !side.isConstant() ? 0 : side.over(states).least();
    }

    /** Hands on parts that cover the states, each with the term's form on it. */
    void cases(Term term, Polyhedron states, BiConsumer<Polyhedron, Linear> out) {
        if (states.isEmpty()) {
            return;
        }
        if (!(term.bare() instanceof Term.Apply apply)) {
            out.accept(states, leaf(term.bare(), states));
            return;
        }
        Term a = apply.operands().get(0);
        Term b = apply.operands().get(apply.operands().size() - 1);
        Operator operator = apply.operator();
        if (operator == Operator.IF) {
            split(a, true, states, part -> cases(apply.operands().get(1), part, out));
            split(a, false, states, part -> cases(b, part, out));
        } else if (apply.type().equals(Type.TRUTH)) {
            split(apply, true, states, part -> out.accept(part, constant(Interval.TRUE)));
            split(apply, false, states, part -> out.accept(part, constant(Interval.FALSE)));
        } else if (operator.arity() == 1) {
            cases(a, states, (part, x) -> combine(operator, x, x, part, out));
        } else {
            cases(a, states, (part, x) -> cases(b, part, (both, y) -> combine(operator, x, y, both, out)));
        }
    }

    private void combine(Operator operator, Linear x, Linear y, Polyhedron states, BiConsumer<Polyhedron, Linear> out) {
        if (x.isConstant() && y.isConstant()) {
            out.accept(states, constant(frame.apply(operator, x.offset, y.offset)));
        } else if (operator == Operator.ABS || operator == Operator.MIN || operator == Operator.MAX) {
            Linear other = operator == Operator.ABS ? x.times(-1) : y;
            Linear lead = operator == Operator.MIN ? x.plus(-1, other) : other.plus(-1, x);
            if (!lead.offset.isFinite() && !lead.offset.isPoint() && !guess()) {
                return;
            }
            Polyhedron first = atMost(lead, 0, states);
            Polyhedron second = atMost(lead.times(-1), 0, states);
            if (!first.isEmpty()) {
                out.accept(first, x);
            }
            if (!second.isEmpty()) {
                out.accept(second, other);
            }
        } else {
            out.accept(states, arithmetic(operator, x, y, states));
        }
    }

    private Linear arithmetic(Operator operator, Linear x, Linear y, Polyhedron states) {
        if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
            return x.plus(operator == Operator.ADD ? 1 : -1, y);
        }
        double factor = switch (operator) {
            case NEGATE -> -1;
            case MULTIPLY -> x.isKnown() ? x.offset.low() : y.isKnown() ? y.offset.low() : Double.NaN;
            case DIVIDE -> y.isKnown() ? 1 / y.offset.low() : Double.NaN;
            default -> Double.NaN;
        };
        return Double.isFinite(factor)
                ? (x.isKnown() ? y : x).times(factor)
                : constant(frame.apply(operator, x.over(states), y.over(states)));
    }

    private Linear leaf(Term leaf, Polyhedron states) {
        AbstractModel specification = frame.specification;
        int dimension = leaf instanceof Term.Slot slot
                ? specification.dimension(slot.index())
                : leaf instanceof Term.Time ? specification.size() : -1;
        if (dimension < 0) {
            return constant(frame.bound(leaf, states));
        }
        Linear form = constant(Interval.of(leaf instanceof Term.Time ? frame.time : 0));
        form.weights[dimension] = 1;
        return form;
    }

    private Linear constant(Interval value) {
        return new Linear(new double[frame.specification.size() + 1], value);
    }
}
