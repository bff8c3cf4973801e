package dev.sluice.plot;

import java.util.ArrayList;
import java.util.List;

/** The instants round which nothing is thinned. All the lines of a run share them. */
final class Focus {
    /** How many points are kept on each side of one. */
    static final int RADIUS = 100;

    private static final int MOST = 16;

    final List<Double> times = new ArrayList<>();

    void on(double time) {
        if (times.size() < MOST && !times.contains(time)) {
            times.add(time);
        }
    }
}
