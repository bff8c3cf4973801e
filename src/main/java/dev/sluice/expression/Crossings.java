package dev.sluice.expression;

import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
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

    /** Watches conditions for their truth and numbers for their extremes. */
    public Crossings(List<Term> watched, Tolerance tolerance) {}

    /** Cuts a piece and returns the number of cuts. The first is its begin and the last its end. */
    public int cut(Piece piece) {
        throw new UnsupportedOperationException();
    }

    /** The time of a cut of the last piece. Times rise strictly. */
    public double time(int cut) {
        throw new UnsupportedOperationException();
    }

    /** False if a term was too wild on the last piece for the cuts to be complete. Then nothing may pass on them. */
    public boolean resolved() {
        throw new UnsupportedOperationException();
    }
}
