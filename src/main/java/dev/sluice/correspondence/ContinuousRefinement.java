package dev.sluice.correspondence;

import dev.sluice.correspondence.sets.AbstractModel;
import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.OutOfReach;
import dev.sluice.correspondence.sets.TimedRelation;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.plot.Sketch;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides (34) with the last instant: some trajectory of the specification is related to the run at every instant. */
final class ContinuousRefinement implements Oracle {
    private final Observation observation;
    private final String name;
    private final AbstractModel specification;
    private @Nullable Sketch sketch;
    private final TimedRelation relation;
    private final Follower follower;
    private @Nullable Piece waiting;
    private @Nullable Judgement failure;
    private String lost = "";
    private boolean complete;
    private double lastTime;

    ContinuousRefinement(Automaton automaton, List<Syntax> lines, Observation observation) {
        this.observation = observation;
        name = automaton.name();
        specification = new AbstractModel(automaton);
        Tolerance tolerance = new Tolerance(Math.max(observation.tolerance().relative(), Frame.ROUNDING.relative()));
        Frame frame = new Frame(specification, observation.scope().width(), tolerance);
        relation = new TimedRelation(lines, observation.scope(), frame);
        Inputs inputs = Inputs.of(automaton, observation.scope());
        Map<Integer, Term> pins = Pinning.pins(specification, relation);
        if (pins.size() == specification.size()) {
            follower = new PinnedFollower(frame, relation, pins, inputs);
        } else {
            SetFollower sets = new SetFollower(inputs, lines, observation.scope(), tolerance);
            follower = Pinning.occasionalPins(specification, relation).isEmpty()
                            && relation.nonlinearity().isEmpty()
                    ? sets
                    : new ClockedFollower(sets, frame, relation, inputs);
        }
    }

    /** A piece waits for the next, which tells whether it ends in a switch. */
    @Override
    public void piece(Piece piece) {
        follow(piece.switched() || piece.closed());
        waiting = piece.copy();
        lastTime = piece.end();
    }

    private void follow(boolean switches) {
        Piece piece = waiting;
        if (piece == null || failure != null || !lost.isEmpty()) {
            return;
        }
        try {
            follower.follow(piece, switches).ifPresent(parting -> failure = explain(piece, parting));
        } catch (OutOfReach e) {
            lost = "After " + Numbers.seconds(piece.begin()) + " the states of " + name
                    + " could not be followed, since " + e.why() + ".";
        }
    }

    private Judgement explain(Piece piece, Follower.Parting parting) {
        double time = parting.time();
        if (sketch != null) {
            sketch.violated(time);
        }
        Map<String, Object> values = observation
                .scope()
                .snapshot(time, piece.values(time, new double[piece.width()]), observation.tolerance());
        Judgement judgement = Judgement.failed(Basis.CONTINUOUS, 0, new Violation(time, values, 0))
                .saying("At " + Numbers.seconds(time) + " the run left " + name
                        + SampledRefinement.seen(relation, values) + ".");
        for (String sentence : parting.sentences()) {
            judgement = judgement.saying(sentence);
        }
        return judgement;
    }

    @Override
    public void end(boolean isComplete) {
        follow(true);
        complete = isComplete && waiting != null;
        waiting = null;
    }

    @Override
    public Judgement judgement() {
        if (failure != null) {
            // Every failure has no margin at the instant of leaving, so it is ranked by how early that is.
            Violation violation = failure.violation().orElseThrow();
            Judgement ranked = Judgement.failed(Basis.CONTINUOUS, violation.time() - lastTime, violation);
            for (String sentence : failure.explanation()) {
                ranked = ranked.saying(sentence);
            }
            return ranked;
        }
        String doubt = follower.doubt().isEmpty() ? lost : follower.doubt();
        return doubt.isEmpty() && complete
                ? Judgement.of(Verdict.PASS, Basis.CONTINUOUS, follower.room())
                : Judgement.of(Verdict.INCONCLUSIVE, Basis.CONTINUOUS, Double.NaN)
                        .saying(doubt.isEmpty() ? "The run was cut short. Until then it matched." : doubt);
    }

    @Override
    public void drawIn(Sketch into) {
        sketch = into;
        follower.drawIn(new Shadow(into, specification, relation, observation.scope()));
    }
}
