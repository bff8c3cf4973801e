package dev.sluice.model;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Solves exactly, and with no garbage, each variable whose rate is a polynomial in time and in variables that are
 * solved already: constant rates, free fall, chains of integrators.
 */
final class ClosedForm {
    private static final int SIZE = Piece.MAX_DEGREE + 1;

    /** A part of a rate as a polynomial in time. {@code fill} brings its coefficients up to date with a state. */
    private static final class Node {
        final double[] coefficients = new double[SIZE];
        final int degree;
        Consumer<double[]> fill = state -> {};

        Node(int degree) {
            this.degree = degree;
        }
    }

    private record Solved(int slot, Node rate, Node value) {}

    private final BitSet moving;
    private final Tolerance tolerance;
    private final Map<Integer, Node> known = new HashMap<>();
    private final List<Solved> solved = new ArrayList<>();

    /** The rates are by slot, and read time through a slot of their own. */
    ClosedForm(Map<Integer, Term> rates, BitSet moving, Tolerance tolerance) {
        this.moving = moving;
        this.tolerance = tolerance;
        int before = -1;
        while (solved.size() > before) {
            before = solved.size();
            rates.forEach((slot, term) -> {
                Node rate = known.containsKey(slot) ? null : node(term);
                if (rate != null) {
                    Node value = new Node(rate.degree + 1);
                    known.put(slot, value);
                    solved.add(new Solved(slot, rate, value));
                }
            });
        }
    }

    boolean solves(int slot) {
        return known.containsKey(slot);
    }

    /** Writes into the piece the flow, from this state, of each variable that it solves. */
    void solve(double[] state, Piece piece) {
        for (int i = 0; i < solved.size(); i++) {
            Solved each = solved.get(i);
            double[] value = each.value().coefficients;
            each.rate().fill.accept(state);
            value[0] = state[each.slot()];
            for (int k = 0; k <= each.rate().degree; k++) {
                value[k + 1] = each.rate().coefficients[k] / (k + 1);
            }
            piece.polynomial(each.slot(), value, each.value().degree);
        }
    }

    /** Null unless the term is a polynomial whose integral fits in a piece. */
    private @Nullable Node node(Term term) {
        if (!term.slots().intersects(moving)) {
            Evaluator value = Evaluator.of(term, tolerance);
            Node node = new Node(0);
            node.fill = state -> node.coefficients[0] = value.at(0, state);
            return node;
        }
        Node node = term instanceof Term.Slot slot ? known.get(slot.index()) : applied((Term.Apply) term);
        return node == null || node.degree >= Piece.MAX_DEGREE ? null : node;
    }

    private @Nullable Node applied(Term.Apply apply) {
        List<Term> operands = apply.operands();
        Term last = operands.get(operands.size() - 1);
        Node a = node(operands.get(apply.operator() == Operator.IF ? 1 : 0));
        Node b = operands.size() == 1 ? new Node(0) : node(last);
        if (a == null || b == null) {
            return null;
        }
        return switch (apply.operator()) {
            case ADD -> sum(a, 1, b);
            case SUBTRACT -> sum(a, -1, b);
            case NEGATE -> sum(b, -1, a);
            case MULTIPLY -> product(a, b);
            case DIVIDE -> b.degree == 0 ? quotient(a, b) : null;
            case POWER -> last instanceof Term.Constant exponent ? power(a, exponent.value()) : null;
            case IF -> choice(Evaluator.of(operands.get(0), tolerance), a, b);
            default -> null;
        };
    }

    private static Node sum(Node a, double sign, Node b) {
        Node node = new Node(Math.max(a.degree, b.degree));
        node.fill = state -> {
            a.fill.accept(state);
            b.fill.accept(state);
            for (int k = 0; k <= node.degree; k++) {
                node.coefficients[k] = a.coefficients[k] + sign * b.coefficients[k];
            }
        };
        return node;
    }

    private static Node product(Node a, Node b) {
        Node node = new Node(a.degree + b.degree);
        node.fill = state -> {
            a.fill.accept(state);
            b.fill.accept(state);
            Arrays.fill(node.coefficients, 0);
            for (int i = 0; i <= a.degree; i++) {
                for (int j = 0; j <= b.degree; j++) {
                    node.coefficients[i + j] += a.coefficients[i] * b.coefficients[j];
                }
            }
        };
        return node;
    }

    private static Node quotient(Node a, Node constant) {
        Node node = new Node(a.degree);
        node.fill = state -> {
            a.fill.accept(state);
            constant.fill.accept(state);
            for (int k = 0; k <= node.degree; k++) {
                node.coefficients[k] = a.coefficients[k] / constant.coefficients[0];
            }
        };
        return node;
    }

    private static @Nullable Node power(Node base, double exponent) {
        if (exponent != Math.rint(exponent) || exponent < 1 || exponent >= SIZE) {
            return null;
        }
        Node node = base;
        for (int k = 1; k < exponent; k++) {
            node = product(node, base);
        }
        return node;
    }

    /** The condition is latched, so it holds still during the flow. */
    private static Node choice(Evaluator condition, Node chosen, Node other) {
        Node node = new Node(Math.max(chosen.degree, other.degree));
        node.fill = state -> {
            double holds = condition.at(0, state);
            Node branch = holds == 1 ? chosen : other;
            branch.fill.accept(state);
            System.arraycopy(branch.coefficients, 0, node.coefficients, 0, SIZE);
            if (Double.isNaN(holds)) {
                node.coefficients[0] = holds;
            }
        };
        return node;
    }
}
