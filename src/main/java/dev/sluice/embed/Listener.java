package dev.sluice.embed;

import org.apiguardian.api.API;

/**
 * Takes the formula's values at each sample, on the thread that feeds the monitor. Samples are numbered from 0, and each
 * gets one truth and one robustness by the time that the monitor has finished. A listener must neither throw nor feed,
 * save or summarise its monitor; a monitor whose listener threw refuses all further work.
 */
@API(status = API.Status.STABLE)
public interface Listener {

    /**
     * The truth at one sample, as soon as a sample decides it. Under a future operator these need not come in order.
     *
     * @param decidedAt the time of the deciding sample, or of the deadline that has passed
     */
    default void truth(long sample, double time, Truth truth, double decidedAt) {}

    /** The robustness at one sample, in order, once its windows have passed. It is NaN if a missing value enters it. */
    default void robustness(long sample, double time, double robustness) {}
}
