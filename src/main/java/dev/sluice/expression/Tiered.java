package dev.sluice.expression;

import dev.sluice.trajectory.Tolerance;
import org.jspecify.annotations.Nullable;

/**
 * Interprets a term until it has been computed often enough to repay compiling it. Threads race on the count and on the
 * compiled form harmlessly: every form gives the same results, and has only final fields.
 */
final class Tiered {
    static final int HOT = 20_000;

    private Tiered() {}

    /** One instant at a time. */
    static final class Row implements Evaluator {
        private final Term term;
        private final Tolerance tolerance;
        private final Evaluator closures;
        private @Nullable Evaluator compiled;
        private int calls;

        Row(Term term, Tolerance tolerance) {
            this.term = term;
            this.tolerance = tolerance;
            this.closures = Closures.of(term, tolerance);
        }

        @Override
        public double at(double time, double[] values) {
            Evaluator fast = compiled;
            if (fast != null) {
                return fast.at(time, values);
            }
            if (++calls > HOT) {
                compiled = Bytecode.fits(term) ? Bytecode.evaluator(term, tolerance) : closures;
            }
            return closures.at(time, values);
        }
    }

    /** A block at a time. */
    static final class Columns implements Kernel {
        private final Term term;
        private final Tolerance tolerance;
        private @Nullable Kernel compiled;
        private long rows;

        Columns(Term term, Tolerance tolerance) {
            this.term = term;
            this.tolerance = tolerance;
        }

        @Override
        public void run(double[] times, double[][] columns, int from, int to, double[] into) {
            Kernel fast = compiled;
            if (fast != null) {
                fast.run(times, columns, from, to, into);
                return;
            }
            interpret(times, columns, from, to, into);
            rows += to - from;
            if (rows > HOT) {
                compiled = Bytecode.fits(term) ? Bytecode.kernel(term, tolerance) : this::interpret;
            }
        }

        private void interpret(double[] times, double[][] columns, int from, int to, double[] into) {
            for (int row = from; row < to; row++) {
                into[row] = value(term, times, columns, row);
            }
        }

        private double value(Term part, double[] times, double[][] columns, int row) {
            if (part instanceof Term.Constant constant) {
                return constant.value();
            }
            if (part instanceof Term.Slot slot) {
                return columns[slot.index()][row];
            }
            if (!(part instanceof Term.Apply apply)) {
                return times[row];
            }
            Operator operator = apply.operator();
            double a = value(apply.operands().get(0).bare(), times, columns, row);
            if (operator == Operator.IF) {
                return a == 1 || a == 0
                        ? value(apply.operands().get(a == 1 ? 1 : 2).bare(), times, columns, row)
                        : Double.NaN;
            }
            double b = operator.arity() > 1 ? value(apply.operands().get(1).bare(), times, columns, row) : 0;
            return switch (operator) {
                case NOT -> 1 - a;
                case AND -> Closures.and(a, b);
                case OR -> Closures.or(a, b);
                case SAME -> Primitives.equal(a, b);
                default ->
                    operator.shape() == Operator.Shape.COMPARISON
                            ? Closures.compare(operator, a, b, tolerance)
                            : operator.compute(a, b);
            };
        }
    }
}
