package dev.sluice.monitor.dense;

import dev.sluice.monitor.formula.Clock;
import dev.sluice.monitor.formula.Truth;
import org.jspecify.annotations.Nullable;

/**
 * Makes one instant of cuts that lie within the clock's slack, so that a deadline meets a switch whichever way each was
 * rounded. A change of truth inside such a cluster is kept, however brief.
 */
final class Coalescence extends Stage {

    private final Ring<Cell> in;
    private final Clock clock;
    private final Cell cluster = new Cell();
    private boolean gathering;
    private @Nullable Truth before;

    Coalescence(Ring<Cell> in, Clock clock) {
        this.in = in;
        this.clock = clock;
    }

    @Override
    void advance() {
        for (; !in.isEmpty(); in.dropHead()) {
            Cell cell = in.head();
            if (!gathering) {
                cluster.set(cell);
                gathering = true;
            } else if (cell.instant || cell.end - cluster.begin <= clock.slack(cell.end)) {
                if (cell.truth != before && cell.truth != Truth.PENDING) {
                    cluster.instant(cluster.begin, cell.truth, cell.first);
                }
            } else {
                out.add().set(cluster);
                out.add().stretch(cluster.begin, cell.end, cell.truth, cell.first, cell.last);
                before = cell.truth;
                gathering = false;
            }
        }
    }
}
