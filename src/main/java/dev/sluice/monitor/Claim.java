package dev.sluice.monitor;

import dev.sluice.expression.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * What a phrase means on one run.
 *
 * @param everywhere whether the formula must hold at every instant; otherwise one instant is enough
 * @param subject the text of the trigger, or of the condition where there is no trigger
 * @param story puts a violation into words
 */
record Claim(Formula formula, boolean everywhere, String subject, Function<Breach, List<String>> story) {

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
