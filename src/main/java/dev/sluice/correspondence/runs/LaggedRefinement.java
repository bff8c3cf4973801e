package dev.sluice.correspondence.runs;

import dev.sluice.correspondence.Refinement;
import dev.sluice.correspondence.sets.OutOfReach;
import dev.sluice.expression.Syntax;
import dev.sluice.model.Automaton;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Refinement with slack in time, against a specification with many runs: for some trajectory, each instant on either
 * side is related to one on the other side within the slack. It keeps the run. If that does not match without the
 * slack, a proof and a refutation are sought on ever finer cells.
 */
final class LaggedRefinement implements Oracle {
    private static final List<Integer> FINENESS = List.of(16, 128, 1024);

    /** Pieces or rows. A stream may have no end. */
    private static final int MOST_KEPT = 200_000;

    private final Automaton specification;
    private final List<Syntax> relation;
    private final double slack;
    private final Tolerance tolerance;
    private final Basis basis;
    private final Oracle withoutSlack;
    private final Side run;
    private boolean complete;
    private @Nullable Judgement judgement;
    private String obstacle = "";

    LaggedRefinement(Automaton specification, List<Syntax> relation, double slack, Observation observation) {
        this.specification = specification;
        this.relation = relation;
        this.slack = slack;
        tolerance = new Tolerance(Math.max(observation.tolerance().relative(), Tolerance.DEFAULT.relative()));
        basis = observation.continuous() ? Basis.CONTINUOUS : Basis.SAMPLES;
        withoutSlack = Refinement.ofRun(specification, relation).start(observation);
        run = new Side("the run", observation.scope(), observation.continuous(), !observation.continuous());
    }

    @Override
    public void sample(Sample sample) {
        withoutSlack.sample(sample);
        if (hasRoom()) {
            run.sample(sample);
        }
    }

    @Override
    public void piece(Piece piece) {
        withoutSlack.piece(piece);
        if (hasRoom()) {
            run.piece(piece);
        }
    }

    private boolean hasRoom() {
        return run.track.size() < MOST_KEPT;
    }

    @Override
    public void end(boolean isComplete) {
        withoutSlack.end(isComplete);
        complete = isComplete && hasRoom();
        run.end(isComplete);
    }

    @Override
    public Judgement judgement() {
        if (judgement == null) {
            judgement = conclude();
        }
        return judgement;
    }

    private Judgement conclude() {
        if (run.track.isEmpty()) {
            return undecided("The run is empty, so there was nothing to compare.");
        }
        if (withoutSlack.judgement().verdict() == Verdict.PASS) {
            return Judgement.of(Verdict.PASS, basis, Double.NaN);
        }
        for (int fineness : FINENESS) {
            try {
                Lagging pair = new Lagging(run, specification, relation, slack, tolerance, fineness);
                Optional<Judgement> found = prove(pair).or(() -> refute(pair));
                if (found.isPresent()) {
                    return found.get();
                }
            } catch (OutOfReach e) {
                obstacle = " The search was cut short, since " + e.why() + ".";
            }
        }
        return undecided("No trajectory of " + specification.name() + " was found that matches the run within "
                + Numbers.seconds(slack) + ", but one may exist." + obstacle + " Give the values some room, as in"
                + " abs(a - b) <= 0.01, or remove \"within\" and widen the model's guards.");
    }

    private Optional<Judgement> prove(Lagging pair) {
        LagProof.Reach reach;
        try {
            reach = new LagProof(pair).search();
        } catch (OutOfReach e) {
            return Optional.empty();
        }
        if (reach == LagProof.Reach.NOT_FAR_ENOUGH) {
            return Optional.empty();
        }
        if (!complete) {
            return Optional.of(undecided("The run matched until " + Numbers.seconds(pair.end)
                    + ". There it was cut short, or grew too long to keep."));
        }
        Judgement pass = Judgement.of(Verdict.PASS, basis, Double.NaN);
        return Optional.of(
                reach == LagProof.Reach.THE_END
                        ? pass
                        : pass.withPending(1)
                                .saying(
                                        "The runs differ too near the end to tell whether one would catch up in time."));
    }

    private Optional<Judgement> refute(Lagging pair) {
        return new LagRefutation(pair).search().map(parting -> {
            Track.Entry entry = run.track.at(parting.time());
            double[] values = entry.piece().values(parting.time(), new double[run.scope.width()]);
            Violation violation =
                    new Violation(parting.time(), run.scope.snapshot(parting.time(), values, tolerance), entry.line());
            return Judgement.failed(basis, Double.NaN, violation)
                    .saying(parting.why())
                    .saying("The states are approximated, so the run may have left earlier.");
        });
    }

    private Judgement undecided(String why) {
        return Judgement.of(Verdict.INCONCLUSIVE, basis, Double.NaN).saying(why);
    }
}
