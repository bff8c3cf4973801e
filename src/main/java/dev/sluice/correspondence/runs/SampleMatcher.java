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
        if (partners.slack > 0 && !partners.findings.isOpenAt(time)) {
            return;
        }
        boolean related = partners.coincides(state, time);
        partners.findings.measure(time, related);
        if (!related
                && (partners.slack == 0 || partners.search(state, time, false).isEmpty())) {
            partners.orphan(state, time, time);
        }
    }

    @Override
    public void finish(double last) {
        advance(last + Track.sliver(last));
    }
}
