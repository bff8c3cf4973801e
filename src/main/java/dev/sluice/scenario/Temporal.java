package dev.sluice.scenario;

import dev.sluice.monitor.patterns.Demand;
import dev.sluice.monitor.Requirement;
/** The effect of a phrase that can stand in a scope. */
@FunctionalInterface
interface Temporal extends Phrase.Requires {

    Demand demand(Words words);

    @Override
    default Requirement require(Arguments arguments, Models models) {
        return demand(new Words(arguments)).given(ControlPhrases.rates(models));
    }

    static Phrase phrase(String form, String example, String meaning, Temporal effect) {
        return Phrase.then(form, example, meaning, effect);
    }
}
