package dev.sluice.expression;

import dev.sluice.trajectory.Tolerance;
import org.apiguardian.api.API;

/**
 * A term made ready to compute. A condition gives 1, 0, or NaN when a missing value leaves it open: false and missing
 * is false, and true or missing is true. It is compiled once it is hot, and threads may share it.
 */
@API(status = API.Status.INTERNAL)
@FunctionalInterface
public interface Evaluator {

    double at(double time, double[] values);

    static Evaluator of(Term term, Tolerance tolerance) {
        Term bare = term.bare();
        return bare instanceof Term.Apply ? new Tiered.Row(bare, tolerance) : Closures.of(bare, tolerance);
    }
}
