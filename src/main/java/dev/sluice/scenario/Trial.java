package dev.sluice.scenario;

import dev.sluice.expression.Scope;
import dev.sluice.monitor.Observation;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.RunException;
import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** One run, judged by all of a plan's requirements in a single pass. */
final class Trial implements Observer {
    private final Setup setup;
    private final Models models;
    private final List<Judge> judges;
    private final Survey survey;
    private Observer[] audience = {};
    private boolean ended;

    Trial(Setup setup, List<Clause> clauses) {
        Models read = new Models(setup);
        this.setup = setup;
        this.models = read;
        this.judges = clauses.stream().map(clause -> new Judge(clause, read)).toList();
        this.survey = new Survey(setup, clauses, judges);
    }

    Outcome run(Run.Source source, List<Function<Scope, Observer>> watchers, Optional<Portrait> portrait) {
        try (Run run = source.open(setup, otherParameters())) {
            List<Observer> all = new ArrayList<>(judges);
            Observation own = run.observation();
            Observation observation = AbstractionPhrases.mapped(own, setup);
            watchers.forEach(watcher -> all.add(watcher.apply(observation.scope())));
            judges.forEach(judge -> judge.start(observation));
            if (watchers.isEmpty() && !judges.isEmpty() && judges.stream().noneMatch(Judge::isSound)) {
                // Nobody is left to watch, so the mistakes need not wait for a long run.
                return new Outcome(Verdict.PASS, Optional.empty(), 0, judgements(), run.notes(), List.of());
            }
            if (watchers.isEmpty()
                    && portrait.filter(Portrait::needsEveryColumn).isEmpty()
                    && observation.equals(own)
                    && judges.stream().allMatch(judge -> judge.reads().isPresent())) {
                BitSet read = new BitSet();
                judges.forEach(judge -> judge.reads().ifPresent(read::or));
                run.needOnly(read);
            }
            survey.start(run, observation);
            if (survey.observes()) {
                all.add(survey);
            }
            portrait.ifPresent(kept -> all.addAll(kept.start(observation, judges, run.parsed())));
            audience = all.toArray(Observer[]::new);
            Outcome outcome = play(run);
            return survey.coverage().into(outcome);
        } catch (RuntimeException e) {
            return withoutRun(e);
        }
    }

    /** The outcome when something keeps the run from starting. */
    Outcome withoutRun(RuntimeException cause) {
        return new Outcome(verdict(cause), Optional.of(Judge.describe(cause)), 0, judgements(), List.of(), List.of());
    }

    private List<Judgement> judgements() {
        return judges.stream().map(Judge::judgement).toList();
    }

    /** A requirement that could not be read may have named a model with any parameter, so none is refused then. */
    private Set<String> otherParameters() {
        Set<String> names = new LinkedHashSet<>(models.parameters());
        setup.all(Models.PARAMETER).keySet().stream()
                .filter(name -> setup.isLeftOver(Models.PARAMETER, name))
                .forEach(names::add);
        if (!judges.stream().allMatch(Judge::isSound)) {
            names.addAll(setup.all(Models.PARAMETER).keySet());
        }
        return names;
    }

    private Outcome play(Run run) {
        Optional<RuntimeException> fault = Optional.empty();
        try {
            run.play(this);
        } catch (RuntimeException e) {
            fault = Optional.of(e);
        }
        end(fault.isEmpty());
        return new Outcome(
                fault.map(Trial::verdict).orElse(Verdict.PASS),
                fault.map(Judge::describe),
                1,
                judgements().stream().map(run::annotate).toList(),
                run.notes(),
                run.warnings());
    }

    private static Verdict verdict(RuntimeException cause) {
        return cause instanceof RunException fault && fault.culprit() == RunException.Culprit.CONTROLLER
                ? Verdict.FAIL
                : Verdict.ERROR;
    }

    @Override
    public void sample(Sample sample) {
        for (Observer observer : audience) {
            observer.sample(sample);
        }
    }

    @Override
    public void piece(Piece piece) {
        for (Observer observer : audience) {
            observer.piece(piece);
        }
    }

    @Override
    public void end(boolean complete) {
        if (!ended) {
            ended = true;
            for (Observer observer : audience) {
                observer.end(complete);
            }
        }
    }
}
