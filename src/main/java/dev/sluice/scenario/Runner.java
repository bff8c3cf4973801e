package dev.sluice.scenario;

import dev.sluice.expression.Scope;
import dev.sluice.trajectory.Observer;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Runs and judges a plan under any settings that leave nothing open. Threads may share it. Models are read and
 * controllers compiled only once.
 */
final class Runner {
    private final Run.Source source;
    private final List<Clause> clauses;
    private final List<Function<Scope, Observer>> watchers;
    private final Optional<Portrait> portrait;

    Runner(
            Run.Source source,
            List<Clause> clauses,
            List<Function<Scope, Observer>> watchers,
            Optional<Portrait> portrait) {
        this.portrait = portrait;
        this.source = source;
        this.clauses = clauses;
        this.watchers = watchers;
    }

    List<Clause> clauses() {
        return clauses;
    }

    boolean isWatched() {
        return !watchers.isEmpty() || portrait.isPresent();
    }

    /** A runner none of whose runs the plan's watchers see. */
    Runner unwatched() {
        return new Runner(source, clauses, List.of(), Optional.empty());
    }

    /** One run of many, which the plan's watchers do not see. */
    Outcome trying(Setup setup) {
        return run(setup, List.of());
    }

    /** The one run that stands for the scenario, which the plan's watchers see. Call it at most once. */
    Outcome reporting(Setup setup) {
        return run(setup, watchers, portrait);
    }

    /** A run that these watchers see. */
    Outcome run(Setup setup, List<Function<Scope, Observer>> watching) {
        return run(setup, watching, Optional.empty());
    }

    private Outcome run(Setup setup, List<Function<Scope, Observer>> watching, Optional<Portrait> kept) {
        Trial trial = new Trial(setup, clauses);
        return setup.open().isEmpty()
                ? trial.run(source, watching, kept)
                : trial.withoutRun(setup.open().get(0).unsearched());
    }
}
