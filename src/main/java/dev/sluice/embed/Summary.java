package dev.sluice.embed;

import dev.sluice.verdict.Verdict;
import java.util.OptionalDouble;
import org.apiguardian.api.API;

/** What a {@link Monitor} concludes about a whole run. This is immutable. */
@API(status = API.Status.STABLE)
public final class Summary {
    private final Verdict verdict;
    private final double robustness;
    private final double firstViolation;
    private final long pending;
    private final boolean vacuous;

    Summary(Verdict verdict, double robustness, double firstViolation, long pending, boolean vacuous) {
        this.verdict = verdict;
        this.robustness = robustness;
        this.firstViolation = firstViolation;
        this.pending = pending;
        this.vacuous = vacuous;
    }

    /** Pass, fail or inconclusive. A run with no samples is inconclusive. */
    public Verdict verdict() {
        return verdict;
    }

    /** The signed margin of what was judged. NaN if a missing value enters it, with no samples, or for verdicts only. */
    public double robustness() {
        return robustness;
    }

    /** The earliest moment that decided a violation, on the samples' clock: a bad instant, or a deadline. */
    public OptionalDouble firstViolation() {
        return verdict == Verdict.FAIL ? OptionalDouble.of(firstViolation) : OptionalDouble.empty();
    }

    /** How many obligations depend on what comes after the end of the run. */
    public long pending() {
        return pending;
    }

    /** Whether it passed although the trigger of one of its implications never held. */
    public boolean vacuous() {
        return vacuous && verdict == Verdict.PASS;
    }

    /** For people; the wording may change. */
    @Override
    public String toString() {
        return verdict
                + (verdict == Verdict.FAIL ? " at " + firstViolation + " s" : "")
                + (vacuous() ? ", vacuous" : "")
                + (Double.isNaN(robustness) ? "" : ", robustness " + robustness)
                + (pending > 0 ? ", " + pending + " pending" : "");
    }

    /** The summary of a conjunction. */
    Summary and(Summary other) {
        return new Summary(
                verdict.worst(other.verdict),
                Math.min(robustness, other.robustness),
                Math.min(firstViolation, other.firstViolation),
                pending + other.pending,
                vacuous || other.vacuous);
    }
}
