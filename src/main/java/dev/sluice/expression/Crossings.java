package dev.sluice.expression;

import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apiguardian.api.API;

/**
 * Cuts a piece of dense output at every instant where something may change, so that a few evaluations speak for all
 * instants. Between two neighbouring cuts each watched condition has one truth value, the one at their midpoint, and
 * each watched number is monotone, so its extremes are at cuts. A cut itself is evaluated on its own: a bound that is
 * touched and not crossed gives one.
 *
 * <p>Nothing is probed on a grid. Terms are enclosed by Taylor models, so no excursion is too short to be found. A
 * crossing is cut at the exact root, and not at the edge of the tolerance.
 *
 * <p>One object serves one thread.
 */
@API(status = API.Status.INTERNAL)
public final class Crossings {
    private static final int MOST_ENCLOSURES = 1_000_000;
    private static final int DEEPEST = 70;
    private static final int NARROWEST_IN_ULPS = 8;
    private static final double ACCURACY = 1e-13;

    private record Linear(Affine difference, Affine right, Watch.Kind kind) {}

    private record General(Watch watch, BitSet slots, boolean readsTime) {}

    private final Linear[] linear;
    private final General[] general;
    private final Tolerance tolerance;
    private final Cuts cuts;
    private int enclosuresLeft;

    /** Watches conditions for their truth and numbers for their extremes. */
    public Crossings(List<Term> watched, Tolerance tolerance) {
        this(watched, tolerance, Watch.Kind.JUMPS);
    }

    /**
     * The same, but a jump is cut only at its root, and not a few tolerances to each side as well. Those cuts would be
     * instants at which one comparison has flipped and another with the same root has not. The caller must take a
     * number's limits at a cut from inside each stretch.
     */
    public static Crossings atRoots(List<Term> watched, Tolerance tolerance) {
        return new Crossings(watched, tolerance, Watch.Kind.ZEROS);
    }

    private Crossings(List<Term> watched, Tolerance tolerance, Watch.Kind atJumps) {
        List<Linear> affine = new ArrayList<>();
        List<General> other = new ArrayList<>();
        for (Watch watch : Watches.of(watched, atJumps)) {
            Term difference = Term.of(Operator.SUBTRACT, watch.left(), watch.right());
            Affine.of(difference)
                    .flatMap(form -> Affine.of(watch.right()).map(right -> new Linear(form, right, watch.kind())))
                    .ifPresentOrElse(
                            affine::add,
                            () -> other.add(new General(watch, difference.slots(), difference.readsTime())));
        }
        this.linear = affine.toArray(Linear[]::new);
        this.general = other.toArray(General[]::new);
        this.tolerance = tolerance;
        this.cuts = new Cuts(tolerance);
    }

    /** Cuts a piece and returns the number of cuts. The first is its begin and the last its end. */
    public int cut(Piece piece) {
        cuts.start(piece);
        enclosuresLeft = MOST_ENCLOSURES;
        if (!piece.closed()) {
            for (Linear watch : linear) {
                scan(watch, piece);
            }
            for (General watch : general) {
                if (moves(watch, piece)) {
                    bisect(watch.watch(), piece, piece.begin(), piece.end(), 0);
                }
            }
        }
        return cuts.finish();
    }

    /** The time of a cut of the last piece. Times rise strictly. */
    public double time(int cut) {
        return cuts.time(cut);
    }

    /** False if a term was too wild on the last piece for the cuts to be complete. Then nothing may pass on them. */
    public boolean resolved() {
        return enclosuresLeft >= 0;
    }

    private void scan(Linear watch, Piece piece) {
        if (watch.difference().degree(piece) > (watch.kind() == Watch.Kind.EXTREMES ? 1 : 0)
                && !isClear(watch, piece)) {
            watch.difference().on(piece, cuts.difference);
            watch.right().on(piece, cuts.size);
            cuts.scan(watch.kind(), piece.begin(), 1, 0, piece.end() - piece.begin());
        }
    }

    /** Most pieces stay far from most thresholds, which shows without writing out the difference. */
    private boolean isClear(Linear watch, Piece piece) {
        if (watch.kind() == Watch.Kind.EXTREMES) {
            return false;
        }
        double slack = tolerance.slack(
                Math.abs(watch.right().first(piece)) + watch.right().swing(piece), 0);
        return Math.abs(watch.difference().first(piece)) > watch.difference().swing(piece) + 2 * slack;
    }

    private static boolean moves(General watch, Piece piece) {
        for (int slot = watch.slots().nextSetBit(0);
                slot >= 0;
                slot = watch.slots().nextSetBit(slot + 1)) {
            if (piece.degree(slot) > 0) {
                return true;
            }
        }
        return watch.readsTime();
    }

    /** Halves an interval until the watch is clear of zero there, or a polynomial stands for it. */
    private void bisect(Watch watch, Piece piece, double from, double to, int depth) {
        double radius = 0.5 * (to - from);
        double middle = from + radius;
        double narrowest = NARROWEST_IN_ULPS * Math.ulp(to);
        if (depth > DEEPEST || radius <= narrowest) {
            cuts.add(from);
            cuts.add(to);
            return;
        }
        if (enclosuresLeft < 0 || --enclosuresLeft < 0) {
            return;
        }
        Enclosure enclosure = new Enclosure(piece, middle, radius, tolerance);
        if (settles(watch, enclosure, from, to)) {
            return;
        }
        double step = enclosure.step();
        boolean jumps = step > from - narrowest && step < to + narrowest;
        double before = jumps ? Math.max(from, Math.min(step - narrowest, to - narrowest)) : middle;
        double after = jumps ? Math.min(to, Math.max(step + narrowest, from + narrowest)) : middle;
        if (jumps) {
            cuts.add(before);
            cuts.add(after);
        }
        bisect(watch, piece, from, before, depth + 1);
        bisect(watch, piece, after, to, depth + 1);
    }

    private boolean settles(Watch watch, Enclosure enclosure, double from, double to) {
        TaylorModel left = enclosure.of(watch.left());
        TaylorModel right = enclosure.of(watch.right());
        if (left.isUndefined() || right.isUndefined()) {
            return true;
        }
        TaylorModel difference = left.minus(right);
        if (difference.doubtful) {
            return false;
        }
        if (watch.kind() != Watch.Kind.EXTREMES && difference.clearance() > 2 * tolerance.slack(right.magnitude(), 0)) {
            return true;
        }
        double size = Math.max(1, Math.max(Math.abs(left.centre()), Math.abs(right.centre())));
        if (difference.remainder > ACCURACY * size) {
            return false;
        }
        cuts.add(from);
        cuts.add(to);
        cuts.difference.set(difference.coefficients);
        cuts.size.set(right.coefficients);
        double radius = 0.5 * (to - from);
        cuts.scan(watch.kind(), from + radius, radius, -1, 1);
        return true;
    }
}
