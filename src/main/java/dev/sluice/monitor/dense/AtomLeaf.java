package dev.sluice.monitor.dense;

import dev.sluice.expression.Crossings;
import dev.sluice.expression.Margin;
import dev.sluice.expression.Term;
import dev.sluice.monitor.formula.Clock;
import dev.sluice.monitor.formula.Truth;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import java.util.List;

/** The cells of a condition. Its truth and its margin are computed apart. */
final class AtomLeaf extends Leaf {

    /** Under a window, margins matter between cuts too, so a curved one is followed by chords this near to it. */
    private static final double CHORD_ERROR = 1e-5;

    private static final int MOST_HALVINGS = 10;
    private static final int SHORTEST_CHORD_IN_SLACKS = 16;

    private final Curve condition;
    private final Curve margin;
    private final Crossings crossings;
    private final Clock clock;
    private final boolean timed;

    /** It is {@code timed} if the formula sets one instant against another. */
    AtomLeaf(Term term, int width, Tolerance tolerance, Clock clock, boolean timed) {
        Term distance = Margin.of(term);
        this.condition = new Curve(term, width, tolerance);
        this.margin = new Curve(distance, width, tolerance);
        this.crossings = Crossings.atRoots(List.of(term, distance), tolerance);
        this.clock = clock;
        this.timed = timed;
    }

    @Override
    void piece(Piece piece) {
        if (piece.closed()) {
            instant(piece, piece.begin());
            return;
        }
        int cuts = cut(crossings, piece);
        for (int i = 1; i < cuts; i++) {
            double begin = crossings.time(i - 1);
            double end = crossings.time(i);
            double atCut = instant(piece, begin);
            Truth truth = Truth.of(condition.at(piece, begin + (end - begin) / 2));
            if (!crossings.resolved() && (timed || truth == Truth.TRUE)) {
                truth = Truth.UNRESOLVED;
            }
            double first = margin.mayJump() ? margin.limit(piece, begin, end) : atCut;
            chords(piece, begin, end, truth, first, margin.limit(piece, end, begin), timed ? MOST_HALVINGS : 0);
        }
    }

    /** Returns the margin. */
    private double instant(Piece piece, double time) {
        double there = margin.at(piece, time);
        out.add().instant(time, Truth.of(condition.at(piece, time)), there);
        return there;
    }

    private void chords(Piece piece, double begin, double end, Truth truth, double first, double last, int halvings) {
        if (halvings > 0 && end - begin > SHORTEST_CHORD_IN_SLACKS * clock.slack(end)) {
            double error = margin.at(piece, begin + (end - begin) / 3) - Cell.between(first, last, 1.0 / 3);
            if (Math.abs(error) > CHORD_ERROR * Math.max(Math.abs(first), Math.abs(last)) + 1e-12) {
                double middle = begin + (end - begin) / 2;
                double there = margin.at(piece, middle);
                chords(piece, begin, middle, truth, first, there, halvings - 1);
                out.add().instant(middle, truth, there);
                chords(piece, middle, end, truth, there, last, halvings - 1);
                return;
            }
        }
        out.add().stretch(begin, end, truth, first, last);
    }
}
