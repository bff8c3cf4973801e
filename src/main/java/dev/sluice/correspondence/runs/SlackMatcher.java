package dev.sluice.correspondence.runs;

import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Piece;
import java.util.List;

/**
 * Finds a partner within the slack for every instant of one continuous run. A stretch is proved by following the partner
 * at a fixed lag, or by waiting at one of its instants. A violation is an instant whose whole window was searched in
 * vain. Where neither can be had, the result is a doubt.
 */
final class SlackMatcher implements Matcher {
    private static final int MOST_STALLS = 100;
    private static final int PROBES_WHEN_STALLED = 64;
    private static final double LEAST_HEADWAY = 1e-4;

    private final Partners partners;
    private final JoinedRelation relation;
    private final Track leader;
    private final Track partner;
    private double frontier = Double.NEGATIVE_INFINITY;
    private double lag;

    SlackMatcher(Partners partners) {
        this.partners = partners;
        relation = partners.relation;
        leader = partners.leader.track;
        partner = partners.partner.track;
    }

    @Override
    public double frontier() {
        return frontier;
    }

    @Override
    public void advance(double until) {
        frontier = Math.max(frontier, leader.piece(0).begin());
        while (frontier < until) {
            Piece piece = leader.at(frontier).piece();
            double to = Math.min(piece.end(), until);
            if (to <= frontier) {
                return;
            }
            cover(piece, frontier, to);
            frontier = to;
        }
    }

    @Override
    public void finish(double last) {
        advance(last);
        Piece piece = leader.at(last).piece();
        if (partners.search(piece, last, false).isEmpty()) {
            partners.orphan(piece, last, last);
        }
    }

    private void cover(Piece piece, double from, double to) {
        double time = follow(piece, from, to, lag);
        int stalls = 0;
        while (time < to && partners.findings.isOpenAt(time)) {
            boolean stalled = stalls > (partners.findings.hasDoubt() ? 2 : MOST_STALLS);
            double step = Math.max(Track.sliver(time), stalled ? (to - from) / PROBES_WHEN_STALLED : 0);
            if (partners.search(piece, time, false).isEmpty()) {
                partners.orphan(piece, time, time);
                stalls += MOST_STALLS;
                time += step;
                continue;
            }
            double probe = Math.min(time + step, Math.nextDown(to));
            List<Double> found = partners.search(piece, probe, true);
            if (found.isEmpty() && to - time > Track.sliver(time)) {
                double first = firstOrphan(piece, time, probe);
                partners.search(piece, probe, false);
                partners.orphan(piece, first, probe);
            } else if (stalled && time < partners.pendingFrom()) {
                partners.findings.doubt("From " + Numbers.seconds(time) + " every instant that was tried has a partner,"
                        + " but not all could be proved to. Give the values some room, as in abs(a - b) <= 0.01.");
            }
            double reached = Math.max(time + step, furthest(piece, probe, to, found));
            stalls = reached - time > 2 * step + LEAST_HEADWAY * partners.slack ? 0 : stalls + 1;
            time = reached;
        }
    }

    private double firstOrphan(Piece piece, double related, double orphan) {
        double low = related;
        double high = orphan;
        while (high - low > 2 * Track.sliver(high)) {
            double middle = low + (high - low) / 2;
            if (partners.search(piece, middle, false).isEmpty()) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }

    /** How far the best of a few partners of {@code from} leads. */
    private double furthest(Piece piece, double from, double to, List<Double> found) {
        double best = follow(piece, from, to, 0);
        lag = 0;
        int last = found.size() - 1;
        for (int i : found.isEmpty() ? new int[0] : new int[] {last / 2, last, 0, Math.min(1, last)}) {
            if (best >= to) {
                break;
            }
            double when = found.get(i);
            double followed = follow(piece, from, to, when - from);
            if (followed > best) {
                best = followed;
                lag = when - from;
            }
            double limit = Math.min(to, when + partners.slack);
            if (limit > best) {
                relation.over(from, limit)
                        .moving(partners.leader, piece, from)
                        .still(partners.partner, partner.at(when).piece(), when);
                best = Math.max(best, holdsUntil(from, limit));
            }
        }
        return best;
    }

    /** How far the leader stays related to the partner's state {@code by} later. */
    private double follow(Piece piece, double from, double to, double by) {
        double time = from;
        for (int i = partner.index(from + by); i < partner.size() && time < to; i++) {
            Piece theirs = partner.piece(i);
            double end = Math.min(to, theirs.end() - by);
            if (theirs.begin() > time + by + Track.sliver(time)) {
                break;
            }
            if (end > time) {
                relation.over(time, end)
                        .moving(partners.leader, piece, time)
                        .moving(partners.partner, theirs, time + by);
                time = holdsUntil(time, end);
                if (time < end) {
                    break;
                }
            }
        }
        return time;
    }

    private double holdsUntil(double from, double to) {
        int cells = relation.cut();
        if (!relation.resolved()) {
            return from;
        }
        for (int cell = 0; cell < cells; cell++) {
            if (relation.truth(relation.inside(cell)) != 1) {
                return relation.start(cell);
            }
        }
        return to;
    }
}
