package dev.sluice.monitor.dense;

import dev.sluice.monitor.formula.Clock;
import dev.sluice.monitor.formula.Truth;

/**
 * {@code rise} in dense time: true at the first instant of each spell in which the operand holds. A spell such as that
 * of {@code x > 0} has no first instant, so its edge is put just inside it, where the operand does hold.
 */
final class Edge extends Stage {

    private static final int INSET_IN_SLACKS = 4;
    private static final double FAR = Double.POSITIVE_INFINITY;

    private final Ring<Cell> in;
    private final Clock clock;
    private final boolean sharp;
    private Truth before = Truth.FALSE;
    private double marginBefore = Double.NEGATIVE_INFINITY;

    Edge(Ring<Cell> in, Clock clock, boolean sharp) {
        this.sharp = sharp;
        this.in = in;
        this.clock = clock;
    }

    @Override
    void advance() {
        for (; !in.isEmpty(); in.dropHead()) {
            Cell cell = in.head();
            Truth risen = before.not().and(cell.truth);
            double margin = sharp ? (risen.holds() ? FAR : -FAR) : Math.min(-marginBefore, cell.first);
            if (cell.instant) {
                out.add().instant(cell.begin, risen, margin);
            } else {
                Truth steady = cell.truth.decided() ? Truth.FALSE : cell.truth;
                double first = sharp ? -FAR : -Math.abs(cell.first);
                double begin = cell.begin;
                if (risen != steady && cell.truth.holds()) {
                    begin = Math.min(begin + INSET_IN_SLACKS * clock.slack(begin), cell.middle());
                    out.add().stretch(cell.begin, begin, steady, first, first);
                    out.add().instant(begin, risen, margin);
                }
                out.add().stretch(begin, cell.end, steady, first, sharp ? -FAR : -Math.abs(cell.last));
            }
            before = cell.truth;
            marginBefore = cell.last;
        }
    }
}
