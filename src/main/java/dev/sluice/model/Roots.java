package dev.sluice.model;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Tolerance;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Brings a state to rest where it runs out under a root, as in {@code x' = -sqrt(x)}. Steps can only near that edge,
 * since past it the rate is NaN. Within the error of a step the state is put on it, provided that it then stays there.
 */
final class Roots {
    private static final double NEAR = 1e-13;
    private static final double SMALL = 1e-6;
    private static final int CORRECTIONS = 4;

    private record Radicand(Evaluator value, List<Integer> flows) {}

    private final List<Radicand> radicands = new ArrayList<>();
    private final int[] slots;
    private final Evaluator[] rates;

    /** The rates are those of the slots, as terms and compiled. */
    Roots(List<Term> terms, int[] slots, Evaluator[] rates) {
        this.slots = slots.clone();
        this.rates = rates.clone();
        for (Term term : terms) {
            for (Term part : term.parts()) {
                if (part instanceof Term.Apply apply && mayBeRoot(apply)) {
                    Term radicand = apply.operands().get(0);
                    List<Integer> flows = IntStream.range(0, slots.length)
                            .filter(i -> radicand.slots().get(slots[i]))
                            .boxed()
                            .toList();
                    radicands.add(new Radicand(Evaluator.of(radicand, Tolerance.EXACT), flows));
                }
            }
        }
    }

    private static boolean mayBeRoot(Term.Apply apply) {
        return apply.operator() == Operator.SQRT
                || (apply.operator() == Operator.POWER
                        && !(apply.operands().get(1) instanceof Term.Constant power && power.value() % 1 == 0));
    }

    /** Moves each variable that has all but run out onto its edge. */
    void rest(double[] state) {
        for (int i = 0; i < radicands.size(); i++) {
            Radicand radicand = radicands.get(i);
            for (int k = 0; k < radicand.flows().size(); k++) {
                double left = radicand.value().at(0, state);
                if (left == 0 || !(Math.abs(left) < SMALL)) {
                    break;
                }
                rest(radicand, radicand.flows().get(k), left, state);
            }
        }
    }

    private void rest(Radicand radicand, int flow, double left, double[] state) {
        int slot = slots[flow];
        double from = state[slot];
        double rate = rates[flow].at(0, state);
        double near = NEAR * (0.1 + Math.abs(from));
        state[slot] = from + near;
        double slope = (radicand.value().at(0, state) - left) / (state[slot] - from);
        state[slot] = Math.abs(from) <= near ? 0 : from;
        for (int i = 0; i < CORRECTIONS && radicand.value().at(0, state) != 0; i++) {
            state[slot] -= radicand.value().at(0, state) / slope;
        }
        double edge = state[slot];
        boolean rests = Math.abs(edge - from) <= near
                && (left < 0 || rate * (edge - from) > 0)
                && radicand.value().at(0, state) == 0
                && radicand.flows().stream().allMatch(each -> rates[each].at(0, state) == 0);
        state[slot] = rests ? edge : from;
    }
}
