package dev.sluice.correspondence.runs;

import dev.sluice.trajectory.Piece;
import java.util.Deque;

/** Finds a partner for each sample of one run. */
final class SampleMatcher implements Matcher {
    private final Partners partners;
    private double frontier = Double.NEGATIVE_INFINITY;

    SampleMatcher(Partners partners) {
        this.partners = partners;
    }

    @Override
    public double frontier() {
        return frontier;
    }

    @Override
    public void advance(double until) {
        Deque<Side.Instant> waiting = partners.leader.instants;
        while (!waiting.isEmpty() && waiting.element().state().begin() < until) {
            judge(waiting.remove().state());
        }
        frontier = until;
    }

    private void judge(Piece state) {
        double time = state.begin();
        Findings findings = partners.findings;
        if (partners.slack > 0 && !findings.isOpenAt(time) && !findings.episodes.areHeard()) {
            return;
        }
        long missed = findings.missed();
        boolean related = partners.coincides(state, time);
        findings.measure(time, related);
        related = related
                || (partners.slack > 0 && !partners.search(state, time, false).isEmpty());
        if (!related) {
            partners.orphan(state, time, time);
        }
        boolean certain = findings.missed() == missed && (related || time < partners.pendingFrom());
        if (certain) {
            findings.episodes.note(this, related, time, () -> {
                partners.coincides(state, time);
                return findings.witness(time);
            });
        }
    }

    @Override
    public void finish(double last) {
        advance(last + Track.sliver(last));
    }
}
