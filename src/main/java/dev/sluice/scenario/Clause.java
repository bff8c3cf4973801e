package dev.sluice.scenario;

import dev.sluice.monitor.Requirement;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import java.util.function.Function;

/**
 * One Then of a plan. It keeps its own mistake, so that the others are still judged.
 *
 * @param reader reads its arguments and the models that they name, or throws an {@link InputException}
 */
record Clause(Step step, Function<Models, Requirement> reader) {
    static Clause of(Arguments arguments, Phrase.Requires requires) {
        return new Clause(
                arguments.step(), models -> ControlPhrases.rates(models).guard(requires.require(arguments, models)));
    }

    static Clause mistaken(Step step, InputException mistake) {
        return new Clause(step, models -> {
            throw mistake;
        });
    }
}
