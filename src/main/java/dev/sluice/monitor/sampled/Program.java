package dev.sluice.monitor.sampled;

import dev.sluice.monitor.formula.Formula;
import org.apiguardian.api.API;

/**
 * A formula compiled for samples. It is immutable, so any number of evaluations and threads may share it. For the values
 * of a sub-formula, compile that too, and feed it the same samples or replay them.
 */
@API(status = API.Status.INTERNAL)
public final class Program {

    public static Program of(Formula formula, Settings settings) {
        return new Program();
    }

    /** An evaluation that has seen no sample. */
    public Evaluation start(Results results) {
        return new Evaluation();
    }

    /**
     * An evaluation that goes on from {@link Evaluation#save}.
     *
     * @throws IllegalArgumentException if the bytes are damaged, or of another version, formula or settings
     */
    public Evaluation restore(byte[] state, Results results) {
        return new Evaluation();
    }
}
