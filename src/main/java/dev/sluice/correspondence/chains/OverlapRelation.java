package dev.sluice.correspondence.chains;

import dev.sluice.correspondence.relation.Relation;
import dev.sluice.expression.Crossings;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.model.Automaton;
import dev.sluice.trajectory.Configuration;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Violation;
import java.util.List;
import java.util.Optional;

/** A relation on the overlaps of two recordings. It serves one thread. */
final class OverlapRelation {
    private final List<Syntax> lines;
    private final Scope both;
    private final Tolerance tolerance;
    private final Relation relation;
    private final Crossings crossings;
    private final int runWidth;
    private final double[] values;
    private boolean doubtful;

    OverlapRelation(List<Syntax> lines, Scope run, Automaton model, Tolerance tolerance) {
        this.lines = lines;
        this.both = run.beside(Relation.ABSTRACT, model.scope());
        this.tolerance = tolerance;
        this.runWidth = run.width();
        this.values = new double[both.width()];
        this.relation = new Relation(Relation.bind(lines, both, Relation.ABSTRACT, model.name()), tolerance);
        this.crossings = new Crossings(relation.lines(), tolerance);
    }

    /** The states of two configurations at a time, side by side. The array is used again. */
    double[] states(Recording run, Configuration concrete, Recording model, Configuration other, double time) {
        run.read(concrete, time, values, 0);
        model.read(other, time, values, runWidth);
        return values;
    }

    /** 1, 0, or NaN if no line is false and one has no value. */
    double truth(double time, double[] states) {
        double all = relation.truth(time, states);
        doubtful |= Double.isNaN(all);
        return all;
    }

    /** The first line that is false, in quotes. */
    String brokenLine(double time, double[] states) {
        return relation.linesThatAre(0, time, states)
                .mapToObj(i -> "\"" + lines.get(i).text() + "\"")
                .findFirst()
                .orElse("the relation");
    }

    Violation witness(double time, double[] states) {
        return new Violation(time, both.snapshot(time, states, tolerance), 0);
    }

    /** Refuses to conclude if the relation has had no value somewhere, or was too wild to follow. */
    void requireDecided() {
        if (doubtful) {
            throw new Undecided("At some instants the relation has no value, or changes too wildly to be followed.");
        }
    }

    /** The infimum of some times, with the first line that is false just then. */
    record Instant(double time, String line) {}

    /** The first instant of an overlap at which the relation has the given truth. No instant is passed over. */
    Optional<Instant> first(Overlap overlap, boolean holds) {
        List<Piece> ours = overlap.concrete().pieces();
        List<Piece> theirs = overlap.model().pieces();
        Piece joint = new Piece(both.width());
        double from = overlap.from();
        do {
            Piece one = pieceAt(ours, from);
            Piece other = pieceAt(theirs, from);
            double to = Math.max(from, Math.min(overlap.to(), Math.min(one.end(), other.end())));
            joint.over(from, to, false).take(one, 0).take(other, runWidth);
            int cuts = crossings.cut(joint);
            doubtful |= !crossings.resolved();
            for (int k = 0; k < Math.max(1, cuts - 1); k++) {
                double cut = crossings.time(k);
                double middle = k + 1 < cuts ? (cut + crossings.time(k + 1)) / 2 : cut;
                for (double time : new double[] {cut, middle}) {
                    if (truth(time, joint.values(time, values)) == (holds ? 1 : 0)) {
                        return Optional.of(new Instant(cut, brokenLine(time, values)));
                    }
                }
            }
            from = to > from ? to : overlap.to();
        } while (from < overlap.to());
        return Optional.empty();
    }

    private static Piece pieceAt(List<Piece> pieces, double time) {
        int low = 0;
        int high = pieces.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (pieces.get(middle).begin() <= time) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return pieces.get(low);
    }
}
