package dev.sluice.search;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A local search on one margin. It only compares that margin with itself, so its scale does not matter. It repeats a
 * change that gained, reverses one that lost, drifts across ties, and starts afresh when it has stalled.
 */
final class Descent {
    private static final int MEMORY = 200;
    private static final int FRESH_STARTS = 12;
    private static final int PLATEAU = 4;
    private static final double FIRST_STEP = 0.15;
    private static final double PROGRESS = 0.08;

    /** A point as fractions, and its margin. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record Sample(double[] x, double margin) {}

    private final int patience;
    private final Influence influence;
    private final Deque<Sample> recent = new ArrayDeque<>();
    /** How often the survey met each margin. */
    private final Map<Double, Integer> surveyed = new TreeMap<>();
    /** The margins at which earlier lives stalled. */
    private final Set<Double> spent = new HashSet<>();
    /** The reversals that are under way, by identity, which must not be reversed again. */
    private final Set<double[]> reversals = Collections.newSetFromMap(new WeakHashMap<>());

    private @Nullable Sample best;
    private double @Nullable [] followUp;
    private double step = FIRST_STEP;
    private double typical = Double.POSITIVE_INFINITY;
    private double least = Double.POSITIVE_INFINITY;
    private double mark = Double.POSITIVE_INFINITY;
    private int stalled;
    private int fresh;
    private int life;
    private boolean done;

    Descent(int size) {
        patience = Math.min(200, 40 + size / 2);
        influence = new Influence(size);
    }

    /** Nothing is left to look for: the requirement was violated or the item reached. */
    void finish() {
        done = true;
    }

    boolean open() {
        return !done && best != null;
    }

    /** How many times it has started afresh. */
    int life() {
        return life;
    }

    /** Its claim to runs, which grows with the share of the way from a typical margin to zero that it has come. */
    double promise() {
        if (flat()) {
            return 0.02;
        }
        double covered = least <= 0 ? 0.5 : Layout.clamp(1 - least / typical);
        return (0.2 + 0.8 * covered * covered) / Math.sqrt(1.0 + life);
    }

    /** Whether this margin has had one value only, so that it shows no way down. */
    boolean flat() {
        return surveyed.size() == 1 && least == typical;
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
        while (next == null) {
            double[] x = moves.from(best.x(), step);
            next = random.nextDouble() < influence.of(best.x(), x) ? x : null;
        }
        return next;
    }

    /** After a restart, a margin that leads straight back to a known plateau or dead end is no place to start. */
    void learnFromSurvey(double[] x, double margin) {
        if (Double.isFinite(margin) && (surveyed.size() < MEMORY || surveyed.containsKey(margin))) {
            surveyed.merge(margin, 1, Integer::sum);
            typical = List.copyOf(surveyed.keySet()).get(surveyed.size() / 2);
        }
        boolean known = life > 0 && (spent.contains(margin) || surveyed.getOrDefault(margin, 0) >= PLATEAU);
        if (!known || best == null) {
            consider(x, margin, false);
        }
    }

    /** Another descent's run is taken until the first restart, after which it would lead back to where that stalled. */
    void overhear(double[] x, double margin) {
        if (life == 0 || margin < least) {
            consider(x, margin, false);
        }
    }

    void learn(Sample parent, double[] x, double margin) {
        boolean gain = margin < parent.margin();
        boolean tie = margin == parent.margin();
        boolean reversal = reversals.remove(x);
        influence.learn(parent.x(), x, tie);
        if (best != null && gain) {
            // The same change again, or on top of what was gained while this run was under way.
            followUp = changed(best.margin() < parent.margin() ? best.x() : x, parent.x(), x);
        } else if (best != null && !tie && !reversal && followUp == null) {
            followUp = changed(best.x(), x, parent.x());
            reversals.add(followUp);
        }
        step = Math.max(1e-12, Math.min(0.3, step * (gain ? 1.3 : tie ? 1.05 : 0.93)));
        consider(x, margin, true);
        if (++stalled > patience) {
            restart();
        }
    }

    private static double[] changed(double[] base, double[] from, double[] to) {
        double[] x = new double[base.length];
        Arrays.setAll(x, i -> Layout.clamp(base[i] + (to[i] - from[i])));
        return x;
    }

    private void consider(double[] x, double margin, boolean ties) {
        if (!Double.isFinite(margin)) {
            return;
        }
        least = Math.min(least, margin);
        Sample sample = new Sample(x, margin);
        recent.add(sample);
        if (recent.size() > MEMORY) {
            recent.remove();
        }
        if (best == null || margin < best.margin() || (ties && margin == best.margin())) {
            best = sample;
            // Progress is a share of the way left, or of the way come, so that the faint rim of a deep well counts.
            if (Double.isInfinite(mark)
                    || margin < mark - PROGRESS * Math.min(Math.abs(mark), Math.abs(typical - mark))) {
                mark = margin;
                stalled = 0;
            }
        }
    }

    private void restart() {
        if (best != null) {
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
