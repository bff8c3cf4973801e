package dev.sluice.model;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Tolerance;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes the jumps out of rates. Each comparison, {@code sign} and {@code floor} that can change during a flow is
 * replaced by an extra slot that holds its value, so the solver sees a smooth rate, and a jump is an event.
 */
final class Latches {
    /** Far finer than the run's tolerance, so that a short pulse late in a run keeps its width. */
    private static final Tolerance EDGE = new Tolerance(1e-13);

    private static final Term ZERO = Term.number(0);
    private static final Term ONE = Term.number(1);

    private record Latch(Operator operator, Evaluator left, Evaluator right, Place place) {}

    private final int firstSlot;
    private final BitSet changing;
    private final List<Latch> latches = new ArrayList<>();
    private final Map<Term, Term> slots = new HashMap<>();
    private final List<Term> edges = new ArrayList<>();
    private final BitSet justFlipped = new BitSet();
    private final Tolerance tolerance;

    Latches(int firstSlot, BitSet moving, Tolerance tolerance) {
        this.firstSlot = firstSlot;
        this.changing = (BitSet) moving.clone();
        this.tolerance = tolerance;
    }

    int count() {
        return latches.size();
    }

    /** The conditions at whose changes a latch may have to flip. */
    List<Term> edges() {
        return edges;
    }

    Place place(int latch) {
        return latches.get(latch).place();
    }

    /** The term with its jumps latched, and without labels. */
    Term smooth(Term term, Place place) {
        if (!(term.bare() instanceof Term.Apply apply)) {
            return term.bare();
        }
        Term[] operands =
                apply.operands().stream().map(each -> smooth(each, place)).toArray(Term[]::new);
        Operator operator = apply.operator();
        Term whole = Term.of(operator, operands);
        boolean jumps = operator == Operator.SIGN
                || operator == Operator.FLOOR
                || operator.shape() == Operator.Shape.COMPARISON;
        if (!jumps || !whole.slots().intersects(changing)) {
            return whole;
        }
        if (operator == Operator.SIGN) {
            return Term.of(
                    Operator.SUBTRACT,
                    latch(Operator.GREATER, operands[0], ZERO, place),
                    latch(Operator.LESS, operands[0], ZERO, place));
        }
        return latch(operator, operands[0], operands[operands.length - 1], place);
    }

    private Term latch(Operator operator, Term left, Term right, Place place) {
        boolean floor = operator == Operator.FLOOR;
        Term whole = floor ? Term.of(operator, left) : Term.of(operator, left, right);
        return slots.computeIfAbsent(whole, unused -> {
            Term slot = new Term.Slot(firstSlot + latches.size(), whole.type());
            latches.add(new Latch(operator, Evaluator.of(left, tolerance), Evaluator.of(right, tolerance), place));
            if (floor) {
                edges.add(Term.of(Operator.AT_LEAST, left, slot));
                edges.add(Term.of(Operator.LESS, left, Term.of(Operator.ADD, slot, ONE)));
            } else {
                edges.add(whole);
            }
            return slot;
        });
    }

    /** Sets every latch by the state of this instant. */
    void reset(double[] state) {
        justFlipped.clear();
        for (int i = 0; i < latches.size(); i++) {
            state[firstSlot + i] = wanted(latches.get(i), state);
        }
    }

    void timePassed() {
        justFlipped.clear();
    }

    /**
     * The first latch that is wrong in a state, or -1. One that has just flipped may rest on its edge, or else {@code
     * if x <= 1 then 1 else 0} could never come to rest at 1.
     */
    int stale(double[] state) {
        for (int i = 0; i < latches.size(); i++) {
            Latch latch = latches.get(i);
            double held = state[firstSlot + i];
            double wanted = wanted(latch, state);
            if (wanted != held && !(Double.isNaN(wanted) && Double.isNaN(held))) {
                double left = latch.left().at(0, state);
                double edge = latch.operator() == Operator.FLOOR
                        ? held + 1
                        : latch.right().at(0, state);
                if (!justFlipped.get(i) || !EDGE.equal(left, edge)) {
                    return i;
                }
            }
        }
        return -1;
    }

    /** Gives a latch, in the state at its edge, the value that it has on the way to a later state. */
    void flip(int index, double[] state, double[] later) {
        Latch latch = latches.get(index);
        double held = state[firstSlot + index];
        double next = wanted(latch, later);
        if (latch.operator() == Operator.FLOOR) {
            double here = wanted(latch, state);
            next = Math.abs(here - held) <= 1 ? held + Math.signum(next - held) : here;
        }
        state[firstSlot + index] = next;
        justFlipped.set(index);
        // Those that are built on it come later in the list, and jump with it.
        for (int i = index + 1; i < latches.size(); i++) {
            if (latches.get(i).operator() == Operator.FLOOR && !justFlipped.get(i)) {
                state[firstSlot + i] = wanted(latches.get(i), state);
            }
        }
    }

    private static double wanted(Latch latch, double[] state) {
        double left = latch.left().at(0, state);
        if (latch.operator() == Operator.FLOOR) {
            return EDGE.equal(left, Math.rint(left)) ? Math.rint(left) : Math.floor(left);
        }
        double right = latch.right().at(0, state);
        if (Double.isNaN(left) || Double.isNaN(right)) {
            return Double.NaN;
        }
        return latch.operator().admits(EDGE.equal(left, right) ? 0 : left < right ? -1 : 1) ? 1 : 0;
    }
}
