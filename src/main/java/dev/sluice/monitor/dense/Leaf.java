package dev.sluice.monitor.dense;

import dev.sluice.expression.Crossings;
import dev.sluice.trajectory.Piece;

/** Turns the pieces of a simulation into cells. */
abstract class Leaf {

    final Ring<Cell> out = new Ring<>(Cell::new);

    /** The begin of the first piece whose crossings could not all be found, or NaN. */
    double unresolvedAt = Double.NaN;

    abstract void piece(Piece piece);

    /** Cuts an open piece and returns the number of cuts. */
    final int cut(Crossings crossings, Piece piece) {
        int cuts = crossings.cut(piece);
        if (!crossings.resolved() && Double.isNaN(unresolvedAt)) {
            unresolvedAt = piece.begin();
        }
        return cuts;
    }
}
