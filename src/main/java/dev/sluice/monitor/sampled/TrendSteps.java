package dev.sluice.monitor.sampled;

import dev.sluice.expression.Kernel;
import dev.sluice.trajectory.Tolerance;

/**
 * Decides (20.b) and (20.c) on rows: each answers for the step from the one before, if both meet the condition. The
 * margin is the slope. Rows with one time stamp may be equal, and a step back between them has its size as the margin.
 */
final class TrendSteps extends Node {
    private final Kernel rising;
    private final Kernel condition;
    private final Tolerance tolerance;
    private byte heldBefore = Logic.FALSE;
    private double valueBefore;
    private double timeBefore;

    TrendSteps(Kernel rising, Kernel condition, Tolerance tolerance) {
        this.rising = rising;
        this.condition = condition;
        this.tolerance = tolerance;
    }

    @Override
    void step(Rows rows) {
        count = rows.count;
        truthsFor(rows);
        rising.run(rows.times, rows.columns, 0, count, marginsFor(count));
        condition.run(rows.times, rows.columns, 0, count, rows.scratch);
        for (int i = 0; i < count; i++) {
            double value = margins[i];
            double elapsed = rows.times[i] - timeBefore;
            boolean level = tolerance.equal(value, valueBefore);
            byte moved;
            double margin;
            if (Double.isNaN(value) || Double.isNaN(valueBefore)) {
                moved = Logic.MISSING;
                margin = Double.NaN;
            } else if (elapsed > 0) {
                moved = value > valueBefore && !level ? Logic.TRUE : Logic.FALSE;
                margin = (value - valueBefore) / elapsed;
            } else {
                moved = value < valueBefore && !level ? Logic.FALSE : Logic.MOOT;
                margin = moved == Logic.FALSE ? value - valueBefore : Double.POSITIVE_INFINITY;
            }
            byte held = Logic.of(rows.scratch[i]);
            byte asked = Logic.AND.apply(held, heldBefore);
            truths[i] = asked == Logic.FALSE && held != Logic.FALSE ? Logic.MOOT : Logic.IMPLIES.apply(asked, moved);
            margins[i] = asked == Logic.TRUE ? margin : Double.POSITIVE_INFINITY;
            heldBefore = held;
            valueBefore = value;
            timeBefore = rows.times[i];
        }
    }

    @Override
    void transfer(State state) {
        heldBefore = state.of(heldBefore);
        valueBefore = state.of(valueBefore);
        timeBefore = state.of(timeBefore);
    }
}
