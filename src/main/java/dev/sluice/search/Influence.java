package dev.sluice.search;

import java.util.stream.IntStream;

/**
 * Which numbers of a point bear on one margin, as told by the changes that left it exactly as it was. Inputs that come
 * after the worst moment, and those that the requirement does not depend on, are then changed less often.
 */
final class Influence {
    private static final double LEAST = 0.05;

    private final double[] effects;
    private final double[] ties;

    Influence(int size) {
        effects = new double[size];
        ties = new double[size];
    }

    /** A tie clears every number that changed. An effect is shared among them, since any may have caused it. */
    void learn(double[] from, double[] to, boolean tie) {
        int[] changed = changed(from, to).toArray();
        for (int i : changed) {
            if (tie) {
                ties[i]++;
            } else {
                effects[i] += 1.0 / changed.length;
            }
        }
    }

    /** How likely this change is to move the margin. Never 0, since it may matter elsewhere in the space. */
    double of(double[] from, double[] to) {
        return changed(from, to)
                .mapToDouble(i -> Math.pow((effects[i] + 0.5) / (effects[i] + ties[i] + 0.5), 1.5))
                .reduce(LEAST, Math::max);
    }

    private static IntStream changed(double[] from, double[] to) {
        return IntStream.range(0, from.length).filter(i -> from[i] != to[i]);
    }
}
