package dev.sluice.monitor.dense;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;

/** A term along a piece: its value at an instant, and its limit at either end of a stretch between cuts. */
final class Curve {

    private static final double INSET = 1e-4;
    private static final Tolerance NO_JUMP = new Tolerance(1e-9);

    private final Evaluator evaluator;
    private final int[] slots;
    private final double[] values;
    private final boolean mayJump;

    Curve(Term term, int width, Tolerance tolerance) {
        this.evaluator = Evaluator.of(term, tolerance);
        this.slots = term.slots().stream().toArray();
        this.values = new double[width];
        this.mayJump = term.parts().stream()
                .anyMatch(part -> part instanceof Term.Apply apply
                        && (apply.operator() == Operator.FLOOR
                                || apply.operator() == Operator.SIGN
                                || apply.operator().shape() == Operator.Shape.COMPARISON));
    }

    /** Whether it can jump inside a piece. */
    boolean mayJump() {
        return mayJump;
    }

    double at(Piece piece, double time) {
        for (int slot : slots) {
            values[slot] = piece.value(slot, time);
        }
        return evaluator.at(time, values);
    }

    /** The limit at a cut, coming from the neighbouring cut. Where it jumps, this is extrapolated from inside. */
    double limit(Piece piece, double cut, double neighbour) {
        double there = at(piece, cut);
        if (!mayJump) {
            return there;
        }
        double middle = at(piece, cut + (neighbour - cut) / 2);
        if (Double.isInfinite(middle)) {
            // The margin of a truth, such as a closed scope, which changes at a root and not at the tolerance's edge.
            return middle;
        }
        double step = (neighbour - cut) * INSET;
        double near = at(piece, cut + step);
        double limit = 3 * (near - at(piece, cut + 2 * step)) + at(piece, cut + 3 * step);
        return !Double.isFinite(limit) ? near : NO_JUMP.equal(limit, there) ? there : limit;
    }
}
