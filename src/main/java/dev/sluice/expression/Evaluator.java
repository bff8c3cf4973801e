package dev.sluice.expression;

import dev.sluice.trajectory.Tolerance;
import org.apiguardian.api.API;

/**
 * A term made ready to compute. A condition gives 1, 0, or NaN when a missing value leaves it open: false and missing
 * is false, and true or missing is true. It holds no state, so threads may share it.
 */
@API(status = API.Status.INTERNAL)
@FunctionalInterface
public interface Evaluator {

    double at(double time, double[] values);

    static Evaluator of(Term term, Tolerance tolerance) {
        return Closures.of(term.bare(), tolerance);
    }
}
