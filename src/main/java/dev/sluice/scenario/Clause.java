package dev.sluice.scenario;

import dev.sluice.expression.Syntax;
import dev.sluice.monitor.Requirement;
import dev.sluice.text.InputException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** One Then of a plan. It keeps its own mistake, so that the others are still judged. */
final class Clause {
    private final Step step;
    private final Function<Models, Requirement> reader;
    private final Supplier<List<Syntax>> expressions;

    private Clause(Step step, Function<Models, Requirement> reader, Supplier<List<Syntax>> expressions) {
        this.step = step;
        this.reader = reader;
        this.expressions = expressions;
    }

    static Clause of(Arguments arguments, Phrase.Requires requires) {
        return new Clause(arguments.step(), models -> requires.require(arguments, models), arguments::expressions);
    }

    static Clause mistaken(Step step, InputException mistake) {
        return new Clause(
                step,
                models -> {
                    throw mistake;
                },
                List::of);
    }

    Step step() {
        return step;
    }

    /** Reads its arguments and the models that they name, or throws an {@link InputException}. */
    Requirement requirement(Models models) {
        return reader.apply(models);
    }

    /** To be asked only if {@link #requirement} did not throw. */
    List<Syntax> expressions() {
        return expressions.get();
    }
}
