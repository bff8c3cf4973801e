package dev.sluice.correspondence;

import dev.sluice.correspondence.sets.Cells;
import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.OutOfReach;
import dev.sluice.correspondence.sets.Region;
import dev.sluice.correspondence.sets.TimedRelation;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a specification of which the relation does not always equate every number with a term of the run. Sets of
 * states decide a failure. They cannot prove an equation on a curve, nor follow a curved flow exactly, so real
 * trajectories are kept beside them.
 */
final class ClockedFollower implements Follower {
    private final SetFollower sets;
    private final Tolerance tolerance;
    private final Courses plain;

    /** Those that also keep the equations that are asked for only at times. They and the sets take over from each other. */
    private final @Nullable Courses strict;

    /** The parts of the relation that read only the run and the time. */
    private final Cells ofTheRun;

    private @Nullable OutOfReach setsLost;

    ClockedFollower(SetFollower sets, Frame frame, TimedRelation relation, Inputs inputs) {
        this.sets = sets;
        tolerance = frame.tolerance;
        Map<Integer, Term> pins = Pinning.pins(frame.specification, relation);
        Map<Integer, Term> occasional = Pinning.occasionalPins(frame.specification, relation);
        plain = new Courses(frame, relation, pins, inputs);
        strict = occasional.size() > pins.size() ? new Courses(frame, relation, occasional, inputs) : null;
        ofTheRun = new Cells(
                ofTheRun(relation.condition(), frame.specification.width())
                        .distinct()
                        .toList(),
                frame.tolerance);
    }

    private static Stream<Term> ofTheRun(Term term, int offset) {
        if (!(term.bare() instanceof Term.Apply apply)) {
            return Stream.empty();
        }
        return apply.slots().stream().allMatch(slot -> slot >= offset)
                ? Stream.of(apply.shifted(-offset))
                : apply.operands().stream().flatMap(part -> ofTheRun(part, offset));
    }

    /** The piece is cut where the relation turns, since a set meets a curved relation closely only at a cut. */
    @Override
    public Optional<Parting> follow(Piece piece, boolean switches) {
        double[] cuts = cuts(piece);
        if (cuts.length == 2) {
            return followUncut(piece, switches);
        }
        Optional<Parting> parting = Optional.empty();
        for (int k = 0; k + 1 < cuts.length && parting.isEmpty(); k++) {
            double clear = cuts[k] + 4 * tolerance.slack(cuts[k], 0);
            if (strict != null && k > 0 && clear < cuts[k + 1]) {
                // Under t > 1 an equation is still asked for a tolerance later, and only a course gets over that.
                parting = followUncut(piece.part(cuts[k], clear), false);
                cuts[k] = clear;
            }
            if (parting.isEmpty()) {
                parting = followUncut(piece.part(cuts[k], cuts[k + 1]), switches || k + 2 < cuts.length);
            }
        }
        return parting;
    }

    private double[] cuts(Piece piece) {
        try {
            return ofTheRun.cuts(piece);
        } catch (OutOfReach e) {
            return new double[] {piece.begin(), piece.end()};
        }
    }

    private Optional<Parting> followUncut(Piece piece, boolean switches) {
        plain.follow(piece, List.of());
        if (strict != null) {
            List<Region> proven = setsLost == null ? sets.proven() : List.of();
            sets.resumeProof(strict.states());
            strict.follow(piece, proven);
        }
        if (setsLost == null) {
            try {
                return sets.follow(piece, switches);
            } catch (OutOfReach e) {
                setsLost = e;
            }
        }
        if (!isWitnessed()) {
            throw setsLost;
        }
        return Optional.empty();
    }

    private boolean isWitnessed() {
        return !plain.states().isEmpty() || (strict != null && !strict.states().isEmpty());
    }

    @Override
    public String doubt() {
        return isWitnessed()
                ? ""
                : sets.doubt(Math.max(plain.witnessedUntil(), strict == null ? 0 : strict.witnessedUntil()));
    }

    @Override
    public double room() {
        return sets.room();
    }

    @Override
    public void drawIn(Shadow into) {
        sets.drawIn(into);
    }
}
