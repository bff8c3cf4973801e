package dev.sluice.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** What an oracle concludes about one requirement on one run. It is immutable. */
@API(status = API.Status.STABLE)
@SuppressWarnings({"InvalidBlockTag", "MissingSummary"
}) // Error Prone does not know the tag that hides internal members
public final class Judgement {
    private final Verdict verdict;
    private final Basis basis;
    private final double robustness;
    private final @Nullable Violation violation;
    private final boolean vacuous;
    private final long pending;
    private final List<String> explanation;
    private final List<Double> conjuncts;

    private Judgement(
            Verdict verdict,
            Basis basis,
            double robustness,
            @Nullable Violation violation,
            boolean vacuous,
            long pending,
            List<String> explanation,
            List<Double> conjuncts) {
        this.verdict = verdict;
        this.basis = basis;
        this.robustness = robustness;
        this.violation = violation;
        this.vacuous = vacuous;
        this.pending = pending;
        this.explanation = List.copyOf(explanation);
        this.conjuncts = List.copyOf(conjuncts);
    }

    /** @hidden */
    @API(status = API.Status.INTERNAL)
    public static Judgement of(Verdict verdict, Basis basis, double robustness) {
        return new Judgement(verdict, basis, robustness, null, false, 0, List.of(), List.of());
    }

    /** @hidden */
    @API(status = API.Status.INTERNAL)
    public static Judgement failed(Basis basis, double robustness, Violation violation) {
        return new Judgement(Verdict.FAIL, basis, robustness, violation, false, 0, List.of(), List.of());
    }

    /** @hidden */
    @API(status = API.Status.INTERNAL)
    public Judgement withVerdict(Verdict other) {
        return new Judgement(other, basis, robustness, violation, vacuous, pending, explanation, conjuncts);
    }

    /** @hidden */
    @API(status = API.Status.INTERNAL)
    public Judgement withVacuous(boolean isVacuous) {
        return new Judgement(verdict, basis, robustness, violation, isVacuous, pending, explanation, conjuncts);
    }

    /** @hidden */
    @API(status = API.Status.INTERNAL)
    public Judgement withViolation(Violation other) {
        return new Judgement(verdict, basis, robustness, other, vacuous, pending, explanation, conjuncts);
    }

    /** @hidden */
    @API(status = API.Status.INTERNAL)
    public Judgement withPending(long count) {
        return new Judgement(verdict, basis, robustness, violation, vacuous, count, explanation, conjuncts);
    }

    /**
     * The same with one more sentence of explanation.
     *
     * @hidden
     */
    @API(status = API.Status.INTERNAL)
    public Judgement saying(String sentence) {
        List<String> longer = new ArrayList<>(explanation);
        longer.add(sentence);
        return new Judgement(verdict, basis, robustness, violation, vacuous, pending, longer, conjuncts);
    }

    /** @hidden */
    @API(status = API.Status.INTERNAL)
    public Judgement withConjuncts(List<Double> margins) {
        return new Judgement(verdict, basis, robustness, violation, vacuous, pending, explanation, margins);
    }

    /**
     * The margins of the parts of which each must hold, where a search has asked for them.
     *
     * @hidden
     */
    @API(status = API.Status.INTERNAL)
    public List<Double> conjuncts() {
        return conjuncts;
    }

    public Verdict verdict() {
        return verdict;
    }

    public Basis basis() {
        return basis;
    }

    /** The signed margin, or NaN if there is none. Its sign is not the verdict: at 0, only a non-strict bound holds. */
    public double robustness() {
        return robustness;
    }

    /** The first violation. */
    public Optional<Violation> violation() {
        return Optional.ofNullable(violation);
    }

    /** Whether it passed only because its condition never held. */
    public boolean vacuous() {
        return vacuous;
    }

    /** How many obligations have a deadline past the end of the run. */
    public long pending() {
        return pending;
    }

    /** Sentences for an engineer: what happened, when and how badly, or what would settle it. */
    public List<String> explanation() {
        return explanation;
    }

    @Override
    public String toString() {
        return verdict + " (" + basis + ", margin " + robustness + ") " + String.join(" ", explanation);
    }
}
