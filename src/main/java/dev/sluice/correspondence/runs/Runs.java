package dev.sluice.correspondence.runs;

import dev.sluice.correspondence.Refinement;
import dev.sluice.correspondence.relation.Relation;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.model.Automaton;
import dev.sluice.monitor.ForwardingOracle;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.Requirement;
import dev.sluice.text.InputException;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Trajectory;
import dev.sluice.verdict.Judgement;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apiguardian.api.API;

/** Comparisons of two runs under a timed relation: the paper's (34), with the last instant. */
@API(status = API.Status.INTERNAL)
public final class Runs {
    static final String BASELINE = "baseline.";

    private Runs() {}

    /**
     * Some run of the specification is related to the run at every instant, or at every row if the run is a log.
     *
     * @param relation conditions that must all hold, in which {@code abstract.y} is the specification's {@code y}
     * @param slack how many seconds apart related instants may be
     */
    public static Requirement refines(Automaton specification, List<Syntax> relation, double slack) {
        return refines(specification, relation, slack, false);
    }

    /** The same. If the system is already running, it may start in any state, and only its samples are judged. */
    public static Requirement refines(Automaton specification, List<Syntax> relation, double slack, boolean running) {
        if (running && slack > 0) {
            throw new InputException(
                    relation.get(0).place(),
                    "Slack in time compares the run with " + specification.name()
                            + " from its start, so it cannot join a system that is already running. Remove \"within\".");
        }
        Requirement ofSamples = Refinement.ofSamples(specification, relation, running);
        boolean deterministic = Refinement.isDeterministic(specification);
        return observation -> {
            if (slack == 0 && !observation.continuous()) {
                return new Remarked(
                        ofSamples.start(observation), "The run is a log, so it was compared at its samples only.");
            }
            if (running) {
                return new Remarked(
                        ofSamples.start(observation),
                        "The system was already running, so it was compared at its samples only.");
            }
            if (!deterministic) {
                return slack > 0
                        ? new LaggedRefinement(specification, relation, slack, observation)
                        : Refinement.ofRun(specification, relation).start(observation);
            }
            Side side = new Side(specification.name(), specification.scope(), true, false);
            return new Comparison(
                    observation,
                    side,
                    new AbstractRun(specification, observation, side),
                    Relation.ABSTRACT,
                    relation,
                    slack);
        };
    }

    /**
     * The run and a baseline are related at every instant, or at the rows if either is a log. The baseline is
     * played at once, and kept in memory.
     *
     * @param relation conditions that must all hold, in which {@code baseline.y} is the baseline's {@code y}
     * @param slack how many seconds apart related instants may be
     */
    public static Oracle matches(
            Observation run,
            String name,
            Observation baseline,
            Consumer<Observer> play,
            List<Syntax> relation,
            double slack) {
        Side side =
                new Side(name, baseline.scope(), baseline.continuous(), !(run.continuous() && baseline.continuous()));
        Oracle oracle = new Comparison(run, side, recording(baseline.continuous()), BASELINE, relation, slack);
        play.accept(side);
        return oracle;
    }

    /**
     * Compares two recorded runs at every instant of the first. If the second ends earlier, that is a failure.
     *
     * @param relation conditions that must all hold, in which {@code abstract.y} is the second run's {@code y}
     * @param name how messages call the second run
     */
    public static Judgement compare(
            Scope scope,
            Trajectory run,
            Scope abstractScope,
            Trajectory abstractRun,
            String name,
            List<Syntax> relation,
            Tolerance tolerance) {
        Side side = new Side(name, abstractScope, true, false);
        Oracle oracle = new Comparison(
                new Observation(scope, tolerance, true),
                side,
                recording(abstractRun.complete()),
                Relation.ABSTRACT,
                relation,
                0);
        replay(abstractRun, side);
        replay(run, oracle);
        return oracle.judgement();
    }

    private static void replay(Trajectory run, Observer observer) {
        run.configurations().forEach(configuration -> configuration.pieces().forEach(observer::piece));
        observer.end(run.complete());
    }

    /** A simulation ends because it has stopped, and a log only because nobody recorded more. */
    private static Source recording(boolean reallyEnds) {
        return new Source() {
            @Override
            public Optional<String> refusal() {
                return reallyEnds ? Optional.of("") : Optional.empty();
            }
        };
    }

    /** An oracle of samples, with one more sentence. */
    private static final class Remarked extends ForwardingOracle {
        private final String remark;

        Remarked(Oracle inner, String remark) {
            super(inner);
            this.remark = remark;
        }

        @Override
        public Judgement judgement() {
            return inner.judgement().saying(remark);
        }
    }
}
