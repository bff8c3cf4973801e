package dev.sluice.trajectory;

import org.apiguardian.api.API;

/** A run cannot go on. The message gives the cause, the time and, for a model, its mode. */
@API(status = API.Status.INTERNAL)
public final class RunException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A controller at fault fails its scenario. A model at fault (Zeno, blocked, NaN) is an error. */
    public enum Culprit {
        CONTROLLER,
        MODEL
    }

    /** Why the run ended, as far as a caller must tell the causes apart. */
    public enum Reason {
        /** An invariant stops time and no transition can be taken, so the model has no longer run. */
        BLOCKED,
        OTHER
    }

    private final Reason reason;
    private final Culprit culprit;
    private final double time;

    public RunException(Culprit culprit, double time, String message) {
        this(culprit, Reason.OTHER, time, message);
    }

    public RunException(Culprit culprit, Reason reason, double time, String message) {
        super(message);
        this.reason = reason;
        this.culprit = culprit;
        this.time = time;
    }

    public Reason reason() {
        return reason;
    }

    public Culprit culprit() {
        return culprit;
    }

    public double time() {
        return time;
    }
}
