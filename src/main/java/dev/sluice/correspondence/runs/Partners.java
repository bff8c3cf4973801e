package dev.sluice.correspondence.runs;

import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Piece;
import java.util.ArrayList;
import java.util.List;

/** Looks in one run for the instants that are related to a state of the other, the leader, and near it in time. */
final class Partners {
    final Side leader;
    final Side partner;
    final JoinedRelation relation;
    final Findings findings;
    final double slack;
    private final List<Double> found = new ArrayList<>();
    private boolean unsure;
    private double endOfData = Double.POSITIVE_INFINITY;
    private double pendingFrom = Double.POSITIVE_INFINITY;

    Partners(Side leader, Side partner, JoinedRelation relation, Findings findings, double slack) {
        this.leader = leader;
        this.partner = partner;
        this.relation = relation;
        this.findings = findings;
        this.slack = slack;
    }

    /** Says that the partner was only observed until then, so that later instants may yet have been related. */
    void observedUntil(double time) {
        endOfData = time;
    }

    /** The first instant that was left without a partner only for lack of data, or infinity. */
    double pendingFrom() {
        return pendingFrom;
    }

    /** Whether the partner's state at this very time is related. A row or switch a sliver away counts as at it. */
    boolean coincides(Piece state, double time) {
        Track track = partner.track;
        double sliver = Track.sliver(time);
        boolean snapped = false;
        unsure = false;
        for (int i = track.index(time - sliver);
                i < track.size() && track.piece(i).begin() <= time + sliver;
                i++) {
            Piece piece = track.piece(i);
            if (piece.begin() >= time - sliver) {
                snapped = true;
                if (holds(state, time, piece, piece.begin())) {
                    return true;
                }
            }
        }
        return !snapped && holds(state, time, track.at(time).piece(), time);
    }

    private boolean holds(Piece state, double time, Piece piece, double when) {
        double truth = relation.over(time, time)
                .still(leader, state, time)
                .still(partner, piece, when)
                .truth(time);
        unsure |= Double.isNaN(truth);
        return truth == 1;
    }

    /** Times within the slack at which the partner is related, in order: one for each cell, or only the first. */
    List<Double> search(Piece state, double time, boolean all) {
        Track track = partner.track;
        double radius = slack + Track.sliver(time);
        found.clear();
        unsure = false;
        int first = track.index(time - radius);
        for (int i = first; i < track.size() && track.piece(i).begin() <= time + radius; i++) {
            Piece piece = track.piece(i);
            double from = Math.max(piece.begin(), time - radius);
            double to = Math.min(piece.end(), time + radius);
            if (from > to) {
                continue;
            }
            int cells = relation.over(from, to)
                    .still(leader, state, time)
                    .moving(partner, piece, from)
                    .cut();
            unsure |= !relation.resolved();
            for (int cell = 0; cell < cells; cell++) {
                double truth = relation.truth(relation.inside(cell));
                unsure |= Double.isNaN(truth);
                if (truth == 1) {
                    found.add(relation.inside(cell));
                }
            }
            if (!all && !found.isEmpty()) {
                break;
            }
        }
        return found;
    }

    /** Draws the conclusion from a look that found nothing at {@code time}, in a stretch that starts at {@code from}. */
    void orphan(Piece state, double from, double time) {
        if (unsure) {
            findings.missing(from);
        } else if (slack > 0 && time + slack > endOfData + Track.sliver(time)) {
            pendingFrom = Math.min(pendingFrom, from);
        } else if (findings.isOpenAt(from)) {
            coincides(state, time);
            String within = slack > 0 ? " within " + Numbers.seconds(slack) : "";
            findings.unrelated(
                    from,
                    time,
                    "At " + Numbers.seconds(from) + " " + leader.name + " is in a state that " + partner.name
                            + " does not match" + within + ".");
        }
    }
}
