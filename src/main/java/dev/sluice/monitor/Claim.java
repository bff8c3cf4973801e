package dev.sluice.monitor;

import dev.sluice.expression.Term;
import dev.sluice.monitor.formula.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apiguardian.api.API;

/** What a phrase means on one run: a formula, the instants at which it must hold, and how to tell of a violation. */
@API(status = API.Status.INTERNAL)
public final class Claim {

    private final Formula formula;
    private final boolean everywhere;
    private final String subject;
    private final Function<Breach, List<String>> story;

    Claim(Formula formula, boolean everywhere, String subject, Function<Breach, List<String>> story) {
        this.formula = formula;
        this.everywhere = everywhere;
        this.subject = subject;
        this.story = story;
    }

    /**
     * The formula holds at every instant, each of which is an instance. One at which the trigger of an implication is
     * false tests nothing, so a run with no other passes vacuously.
     *
     * @param subject the text of the trigger, or of the condition where there is no trigger
     */
    public static Claim everywhere(Formula formula, String subject) {
        return new Claim(formula, true, subject, breach -> List.of());
    }

    /** The formula is judged as {@code the formula "..." holds} judges it. */
    public static Claim holds(Formula formula) {
        return everywhere(formula, "the formula");
    }

    /** The same, with sentences of the phrase's own in front of the general explanation of a violation. */
    public Claim telling(Function<Witness, List<String>> own) {
        return new Claim(formula, everywhere, subject, story);
    }

    Formula formula() {
        return formula;
    }

    boolean everywhere() {
        return everywhere;
    }

    String subject() {
        return subject;
    }

    Function<Breach, List<String>> story() {
        return story;
    }

    /** The expressions that it reads. */
    List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        formula.parts().forEach(part -> {
            if (part instanceof Formula.Atom atom) {
                terms.add(atom.condition());
            } else if (part instanceof Formula.Trend trend) {
                terms.addAll(List.of(trend.value(), trend.condition()));
            }
        });
        return terms;
    }
}
