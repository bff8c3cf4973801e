package dev.sluice.correspondence;

import dev.sluice.correspondence.sets.OutOfReach;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A number of a specification as a polynomial in time.
 *
 * @param coefficients of the time since {@code since}, lowest power first
 */
record Arc(int slot, double since, List<Double> coefficients) {
    private static final int MOST_ROUNDS = 24;
    private static final int MOST_HALVINGS = 20;
    private static final Tolerance SETTLED = new Tolerance(1e-13);

    /** The rate of a slot at a time, if the numbers move along some arcs. */
    interface Field {
        double rate(int slot, double time, List<Arc> arcs);
    }

    /** Arcs that follow a field up to a time. */
    record Solution(List<Arc> arcs, double until) {}

    double at(double time) {
        double value = 0;
        for (int k = coefficients.size() - 1; k >= 0; k--) {
            value = value * (time - since) + coefficients.get(k);
        }
        return value;
    }

    Term term() {
        Term elapsed = Term.of(Operator.SUBTRACT, Term.time(), Term.number(since));
        Term value = Term.number(coefficients.get(coefficients.size() - 1));
        for (int k = coefficients.size() - 2; k >= 0; k--) {
            value = Term.of(Operator.ADD, Term.number(coefficients.get(k)), Term.of(Operator.MULTIPLY, value, elapsed));
        }
        return value;
    }

    /**
     * Bends straight lines into the solution with the same start, by Picard's iteration, for as far as that settles.
     *
     * @throws OutOfReach if it does not settle at all
     */
    static Solution solve(List<Arc> lines, Field field, double to) {
        double from = lines.get(0).since;
        double until = to;
        for (int k = 0; k < MOST_HALVINGS; k++) {
            Optional<List<Arc>> arcs = iterate(lines, field, new Piece(1).over(from, until, false));
            if (arcs.isPresent()) {
                return new Solution(arcs.get(), until);
            }
            until = (from + until) / 2;
        }
        throw new OutOfReach("a rate jumps or is too steep");
    }

    private static Optional<List<Arc>> iterate(List<Arc> lines, Field field, Piece rate) {
        List<Arc> arcs = lines;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            List<Arc> before = arcs;
            arcs = new ArrayList<>();
            boolean accurate = true;
            boolean settled = true;
            for (Arc arc : before) {
                accurate &= Interpolation.fit(rate, 0, time -> field.rate(arc.slot, time, before));
                List<Double> integral = new ArrayList<>(List.of(arc.coefficients.get(0)));
                for (int k = 0; k <= rate.degree(0); k++) {
                    integral.add(rate.coefficient(0, k) / (k + 1));
                }
                Arc next = new Arc(arc.slot, arc.since, integral);
                settled &= SETTLED.equal(next.at(rate.end()), arc.at(rate.end()));
                arcs.add(next);
            }
            if (settled) {
                return accurate ? Optional.of(arcs) : Optional.empty();
            }
        }
        return Optional.empty();
    }
}
