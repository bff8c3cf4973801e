package dev.sluice.correspondence.runs;

import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Piece;

/** Relates two continuous runs at equal times: one pass over the common refinement of their timelines. */
final class Lockstep implements Matcher {
    private final Side run;
    private final Side other;
    private final JoinedRelation relation;
    private final Findings findings;
    private double frontier = Double.NEGATIVE_INFINITY;

    Lockstep(Side run, Side other, JoinedRelation relation, Findings findings) {
        this.run = run;
        this.other = other;
        this.relation = relation;
        this.findings = findings;
    }

    @Override
    public double frontier() {
        return frontier;
    }

    @Override
    public void advance(double until) {
        walk(until, false);
    }

    private void walk(double until, boolean clip) {
        frontier = Math.max(frontier, run.track.piece(0).begin());
        while (frontier < until) {
            Piece mine = run.track.at(frontier).piece();
            Piece theirs = other.track.at(frontier).piece();
            double to = Math.min(mine.end(), theirs.end());
            if (to <= frontier || (to > until && !clip)) {
                return;
            }
            to = Math.min(to, until);
            relation.over(frontier, to).moving(run, mine, frontier).moving(other, theirs, frontier);
            judge(to);
            frontier = to;
        }
    }

    private void judge(double to) {
        int cells = relation.cut();
        if (!relation.resolved()) {
            findings.doubt("The relation varies too wildly near " + Numbers.seconds(to) + " to be checked.");
        }
        for (int cell = 0; cell < cells; cell++) {
            double start = relation.start(cell);
            double inside = relation.inside(cell);
            double truth = relation.truth(inside);
            if (truth != 1 && start < to && (run.track.isAboutToSwitch(start) || other.track.isAboutToSwitch(start))) {
                // The state just after the switch is judged instead.
                continue;
            }
            if (Double.isNaN(truth)) {
                findings.missing(start);
                continue;
            }
            findings.measure(start, truth == 1);
            findings.measure(relation.end(cell), truth == 1);
            if (truth == 0 && findings.isOpenAt(start)) {
                findings.unrelated(start, inside, "At " + Numbers.seconds(start) + " the run left " + other.name + ".");
            }
        }
    }

    @Override
    public void finish(double last) {
        walk(last, true);
        if (!run.track.piece(run.track.size() - 1).closed() && last >= run.track.end()) {
            return;
        }
        if (!holdsWithPiecesOf(last, last) && !holdsWithPiecesOf(last + Track.sliver(last), last)) {
            holdsWithPiecesOf(last, last);
        }
        judge(last);
    }

    private boolean holdsWithPiecesOf(double when, double last) {
        return relation.over(last, last)
                        .still(run, run.track.at(when).piece(), last)
                        .still(other, other.track.at(when).piece(), last)
                        .truth(last)
                == 1;
    }
}
