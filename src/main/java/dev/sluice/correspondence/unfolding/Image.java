package dev.sluice.correspondence.unfolding;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Lists abstract states that a condition relates to a concrete one. It tries every name and truth, and for a number
 * each value that it is compared with, the neighbours of that value, and one far from it.
 */
final class Image {
    private static final int MOST_STATES = 20_000;
    private static final double NEAR = 1e-6;
    private static final double FAR = -12_345.678;

    private record Bound(int slot, Evaluator value) {}

    private final Evaluator holds;
    private final int width;
    private final Scope abstraction;
    private final List<Bound> bounds = new ArrayList<>();
    private final boolean complete;

    /** The condition reads the concrete slots, of which there are {@code width}, and then the abstract ones. */
    Image(Term condition, int width, Scope abstraction, Tolerance tolerance) {
        this.holds = Evaluator.of(condition, tolerance);
        this.width = width;
        this.abstraction = abstraction;
        for (Term part : condition.parts()) {
            boolean comparison = part instanceof Term.Apply
                    && part.type().equals(Type.TRUTH)
                    && part.operands().size() == 2;
            for (int side = 0; comparison && side < 2; side++) {
                Term other = part.operands().get(1 - side);
                if (part.operands().get(side).bare() instanceof Term.Slot slot
                        && isAbstractNumber(slot)
                        && other.slots().nextSetBit(width) < 0) {
                    bounds.add(new Bound(slot.index(), Evaluator.of(other, tolerance)));
                }
            }
        }
        this.complete = bounds.size()
                == condition.parts().stream().filter(this::isAbstractNumber).count();
    }

    /** Whether each abstract number is only ever compared, alone, with something concrete. */
    boolean isComplete() {
        return complete;
    }

    List<Course> of(double time, double[] concrete) {
        List<double[]> states = List.of(Arrays.copyOf(concrete, width + abstraction.width()));
        for (int slot = width; slot < width + abstraction.width(); slot++) {
            List<double[]> longer = new ArrayList<>();
            for (double value : candidates(slot, time, concrete)) {
                for (double[] state : states) {
                    double[] next = state.clone();
                    next[slot] = value;
                    longer.add(next);
                }
            }
            if (longer.size() > MOST_STATES) {
                throw new Conditions.Undecided(
                        "The abstract system has too many signals to list the states related to a sample.");
            }
            states = longer;
        }
        return states.stream()
                .filter(state -> holds.at(time, state) == 1)
                .map(state -> course(time, state))
                .toList();
    }

    private Course course(double time, double[] state) {
        List<Term> terms = IntStream.range(0, abstraction.width())
                .<Term>mapToObj(slot -> new Term.Constant(
                        state[width + slot], abstraction.signals().get(slot).type()))
                .toList();
        return Course.of("a related state", abstraction, terms, time, time);
    }

    private Set<Double> candidates(int slot, double time, double[] concrete) {
        Type type = abstraction.signals().get(slot - width).type();
        if (!type.equals(Type.NUMBER)) {
            return new TreeSet<>(
                    type.isName() ? type.names().stream().map(NamedValue::code).toList() : List.of(0.0, 1.0));
        }
        List<Double> marks = new ArrayList<>();
        bounds.stream()
                .filter(bound -> bound.slot() == slot)
                .forEach(bound -> marks.add(bound.value().at(time, concrete)));
        if (!complete) {
            Arrays.stream(concrete).forEach(marks::add);
        }
        Set<Double> values = new TreeSet<>(Set.of(FAR));
        for (double mark : marks) {
            double near = NEAR * Math.max(Math.abs(mark), 1);
            values.addAll(List.of(mark - near, mark, mark + near));
        }
        return values;
    }

    private boolean isAbstractNumber(Term term) {
        return term instanceof Term.Slot slot
                && slot.index() >= width
                && slot.type().equals(Type.NUMBER);
    }
}
