package dev.sluice.correspondence;

import java.util.function.DoublePredicate;

/** Measures a failure by how far every bound would have to give way. */
final class Leeway {
    private Leeway() {}

    /** The least leeway that suffices, by bisection, or infinity. More leeway must never do harm. */
    static double least(DoublePredicate suffices) {
        double enough = 1e-12;
        while (!suffices.test(enough)) {
            enough *= 16;
            if (enough > 1e12) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double tooLittle = enough / 16;
        for (int round = 0; round < 30; round++) {
            double middle = (tooLittle + enough) / 2;
            if (suffices.test(middle)) {
                enough = middle;
            } else {
                tooLittle = middle;
            }
        }
        return enough;
    }
}
