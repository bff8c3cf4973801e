package dev.sluice.expression;

import dev.sluice.trajectory.Tolerance;
import org.apiguardian.api.API;

/**
 * A term made ready to compute over a block of columns, with the results of {@link Evaluator} to the bit. It is
 * interpreted at first and becomes one loop of bytecode once it is hot. It never allocates after that, and threads may
 * share it.
 */
@API(status = API.Status.INTERNAL)
@FunctionalInterface
public interface Kernel {

    /**
     * Writes the value of each row from {@code from} up to {@code to} at the same index of {@code into}.
     *
     * @param columns by slot; only those that the term reads are touched
     */
    void run(double[] times, double[][] columns, int from, int to, double[] into);

    /** The value of a number, or the truth of a condition: 1, 0, or NaN if a missing value leaves it open. */
    static Kernel of(Term term, Tolerance tolerance) {
        return new Tiered.Columns(term.bare(), tolerance);
    }

    /** The {@link Margin} of a condition. */
    static Kernel margin(Term condition, Tolerance tolerance) {
        return of(Margin.of(condition), tolerance);
    }
}
