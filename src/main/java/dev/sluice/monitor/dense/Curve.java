package dev.sluice.monitor.dense;

import dev.sluice.expression.Crossings;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * A term along a piece: its value at an instant, and on a stretch between two cuts of {@link Crossings#atRoots}. On a
 * stretch every comparison, {@code sign} and {@code floor} in it is held as it is at the middle, so the value at either
 * end is the limit from inside, and a jump lies exactly at its cut.
 */
@API(status = API.Status.INTERNAL)
public final class Curve {
    private static final double INSET = 1e-6;
    private static final Term ROUNDING = Term.number(1e-12);

    private final Evaluator whole;
    /** The term with its jumps read from the slots after the piece's. */
    private final Evaluator smooth;

    private final Evaluator[] jumps;
    private final int[] slots;
    private final double[] values;

    public Curve(Term term, int width, Tolerance tolerance) {
        Term rounded = forgivingRounding(term);
        Map<Term, Term> held = new LinkedHashMap<>();
        Term rest = holding(rounded, held, width);
        this.whole = Evaluator.of(rounded, tolerance);
        this.smooth = held.isEmpty() ? whole : Evaluator.of(rest, tolerance);
        this.jumps = held.keySet().stream()
                .map(jump -> Evaluator.of(jump, tolerance))
                .toArray(Evaluator[]::new);
        this.slots = term.slots().stream().toArray();
        this.values = new double[width + jumps.length];
    }

    /** The term with each {@code floor} taking a number that is whole but for rounding as whole, as at 0.3 / 0.1. */
    public static Term forgivingRounding(Term term) {
        if (!(term.bare() instanceof Term.Apply apply)) {
            return term;
        }
        if (apply.operator() != Operator.FLOOR) {
            return apply.mapOperands(Curve::forgivingRounding);
        }
        Term operand = apply.operands().get(0);
        Term size = Term.of(Operator.MAX, Term.number(1), Term.of(Operator.ABS, operand));
        return Term.of(
                Operator.FLOOR,
                Term.of(Operator.ADD, forgivingRounding(operand), Term.of(Operator.MULTIPLY, ROUNDING, size)));
    }

    private static Term holding(Term term, Map<Term, Term> held, int width) {
        if (!(term.bare() instanceof Term.Apply apply)) {
            return term;
        }
        Operator operator = apply.operator();
        return operator == Operator.FLOOR || operator == Operator.SIGN || operator.shape() == Operator.Shape.COMPARISON
                ? held.computeIfAbsent(apply, jump -> new Term.Slot(width + held.size(), jump.type()))
                : apply.mapOperands(operand -> holding(operand, held, width));
    }

    /** Whether it can jump inside a piece. */
    boolean mayJump() {
        return jumps.length > 0;
    }

    public double at(Piece piece, double time) {
        load(piece, time);
        return whole.at(time, values);
    }

    /** The limit at a cut, coming from the neighbouring cut. */
    double limit(Piece piece, double cut, double neighbour) {
        return along(piece, cut, cut + (neighbour - cut) / 2);
    }

    /** The value at a time on the stretch that has this middle. */
    public double along(Piece piece, double time, double middle) {
        if (jumps.length == 0 || time == middle) {
            return at(piece, time);
        }
        load(piece, middle);
        for (int i = 0; i < jumps.length; i++) {
            values[values.length - jumps.length + i] = jumps[i].at(middle, values);
        }
        load(piece, time);
        double value = smooth.at(time, values);
        if (!Double.isNaN(value)) {
            return value;
        }
        // Rounding can put a cut just outside the domain of a branch, as in: if x > 0 then sqrt(x) else 0.
        double inside = time + (middle - time) * INSET;
        load(piece, inside);
        return smooth.at(inside, values);
    }

    private void load(Piece piece, double time) {
        for (int slot : slots) {
            values[slot] = piece.value(slot, time);
        }
    }
}
