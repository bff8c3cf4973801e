package dev.sluice.monitor;

import dev.sluice.expression.Term;
import org.apiguardian.api.API;

/** What a phrase's own story may ask about the first violation. Times are seconds. */
@API(status = API.Status.INTERNAL)
public interface Witness {

    /** The moment that decides the violation: the bad instant itself, or the deadline as it passes. */
    double time();

    /** When the margin was least, in the first unbroken stretch of violation. */
    double worstTime();

    /** The margin then. */
    double margin();

    /** A term's value at {@link #worstTime}. */
    double atWorst(Term term);
}
