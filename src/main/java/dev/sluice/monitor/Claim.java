package dev.sluice.monitor;

import dev.sluice.monitor.formula.Formula;
import java.util.List;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** What a phrase means on one run: a formula, the instants at which it must hold, and how to tell of a violation. */
@API(status = API.Status.INTERNAL)
public final class Claim {

    final List<Obligation> obligations;

    /** Whether the margin is that of signal temporal logic, in which a pending instance counts as far as it was seen. */
    final boolean clipsWindows;

    /** The whole story of a violation, for a formula whose deadline is its horizon; null for the general one. */
    final @Nullable Function<Breach, List<String>> story;

    final Function<Witness, List<String>> preface;

    private Claim(
            List<Obligation> obligations,
            boolean clipsWindows,
            @Nullable Function<Breach, List<String>> story,
            Function<Witness, List<String>> preface) {
        this.obligations = obligations;
        this.clipsWindows = clipsWindows;
        this.story = story;
        this.preface = preface;
    }

    Claim(Formula formula, boolean everywhere, String subject, @Nullable Function<Breach, List<String>> story) {
        this(
                List.of(new Obligation(
                        formula,
                        everywhere ? Obligation.Kind.EVERYWHERE : Obligation.Kind.SOMEWHERE,
                        0,
                        Double.POSITIVE_INFINITY,
                        subject)),
                false,
                story,
                witness -> List.of());
    }

    /**
     * The formula holds at every instant, each of which is an instance. One at which the trigger of an implication is
     * false tests nothing, so a run with no other passes vacuously.
     *
     * @param subject the text of the trigger, or of the condition where there is no trigger
     */
    public static Claim everywhere(Formula formula, String subject) {
        return new Claim(formula, true, subject, null);
    }

    /**
     * The formula is judged as {@code the formula "..." holds} judges it: an outermost {@code always} at each instant of
     * its window, a formula with no future operator at every instant, and any other at the start.
     */
    public static Claim holds(Formula formula) {
        return new Claim(Obligation.all(formula), true, null, witness -> List.of());
    }

    /** The same, with sentences of the phrase's own in front of the general explanation of a violation. */
    public Claim telling(Function<Witness, List<String>> own) {
        return new Claim(obligations, clipsWindows, story, own);
    }
}
