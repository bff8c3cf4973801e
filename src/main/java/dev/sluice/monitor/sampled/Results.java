package dev.sluice.monitor.sampled;

import org.apiguardian.api.API;

/**
 * Takes what an {@link Evaluation} finds. Samples are numbered from 0, and each gets exactly one verdict and one margin
 * by the end of the run. A sample's margin may come before or after its verdict. Arrays are lent for the call only.
 */
@API(status = API.Status.INTERNAL)
public interface Results {

    /**
     * The verdict at one sample, given while the earliest sample that decides it is fed. So under a future operator
     * verdicts need not come in the order of their samples, but they do come in the order of the deciding samples.
     *
     * @param decidedAt the time of the deciding sample, or a deadline that has passed since the sample before that
     */
    default void verdict(long sample, double time, Outcome outcome, double decidedAt) {}

    /** The robustness at one sample, in order, once its windows have passed. NaN if a missing value enters it. */
    default void margin(long sample, double time, double margin) {}

    /** The verdicts of a formula with no future operator, as {@link Outcome#of codes} from index 0. For speed only. */
    default void verdicts(long first, double[] times, byte[] outcomes, int count) {
        for (int i = 0; i < count; i++) {
            verdict(first + i, times[i], Outcome.of(outcomes[i]), times[i]);
        }
    }

    /** The margins of consecutive samples, from index 0. Override it for speed only. */
    default void margins(long first, double[] times, double[] margins, int count) {
        for (int i = 0; i < count; i++) {
            margin(first + i, times[i], margins[i]);
        }
    }
}
