package dev.sluice.scenario;

import dev.sluice.expression.Scope;
import dev.sluice.scenario.gherkin.Placeholders;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import dev.sluice.trajectory.Observer;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A scenario, understood: what the run is, and the requirements on it. */
@API(status = API.Status.INTERNAL)
public final class Plan {
    private final Scenario scenario;
    private final Options options;
    private final Setup setup;
    private final List<Clause> clauses = new ArrayList<>();
    private final Claims claims = new Claims();
    private final List<InputException> mistakes = new ArrayList<>();

    /** The latest When or Then. No step under its heading may change the run after it. */
    private @Nullable Step started;

    private Plan(Scenario scenario, Options options) {
        this.scenario = scenario;
        this.options = options;
        this.setup = new Setup(scenario);
    }

    /**
     * Reads the steps. A mistake in them is not thrown: it becomes the result of {@link #run}.
     *
     * @param usersOwn tells the steps that the user's own definitions take. They are passed over, but one that is
     *     written as a Then saves the scenario from having none.
     */
    public static Plan of(Scenario scenario, Options options, Predicate<Step> usersOwn) {
        Plan plan = new Plan(scenario, options);
        boolean usersThen = false;
        for (Step step : scenario.steps()) {
            if (usersOwn.test(step)) {
                usersThen |= step.keyword() == Step.Keyword.THEN;
            } else {
                plan.read(step);
            }
        }
        plan.setup.settleSource();
        FaultPhrases.supplySeed(plan.setup, options.seed());
        if (plan.clauses.isEmpty() && !usersThen) {
            plan.mistakes.add(new InputException(
                    scenario.place(),
                    "This scenario has no Then with a requirement, so it checks nothing. Add one, such as: Then level"
                            + " stays between 0 and 3"));
        }
        return plan;
    }

    private void read(Step step) {
        boolean isRequirement = step.keyword() == Step.Keyword.THEN;
        try {
            Placeholders.requireNone(step);
            Phrases.Match match = Phrases.match(step);
            Phrase phrase = match.phrase();
            isRequirement = phrase.isThen();
            phrase.checkAttachment(step);
            if (phrase.effect() instanceof Phrase.Requires requires) {
                if (requires instanceof Overall overall) {
                    claims.add(clauses.size(), overall, match.arguments(), setup);
                }
                clauses.add(Clause.of(match.arguments(), requires));
            } else if (phrase.effect() instanceof Phrase.Arranges arranges) {
                arranges.arrange(match.arguments(), setup);
                requireBeforeRun(step);
            }
            if (phrase.keyword() != Step.Keyword.GIVEN) {
                started = step;
            }
        } catch (InputException mistake) {
            if (isRequirement) {
                clauses.add(Clause.mistaken(step, mistake));
            } else {
                mistakes.add(mistake);
            }
        }
    }

    /** What the Givens and Whens say, unless the steps hold a mistake, which is thrown. */
    Setup soundSetup() {
        if (!mistakes.isEmpty()) {
            throw mistakes.get(0);
        }
        return setup;
    }

    List<Clause> clauses() {
        return List.copyOf(clauses);
    }

    private void requireBeforeRun(Step step) {
        if (started != null && started.section() == step.section()) {
            throw new InputException(
                    step.place(),
                    "This step comes too late: a scenario has one run, and it is over by line " + started.line()
                            + ". Move the step above that line, or make it two scenarios.");
        }
    }

    /** Judges every requirement in one pass over the run. Bad input and a faulty controller end up in the result. */
    public ScenarioResult run() {
        return run(List.of());
    }

    /**
     * The same, with others watching.
     *
     * @param watchers each is given the run's scope before it starts, and its observer then sees the run
     */
    public ScenarioResult run(List<Function<Scope, Observer>> watchers) {
        return run(watchers, Optional.empty());
    }

    /** The same for a report: the result has a plot, and the samples are written as CSV if the options ask for it. */
    public ScenarioResult runAndPlot(List<Function<Scope, Observer>> watchers) {
        return run(watchers, Optional.of(new Portrait(scenario, options)));
    }

    private ScenarioResult run(List<Function<Scope, Observer>> watchers, Optional<Portrait> portrait) {
        long start = System.nanoTime();
        Outcome outcome = claims.judge(conduct(claims.others(clauses), watchers, portrait));
        outcome = portrait.isPresent() ? portrait.get().into(outcome) : outcome;
        Verdict verdict = outcome.ofRun();
        List<String> warnings = new ArrayList<>(outcome.warnings());
        List<RequirementResult> results = new ArrayList<>();
        for (int i = 0; i < clauses.size(); i++) {
            Step step = clauses.get(i).step();
            Judgement judgement = outcome.judgements().get(i);
            if (judgement.verdict() == Verdict.PASS && judgement.vacuous() && options.strict()) {
                judgement = judgement.withVerdict(Verdict.FAIL).saying("A strict check fails a vacuous pass.");
            } else if (judgement.verdict() == Verdict.PASS && judgement.vacuous()) {
                warnings.add(scenario.feature() + ":" + step.line() + ": \"" + step.text()
                        + (judgement.explanation().stream().anyMatch(said -> said.endsWith("that part tested nothing."))
                                ? "\" is partly vacuous: " + String.join(" ", judgement.explanation())
                                : "\" is vacuous: its condition never held, so it checked nothing."));
            }
            verdict = verdict.worst(judgement.verdict());
            results.add(new RequirementResult(step.text(), step.line(), judgement));
        }
        return new ScenarioResult(
                scenario.feature(),
                scenario.name(),
                scenario.line(),
                scenario.tags(),
                verdict,
                outcome.runs(),
                options.seed(),
                Duration.ofNanos(System.nanoTime() - start),
                outcome.message(),
                List.copyOf(outcome.notes()),
                List.copyOf(warnings),
                List.copyOf(results),
                outcome.findings(),
                portrait.flatMap(Portrait::plot),
                scenario.steps());
    }

    private Outcome conduct(
            List<Clause> ofEachRun, List<Function<Scope, Observer>> watchers, Optional<Portrait> portrait) {
        Run.Source source;
        try {
            source = source();
        } catch (InputException mistake) {
            return new Trial(setup, ofEachRun).withoutRun(mistake);
        }
        List<Clause> admitted = ofEachRun.stream().map(source::admit).toList();
        try {
            Trials trials = setup.get(Trials.KEY).orElse(Trials.ONCE);
            return setup.get(Grid.KEY)
                    .map(grid -> Sweep.over(grid, trials))
                    .orElse(trials)
                    .conduct(setup, options, new Runner(source, admitted, watchers, portrait));
        } catch (InputException mistake) {
            return new Trial(setup, admitted).withoutRun(mistake);
        }
    }

    /** The one kind of run that the steps name, unless they hold a mistake. */
    private Run.Source source() {
        if (!mistakes.isEmpty()) {
            throw mistakes.get(0);
        }
        Map<String, Run.Source> sources = setup.all(Run.SOURCE);
        List<String> kinds = List.copyOf(sources.keySet());
        if (kinds.isEmpty()) {
            throw new InputException(
                    scenario.place(),
                    "Nothing says what to check. Start with a step such as: Given the plant \"tank.model\", or: Given"
                            + " the log \"run.csv\"");
        }
        if (kinds.size() > 1) {
            throw new InputException(
                    setup.place(Run.SOURCE, kinds.get(1)),
                    "A scenario checks a " + kinds.get(0) + " or a " + kinds.get(1) + ", not both, and line "
                            + setup.place(Run.SOURCE, kinds.get(0)).line() + " gives the " + kinds.get(0)
                            + ". Keep one of the two.");
        }
        setup.requireAllApply();
        return sources.values().iterator().next();
    }
}
