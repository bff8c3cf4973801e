package dev.sluice.search;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A local search on one margin. It only compares that margin with itself, so its scale does not matter. It drifts
 * across ties, and starts afresh when it has stalled.
 */
final class Descent {
    private static final int MEMORY = 200;
    private static final int FRESH_STARTS = 12;
    private static final int PLATEAU = 4;
    private static final double FIRST_STEP = 0.15;

    /** A point as fractions, and its margin. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record Sample(double[] x, double margin) {}

    private final int patience;
    private final Deque<Sample> recent = new ArrayDeque<>();
    private final Map<Double, Integer> surveyed = new HashMap<>();
    private final Set<Double> spent = new HashSet<>();
    private @Nullable Sample best;
    private double @Nullable [] followUp;
    private double step = FIRST_STEP;
    private double least = Double.POSITIVE_INFINITY;
    private double mark = Double.POSITIVE_INFINITY;
    private int stalled;
    private int fresh;
    private int life;
    private boolean done;

    Descent(int size) {
        patience = Math.min(150, 40 + 2 * size);
    }

    /** Nothing is left to look for: the requirement was violated or the item reached. */
    void finish() {
        done = true;
    }

    boolean open() {
        return !done && best != null;
    }

    int life() {
        return life;
    }

    /** From near 0 to 1: how much of the way from a typical margin down to zero has been covered. */
    double promise() {
        double[] margins =
                surveyed.keySet().stream().mapToDouble(m -> m).sorted().toArray();
        if (margins.length == 0 || (margins.length == 1 && least == margins[0])) {
            return 0.02;
        }
        double typical = margins[margins.length / 2];
        double covered = least <= 0 ? 0.5 : Layout.clamp(1 - least / typical);
        return (0.1 + 0.9 * covered * covered) / Math.sqrt(1.0 + life);
    }

    /** Whether the survey has given this margin one value only, so that it shows no way down. */
    boolean flat() {
        return surveyed.size() <= 1 && (best == null || surveyed.containsKey(best.margin()));
    }

    @Nullable
    Sample best() {
        return best;
    }

    /** The next point to try, or null if the survey should give it. */
    double @Nullable [] propose(Moves moves, Valley valley, Random random) {
        if (fresh > 0 || best == null) {
            fresh = Math.max(0, fresh - 1);
            return null;
        }
        double[] next = followUp;
        followUp = null;
        if (next == null && random.nextBoolean()) {
            next = valley.guess(best, recent, random);
        }
        return next != null ? next : moves.from(best.x(), step);
    }

    void learnFromSurvey(double[] x, double margin) {
        if (Double.isFinite(margin) && (surveyed.size() < MEMORY || surveyed.containsKey(margin))) {
            surveyed.merge(margin, 1, Integer::sum);
        }
        consider(x, margin, false);
    }

    /** Another descent's run is taken until the first restart, after which it would lead back to where that stalled. */
    void overhear(double[] x, double margin) {
        if (life == 0 || margin < least) {
            consider(x, margin, false);
        }
    }

    void learn(Sample parent, double[] x, double margin) {
        Sample before = best;
        boolean gain = margin < parent.margin();
        if (gain && before != null) {
            // The same change again, or on top of what was gained while this run was under way.
            double[] base = before.margin() < parent.margin() && !Arrays.equals(before.x(), x) ? before.x() : x;
            double[] further = new double[x.length];
            Arrays.setAll(further, i -> Layout.clamp(base[i] + x[i] - parent.x()[i]));
            followUp = further;
        }
        step = Math.max(1e-12, Math.min(0.3, step * (gain ? 1.3 : margin == parent.margin() ? 1.05 : 0.93)));
        consider(x, margin, true);
        if (++stalled > patience) {
            restart();
        }
    }

    private void consider(double[] x, double margin, boolean ties) {
        if (!Double.isFinite(margin) || spent.contains(margin)) {
            return;
        }
        least = Math.min(least, margin);
        Sample sample = new Sample(x, margin);
        recent.add(sample);
        if (recent.size() > MEMORY) {
            recent.remove();
        }
        if (surveyed.size() > 1 && surveyed.getOrDefault(margin, 0) >= PLATEAU && life > 0) {
            return;
        }
        if (best == null || margin < best.margin() || (ties && margin == best.margin())) {
            best = sample;
            if (Double.isInfinite(mark) || margin < mark - 0.02 * Math.abs(mark)) {
                mark = margin;
                stalled = 0;
            }
        }
    }

    private void restart() {
        if (best != null && surveyed.size() > 1) {
            spent.add(best.margin());
        }
        life++;
        best = null;
        followUp = null;
        recent.clear();
        mark = Double.POSITIVE_INFINITY;
        step = FIRST_STEP;
        stalled = 0;
        fresh = FRESH_STARTS;
    }
}
