package dev.sluice.search;

import java.util.List;
import org.apiguardian.api.API;

/**
 * What one run showed. Requirements and coverage items come in the same order in every run.
 *
 * @param coverage for each item, 0 or less if the run reached it, else how far off it stayed (infinite if unknown)
 * @param aborted whether the run ended in a fault that must be reported, which ends a search as a violation does
 */
@API(status = API.Status.INTERNAL)
public record Evaluation(List<Score> requirements, List<Double> coverage, boolean aborted) {

    /**
     * How one requirement fared. Only {@code violated} decides; margins guide, and may be infinite or NaN.
     *
     * @param margin the smaller, the nearer to a violation
     * @param conjuncts the margins of parts of which each must hold, or empty
     */
    public record Score(boolean violated, double margin, List<Double> conjuncts) {
        public Score {
            conjuncts = List.copyOf(conjuncts);
        }

        public Score(boolean violated, double margin) {
            this(violated, margin, List.of());
        }
    }

    public Evaluation {
        requirements = List.copyOf(requirements);
        coverage = List.copyOf(coverage);
    }

    public static Evaluation of(Score... requirements) {
        return new Evaluation(List.of(requirements), List.of(), false);
    }

    public boolean violated() {
        return requirements.stream().anyMatch(Score::violated);
    }

    /** The least margin that is a number, or infinity. */
    public double margin() {
        return requirements.stream()
                .mapToDouble(Score::margin)
                .filter(margin -> !Double.isNaN(margin))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
