package dev.sluice.monitor.dense;

import dev.sluice.expression.Crossings;
import dev.sluice.expression.Derivative;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.monitor.formula.Clock;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.monitor.formula.Truth;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import java.util.List;

/**
 * Decides (20.b) and (20.c): if the condition holds throughout {@code [t1, t2]} and {@code t1 < t2}, the value is
 * further on at {@code t2}. A stretch answers for its slope, and an instant for a jump into it.
 * The margin is the slope, or the size of a jump the wrong way.
 */
final class TrendLeaf extends Leaf {

    /** A steady slope below this share of the tolerance is what rounding leaves of terms that cancel. */
    private static final double ROUNDING = 1e-6;

    /** A slope that is this share of its piece's steepest may be an isolated zero, blurred by rounding. */
    private static final double BLUR = 1e-2;

    /** The most seconds that a term may take to cross the tolerance of a threshold. One that takes longer rests there. */
    private static final double CROSSING = 1e-4;

    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    private final Curve value;
    private final Curve slope;
    private final Curve condition;
    private final Curve exactValue;
    private final Curve exactSlope;
    private final Curve exactCondition;
    private final Crossings crossings;
    private final Piece withRates;
    private final Tolerance tolerance;
    private final Clock clock;

    private Truth heldBefore = Truth.FALSE;
    private double valueBefore;
    private double stalledFor;
    private double lost;
    private double crossingFor;

    TrendLeaf(Formula.Trend trend, int width, Tolerance tolerance, Clock clock) {
        Term rising = trend.direction() > 0 ? trend.value() : Term.of(Operator.NEGATE, trend.value());
        Term rate = Derivative.inTime(rising, width);
        this.tolerance = tolerance;
        this.value = new Curve(rising, 2 * width, tolerance);
        this.slope = new Curve(rate, 2 * width, tolerance);
        this.condition = new Curve(trend.condition(), 2 * width, tolerance);
        this.exactValue = new Curve(rising, 2 * width, Tolerance.EXACT);
        this.exactSlope = new Curve(rate, 2 * width, Tolerance.EXACT);
        this.exactCondition = new Curve(trend.condition(), 2 * width, Tolerance.EXACT);
        this.crossings = Crossings.atRoots(List.of(trend.condition(), rising, rate), tolerance);
        this.withRates = new Piece(2 * width);
        this.clock = clock;
    }

    @Override
    void piece(Piece plain) {
        Piece piece = withRates.withRatesOf(plain);
        if (piece.closed()) {
            instant(piece, piece.begin());
            return;
        }
        int cuts = cut(crossings, piece);
        double steepest = 0;
        for (int i = 0; i < cuts; i++) {
            double size = Math.abs(slope.at(piece, crossings.time(i)));
            steepest = size > steepest && size < NO_LIMIT ? size : steepest;
        }
        for (int i = 1; i < cuts; i++) {
            instant(piece, crossings.time(i - 1));
            stretch(piece, crossings.time(i - 1), crossings.time(i), steepest);
        }
    }

    private void instant(Piece piece, double time) {
        Truth held = Truth.of(condition.at(piece, time));
        double now = value.at(piece, time);
        if (Double.isNaN(now)) {
            // Within the tolerance, t >= 1 holds a little before sqrt(t - 1) has a value.
            now = exactValue.at(piece, time);
            held = Double.isNaN(now) && isOutside(piece, time) ? Truth.FALSE : held;
        }
        jump(time, held, now);
    }

    private boolean isOutside(Piece piece, double time) {
        return Truth.of(exactCondition.at(piece, time)) == Truth.FALSE;
    }

    private void jump(double time, Truth held, double now) {
        boolean fell = isFall(valueBefore, now);
        step(time, held, now, fell ? Truth.FALSE : Truth.MOOT, fell ? now - valueBefore : NO_LIMIT);
    }

    private boolean isFall(double from, double to) {
        return to < from && !tolerance.equal(from, to);
    }

    private void step(double time, Truth held, double now, Truth moved, double margin) {
        Truth asked = held.and(heldBefore);
        Truth truth = asked == Truth.FALSE && held != Truth.FALSE
                ? Truth.MOOT
                : asked.implies(Double.isNaN(now) || Double.isNaN(valueBefore) ? Truth.MISSING : moved);
        out.add().instant(time, truth, asked == Truth.TRUE ? margin : NO_LIMIT);
        heldBefore = held;
        valueBefore = now;
    }

    private void stretch(Piece piece, double begin, double end, double steepest) {
        double middle = begin + (end - begin) / 2;
        Truth held = Truth.of(condition.at(piece, middle));
        double start = value.limit(piece, begin, end);
        double finish = value.limit(piece, end, begin);
        double rate = slope.at(piece, middle);
        boolean rises = rate > 0 && !Double.isNaN(start) && !Double.isNaN(finish);
        // Cuts crowd round a point of infinite slope, and some fall within the tolerance of a threshold there. Such a
        // sliver is on the side of the threshold where it really lies.
        boolean sliver = held == Truth.TRUE && !rises && (isOutside(piece, middle) || exactSlope.at(piece, middle) > 0);
        crossingFor = sliver ? crossingFor + (end - begin) : 0;
        if (sliver
                && crossingFor <= CROSSING + 2 * clock.slack(end)
                && !isFall(valueBefore, start)
                && !isFall(start, finish)) {
            out.add().stretch(begin, end, Truth.MOOT, NO_LIMIT, NO_LIMIT);
            finish = Double.isNaN(finish) ? exactValue.limit(piece, end, begin) : finish;
            held = Double.isNaN(finish) ? Truth.FALSE : held;
        } else if (held == Truth.FALSE) {
            out.add().stretch(begin, end, Truth.IDLE, NO_LIMIT, NO_LIMIT);
            stalledFor = 0;
            lost = 0;
        } else if (heldBefore == Truth.TRUE && held == Truth.TRUE && isFall(valueBefore, start)) {
            out.add().stretch(begin, end, Truth.FALSE, start - valueBefore, start - valueBefore);
        } else {
            Truth moved = progress(rate, steepest, begin, end, start, finish);
            double first = slope.limit(piece, begin, end);
            out.add().stretch(begin, end, held.implies(moved), first, slope.limit(piece, end, begin));
        }
        heldBefore = held;
        valueBefore = finish;
    }

    private Truth progress(double rate, double steepest, double begin, double end, double start, double finish) {
        if (Double.isNaN(rate) || Double.isNaN(start) || Double.isNaN(finish)) {
            return Truth.MISSING;
        }
        boolean residue = rate <= tolerance.relative() * ROUNDING && steepest <= 2 * rate;
        if (rate > 0 && !residue) {
            stalledFor = 0;
            lost = 0;
            return Truth.TRUE;
        }
        stalledFor += end - begin;
        lost += start - finish;
        // Only a term with corners can be exactly flat on one part of a piece and not on the rest.
        boolean plateau = rate == 0 && (slope.mayJump() || value.mayJump());
        boolean isolated = !plateau && Math.abs(rate) < BLUR * steepest;
        boolean forgiven = lost <= tolerance.slack(start, finish) && (isolated || stalledFor <= clock.slack(end));
        return forgiven ? Truth.MOOT : Truth.FALSE;
    }
}
