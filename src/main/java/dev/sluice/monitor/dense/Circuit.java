package dev.sluice.monitor.dense;

import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.monitor.formula.Clock;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.monitor.formula.Truth;
import dev.sluice.trajectory.Tolerance;
import java.util.ArrayList;
import java.util.List;

/** The leaves and stages that compute a formula. Every operator is made of the few that have a stage of their own. */
final class Circuit {

    final List<Leaf> leaves = new ArrayList<>();

    /** Each comes after those that it reads. */
    final List<Stage> stages = new ArrayList<>();

    final Ring<Cell> out;
    private final int width;
    private final Tolerance tolerance;
    private final Clock clock;
    private final boolean timed;

    Circuit(Formula formula, int width, Tolerance tolerance, Clock clock) {
        this.width = width;
        this.tolerance = tolerance;
        this.clock = clock;
        this.timed = formula.parts()
                .anyMatch(part -> (part instanceof Formula.Timed window && window.to() > 0)
                        || part instanceof Formula.Rise
                        || part instanceof Formula.Fall);
        boolean delays = formula.parts()
                .anyMatch(part -> part instanceof Formula.Timed window && !window.isFuture() && window.from() > 0);
        // A delay is known ahead of the run, which may never get that far. A leaf holds it back.
        this.out = delays ? or(build(formula), build(new Formula.Atom(Term.truth(false)))) : build(formula);
    }

    private Ring<Cell> build(Formula formula) {
        if (formula instanceof Formula.Atom atom) {
            return condition(atom.condition());
        }
        if (formula instanceof Formula.Trend trend) {
            return add(new TrendLeaf(trend, width, tolerance, clock));
        }
        if (formula instanceof Formula.Binary binary) {
            return binary(binary, build(binary.left()), build(binary.right()));
        }
        Ring<Cell> body = build(((Formula.Unary) formula).body());
        if (formula instanceof Formula.Timed window) {
            boolean every = formula instanceof Formula.Always || formula instanceof Formula.Historically;
            return every ? not(some(window, not(body))) : some(window, body);
        }
        if (formula instanceof Formula.Rise || formula instanceof Formula.Fall) {
            return add(new Edge(
                    formula instanceof Formula.Rise ? body : not(body),
                    clock,
                    formula instanceof Formula.Rise rise && rise.sharp()));
        }
        if (formula instanceof Formula.Not) {
            return not(body);
        }
        throw new IllegalArgumentException(formula.text() + " has no meaning between samples");
    }

    /** The margin of {@code iff} within {@code iff} has too many corners to search for as one term, so it is split. */
    private Ring<Cell> condition(Term term) {
        if (term.bare() instanceof Term.Apply apply
                && term.parts().stream().filter(Circuit::isIff).count() > 1) {
            List<Term> operands = apply.operands();
            if (apply.operator() == Operator.NOT) {
                return not(condition(operands.get(0)));
            }
            if (isIff(apply) || apply.operator() == Operator.AND || apply.operator() == Operator.OR) {
                Ring<Cell> left = condition(operands.get(0));
                Ring<Cell> right = condition(operands.get(1));
                return isIff(apply)
                        ? iff(left, right)
                        : apply.operator() == Operator.AND ? and(left, right) : or(left, right);
            }
        }
        return add(new AtomLeaf(term, width, tolerance, clock, timed));
    }

    private static boolean isIff(Term term) {
        return term instanceof Term.Apply apply
                && apply.operator() == Operator.SAME
                && !apply.operands().get(0).type().isName();
    }

    private Ring<Cell> iff(Ring<Cell> left, Ring<Cell> right) {
        Fork a = fork(left);
        Fork b = fork(right);
        return and(or(not(a.out), b.out), or(a.copy, not(b.copy)));
    }

    private Ring<Cell> binary(Formula formula, Ring<Cell> left, Ring<Cell> right) {
        if (formula instanceof Formula.Timed window) {
            return chain(window, left, right);
        }
        if (formula instanceof Formula.Iff) {
            return iff(left, right);
        }
        return formula instanceof Formula.And
                ? and(left, right)
                : add(new Disjunction(left, right, formula instanceof Formula.Implies, clock));
    }

    /** {@code eventually} or {@code once}. */
    private Ring<Cell> some(Formula.Timed window, Ring<Cell> body) {
        return Double.isInfinite(window.to())
                ? chainFromNearEdge(window, forever(), body)
                : slide(window, window.from(), window.to(), body, false);
    }

    /**
     * {@code until} or {@code since}: the left holds up to the near edge of the window, the operator without bounds
     * holds at that edge, and the right holds somewhere in the window.
     */
    private Ring<Cell> chain(Formula.Timed window, Ring<Cell> left, Ring<Cell> right) {
        Fork lefts = window.from() > 0 ? fork(left) : null;
        Fork rights = Double.isFinite(window.to()) ? fork(right) : null;
        Ring<Cell> all =
                chainFromNearEdge(window, lefts == null ? left : lefts.out, rights == null ? right : rights.out);
        if (lefts != null) {
            all = and(all, not(slide(window, 0, window.from(), not(lefts.copy), true)));
        }
        return rights == null ? all : and(all, some(window, rights.copy));
    }

    private Ring<Cell> chainFromNearEdge(Formula.Timed window, Ring<Cell> left, Ring<Cell> right) {
        Ring<Cell> chain = add(
                window.isFuture()
                        ? new Until(left, right, window.to() - window.from(), clock)
                        : new Since(left, right, clock));
        return window.from() > 0 ? slide(window, window.from(), window.from(), chain, false) : chain;
    }

    private Ring<Cell> slide(Formula.Timed direction, double near, double far, Ring<Cell> body, boolean farEdgeOpen) {
        return add(new DenseWindow(body, direction.isFuture(), near, far, farEdgeOpen, clock));
    }

    private static Ring<Cell> forever() {
        Ring<Cell> cells = new Ring<>(Cell::new);
        cells.add().instant(0, Truth.TRUE, Double.POSITIVE_INFINITY);
        cells.add().stretch(0, Double.MAX_VALUE, Truth.TRUE, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        return cells;
    }

    private Ring<Cell> not(Ring<Cell> body) {
        return add(new Negation(body));
    }

    private Ring<Cell> or(Ring<Cell> left, Ring<Cell> right) {
        return add(new Disjunction(left, right, false, clock));
    }

    private Ring<Cell> and(Ring<Cell> left, Ring<Cell> right) {
        return not(or(not(left), not(right)));
    }

    private Fork fork(Ring<Cell> in) {
        Fork fork = new Fork(in);
        stages.add(fork);
        return fork;
    }

    private Ring<Cell> add(Leaf leaf) {
        leaves.add(leaf);
        return timed ? add(new Coalescence(leaf.out, clock)) : leaf.out;
    }

    private Ring<Cell> add(Stage stage) {
        stages.add(stage);
        return stage.out;
    }
}
