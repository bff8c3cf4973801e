package dev.sluice.scenario;

import dev.sluice.monitor.Requirement;
import dev.sluice.monitor.patterns.Demand;
import java.util.function.Function;

/** The effect of a phrase that can stand in a scope. */
record Temporal(Function<Words, Demand> reader) implements Phrase.Requires {

    static Phrase phrase(String form, String example, String meaning, Function<Words, Demand> reader) {
        return Phrase.then(form, example, meaning, new Temporal(reader));
    }

    Demand demand(Arguments arguments) {
        return reader.apply(new Words(arguments));
    }

    @Override
    public Requirement require(Arguments arguments, Models models) {
        return demand(arguments).given(ControlPhrases.rates(models));
    }
}
