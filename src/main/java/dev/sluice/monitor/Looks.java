package dev.sluice.monitor;

import dev.sluice.monitor.dense.Ring;

/** The times at which a controller looked. Evenly spaced ones take the room of one, since a piece may span millions. */
final class Looks {

    private static final double EVEN = 1e-6;

    private final Ring<Series> all = new Ring<>(Series::new);
    private Series newest = new Series();

    void add(double time) {
        double length = newest.last - newest.first;
        // Both sides are multiplied by the steps, to spare a division at each sample.
        if (Math.abs((time - newest.last) * newest.steps - length) <= EVEN * length) {
            newest.steps++;
        } else {
            newest = all.add();
            newest.first = time;
            newest.steps = 0;
        }
        newest.last = time;
    }

    /** The last look that is not after a time, or NaN. Earlier looks are forgotten. */
    double lastBy(double time) {
        while (all.first() + 1 < all.end() && all.get(all.first() + 1).first <= time) {
            all.dropHead();
        }
        if (all.isEmpty() || all.head().first > time) {
            return Double.NaN;
        }
        Series series = all.head();
        return time >= series.last
                ? series.last
                : series.first + Math.floor((time - series.first) / series.step() + EVEN) * series.step();
    }

    /** The first look after a time, or NaN if none has come yet. */
    double firstAfter(double time) {
        double last = lastBy(time);
        if (!Double.isNaN(last) && time < all.head().last) {
            return last + all.head().step();
        }
        return all.first() + 1 < all.end() ? all.get(all.first() + 1).first : Double.NaN;
    }

    private static final class Series {
        double first = Double.NaN;
        double last;
        double steps;

        double step() {
            return (last - first) / steps;
        }
    }
}
