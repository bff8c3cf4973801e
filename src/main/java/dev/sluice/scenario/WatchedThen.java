package dev.sluice.scenario;

import dev.sluice.expression.Scope;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.Requirement;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import dev.sluice.trajectory.Tolerance;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** One Then of a {@link WatchPlan}, with all of its scenario that bears on it whatever the source. */
@API(status = API.Status.INTERNAL)
public final class WatchedThen {
    /** The step which says that a stream joins a system that has started before. */
    public static final String ALREADY_RUNNING = JoinPhrases.STEP;

    private final Setup setup;
    private final Vocabulary vocabulary;
    private final Step step;
    private final List<Step> context;
    private final Requirement requirement;
    private final boolean metOnce;

    WatchedThen(Setup setup, Vocabulary vocabulary, Step step, List<Step> context, Requirement requirement) {
        this.setup = setup;
        this.vocabulary = vocabulary;
        this.step = step;
        this.context = context;
        this.requirement = requirement;
        this.metOnce = WatchPlan.form(step).startsWith("eventually");
    }

    public Scenario scenario() {
        return setup.scenario();
    }

    public Step step() {
        return step;
    }

    /** The Givens that bear on it. */
    public List<Step> context() {
        return context;
    }

    /** The one of those that maps the run to abstract signals. */
    public Optional<Step> mapping() {
        return setup.step(AbstractionPhrases.MAPPING, "");
    }

    /** The folder to which its paths are relative. */
    public Path folder() {
        return setup.folder();
    }

    /** Whether it or its context uses a name. */
    public boolean mentions(String name) {
        return Stream.concat(Stream.of(step), context.stream())
                .anyMatch(each -> Vocabulary.mentions(WatchPlan.written(each), name));
    }

    /** Whether one sample can satisfy it, whatever became of the others. */
    public boolean isMetOnce() {
        return metOnce;
    }

    /** A stream's names, and those that the scenario's models lend to it. */
    public Scope namesOver(Scope stream) {
        return vocabulary.over(stream);
    }

    /** Starts to judge a stream with these signals, or throws an {@link InputException} if they do not suffice. */
    public Oracle start(Scope stream) {
        Tolerance tolerance = setup.get(Run.TOLERANCE).orElse(Tolerance.EXACT);
        Observation seen = new Observation(namesOver(stream), tolerance, false);
        return requirement.start(AbstractionPhrases.mapped(seen, setup));
    }

    /** Words for what went wrong in its oracle. */
    public String describe(RuntimeException cause) {
        return Judge.describe(cause, step);
    }
}
