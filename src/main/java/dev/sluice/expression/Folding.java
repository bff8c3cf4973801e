package dev.sluice.expression;

import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds applications, and computes those whose value is already certain. */
final class Folding {
    /** Constants nearer than this are left to be compared under the run's own tolerance. */
    private static final Tolerance WIDEST = new Tolerance(0.1);

    private Folding() {}

    static Term apply(Operator operator, List<Term> operands) {
        Type type = typeOf(operator, operands);
        double a = known(operands.get(0));
        double b = known(operands.get(operands.size() - 1));
        boolean allKnown = operands.stream().allMatch(operand -> operand.bare() instanceof Term.Constant);
        Term folded = switch (operator.shape()) {
            case ARITHMETIC, FUNCTION -> allKnown ? Term.number(operator.compute(a, b)) : null;
            case COMPARISON ->
                a == b || (!Double.isNaN(a - b) && !WIDEST.equal(a, b))
                        ? Term.truth(operator.admits(a == b ? 0 : Double.compare(a, b)))
                        : null;
            case LOGIC -> logic(operator, operands, a, b);
            case CHOICE -> Double.isNaN(a) ? null : retyped(operands.get(a != 0 ? 1 : 2), type);
        };
        return folded != null ? folded : unfolded(operator, operands);
    }

    static Term unfolded(Operator operator, List<Term> operands) {
        long size = 1;
        int depth = 0;
        for (Term operand : operands) {
            size += operand.size();
            depth = Math.max(depth, operand.depth());
        }
        return new Term.Apply(operator, operands, typeOf(operator, operands), size, depth + 1);
    }

    private static @Nullable Term logic(Operator operator, List<Term> operands, double a, double b) {
        if (operator == Operator.NOT || operator == Operator.SAME) {
            return Double.isNaN(a + b) ? null : Term.truth(operator == Operator.NOT ? a == 0 : a == b);
        }
        double deciding = operator == Operator.AND ? 0 : 1;
        if (a == deciding || b == deciding) {
            return Term.truth(deciding == 1);
        }
        return !Double.isNaN(a) ? operands.get(1) : !Double.isNaN(b) ? operands.get(0) : null;
    }

    /** A choice between names keeps the names of both branches, so that a parameter does not change its type. */
    private static Term retyped(Term chosen, Type type) {
        return chosen.bare() instanceof Term.Constant constant ? new Term.Constant(constant.value(), type) : chosen;
    }

    private static Type typeOf(Operator operator, List<Term> operands) {
        return switch (operator.shape()) {
            case ARITHMETIC, FUNCTION -> Type.NUMBER;
            case COMPARISON, LOGIC -> Type.TRUTH;
            case CHOICE -> either(operands.get(1).type(), operands.get(2).type());
        };
    }

    private static Type either(Type a, Type b) {
        if (a.isName()) {
            return new Type(
                    Type.Kind.NAME,
                    Stream.concat(a.names().stream(), b.names().stream()).toList(),
                    a.closed() && b.closed());
        }
        return a.equals(b) ? a : Type.NUMBER;
    }

    private static double known(Term term) {
        return term.bare() instanceof Term.Constant constant ? constant.value() : Double.NaN;
    }
}
