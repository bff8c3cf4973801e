package dev.sluice.correspondence.chains;

import dev.sluice.correspondence.Interpolation;
import dev.sluice.correspondence.relation.Relation;
import dev.sluice.expression.Crossings;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Requirement;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Trajectory;
import dev.sluice.verdict.Judgement;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * Refinement through a change of the time variable (Example 5): the run at {@code t} is related to the model at
 * {@code g(t)}, for a continuous {@code g} that rises. The model's run is redrawn on the run's timeline, by Chebyshev
 * interpolation to a hundredth of the default tolerance, and the two are then compared at every instant.
 */
@API(status = API.Status.INTERNAL)
public final class TimeChange {
    private static final int DEEPEST = 40;
    private static final int MOST_PIECES = 1_000_000;

    private final Automaton automaton;
    private final Syntax typed;
    private final Term term;
    private final DoubleUnaryOperator clock;
    private final OverlapRelation relation;
    private final Tolerance tolerance;
    private final Trajectory.Recorder redrawn = new Trajectory.Recorder();
    private int pieces;

    private TimeChange(Automaton automaton, Syntax time, List<Syntax> lines, Observation observation) {
        this.automaton = automaton;
        this.typed = time;
        this.tolerance = observation.tolerance();
        this.term = observation.scope().number(time);
        if (!term.slots().isEmpty() || !term.readsTime()) {
            throw new InputException(
                    time.place(),
                    "The model's time must be a function of the time t and of parameters alone, such as"
                            + " log(1 + t).");
        }
        for (Automaton.Input input : automaton.inputs()) {
            if (observation
                    .scope()
                    .find(automaton.scope().signals().get(input.slot()).name())
                    .isPresent()) {
                throw new InputException(
                        input.place(),
                        "A model on another timeline cannot take an input from the run. Make this a"
                                + " parameter or a variable.");
            }
        }
        Evaluator evaluator = Evaluator.of(term, tolerance);
        double[] none = {};
        this.clock = t -> evaluator.at(t, none);
        this.relation = new OverlapRelation(lines, observation.scope(), automaton, tolerance);
        if (automaton.scope().terms().entrySet().stream()
                .anyMatch(named -> named.getValue().readsTime()
                        && lines.stream()
                                .flatMap(Syntax::names)
                                .anyMatch((Relation.ABSTRACT + named.getKey())::equals))) {
            throw new InputException(
                    lines.get(0).place(),
                    "This relation uses a signal that " + automaton.name() + " derives from t,"
                            + " and there are two times here. Give the model a clock variable, and use that.");
        }
    }

    /** The requirement. In the relation, {@code t} is the run's time. */
    public static Requirement refines(Automaton model, Syntax time, List<Syntax> relation) {
        return observation ->
                new WholeRunOracle(observation, new TimeChange(model, time, relation, observation)::judge);
    }

    private Judgement judge(Recording run) {
        requireRising(run.end());
        Recording own = Recording.of(automaton, run, clock.applyAsDouble(run.end()), tolerance);
        Recording model = redraw(own, run.end());
        for (Overlap overlap : Overlap.all(run, model)) {
            Optional<OverlapRelation.Instant> broken = relation.first(overlap, false);
            if (broken.isPresent()) {
                double time = broken.get().time();
                return WholeRunOracle.failed(
                        relation.witness(time, relation.states(run, overlap.concrete(), model, overlap.model(), time)),
                        broken.get().line() + " breaks at " + Numbers.seconds(time) + " of the run, which is "
                                + Numbers.seconds(clock.applyAsDouble(time)) + " of " + model.name() + ".");
            }
        }
        relation.requireDecided();
        if (!model.lastsUntil(run.end())) {
            throw new Undecided("The relation holds until " + model.name() + " stops, at "
                    + Numbers.seconds(model.end()) + " of the run. The rest of the run was compared with nothing.");
        }
        return WholeRunOracle.passed("The relation holds at every instant up to " + Numbers.seconds(run.end())
                + ", which is " + Numbers.seconds(own.end()) + " of " + model.name() + ".");
    }

    private void requireRising(double end) {
        Crossings turns = new Crossings(List.of(term), tolerance);
        int cuts = turns.cut(new Piece(0).over(0, end, true));
        double highest = 0;
        for (int k = 0; k < cuts; k++) {
            double value = clock.applyAsDouble(turns.time(k));
            if (!Double.isFinite(value) || (value < highest && !Recording.TIMES.equal(value, highest))) {
                throw new InputException(
                        typed.place(),
                        "The model's time must start at 0 or later and never fall, but at "
                                + Numbers.seconds(turns.time(k)) + " it is " + Numbers.show(value)
                                + ". The run starts at t = 0, so write log(1 + t) for a logarithm.");
            }
            highest = Math.max(highest, value);
        }
        if (!turns.resolved()) {
            throw new Undecided("The model's time changes too wildly to tell whether it rises.");
        }
    }

    private Recording redraw(Recording model, double end) {
        if (model.end() < clock.applyAsDouble(0)) {
            throw new Undecided(model.name() + " stops before the run starts, so nothing was compared.");
        }
        double from = 0;
        boolean switched = false;
        for (Piece piece : model.pieces()) {
            switched |= piece.switched();
            if (piece.closed()) {
                double to = model.stopped() ? from : end;
                Piece last = new Piece(piece.width());
                for (int slot = 0; slot < piece.width(); slot++) {
                    last.constant(slot, piece.coefficient(slot, 0));
                }
                if (to > from) {
                    redrawn.piece(last.over(from, to, switched));
                }
                redrawn.piece(last.over(to, to, switched && to == from));
            } else {
                double to = reaches(piece.end(), from, end);
                if (to > from) {
                    fit(piece, from, to, switched, 0);
                    switched = false;
                    from = to;
                }
            }
        }
        return new Recording(model.name(), model.scope(), redrawn.trajectory(), model.stopped());
    }

    /** The first time of the run at which the model's time has a value. */
    private double reaches(double value, double from, double to) {
        double low = from;
        double high = clock.applyAsDouble(from) >= value ? from : to;
        for (double middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
            if (clock.applyAsDouble(middle) >= value) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    private void fit(Piece source, double from, double to, boolean switched, int depth) {
        Piece piece = new Piece(source.width()).over(from, to, switched);
        boolean accurate = true;
        for (int slot = 0; slot < source.width(); slot++) {
            if (source.degree(slot) == 0) {
                piece.constant(slot, source.coefficient(slot, 0));
                continue;
            }
            int own = slot;
            accurate &= Interpolation.fit(piece, slot, time -> source.value(own, clock.applyAsDouble(time)));
        }
        if (accurate) {
            pieces++;
            redrawn.piece(piece);
        } else if (depth < DEEPEST && pieces < MOST_PIECES) {
            fit(source, from, (from + to) / 2, switched, depth + 1);
            fit(source, (from + to) / 2, to, false, depth + 1);
        } else {
            throw new Undecided("Near " + Numbers.seconds(from) + " the model's time jumps, or changes too fast to be"
                    + " followed.");
        }
    }
}
