package dev.sluice.search;

import java.util.ArrayList;
import java.util.List;

/** Where each dimension lies in a flat array of fractions of the ranges, the form in which the search works. */
final class Layout {

    /** The values of one dimension, with the fraction of its range at which the value would be zero. */
    record Stretch(int start, int length, boolean ordered, double zero) {
        int end() {
            return start + length;
        }
    }

    final int size;
    /** The dimensions that have more than one possible value. */
    final List<Stretch> all = new ArrayList<>();

    final List<Stretch> series = new ArrayList<>();
    final List<Stretch> scalars = new ArrayList<>();

    Layout(Space space) {
        int start = 0;
        for (Dimension dimension : space.dimensions()) {
            Stretch stretch = new Stretch(
                    start,
                    dimension.length(),
                    dimension.kind() != Dimension.Kind.SEED,
                    dimension.low() / (dimension.low() - dimension.high()));
            if (dimension.low() < dimension.high()) {
                all.add(stretch);
                (dimension.length() > 1 ? series : scalars).add(stretch);
            }
            start = stretch.end();
        }
        size = start;
    }

    static double clamp(double fraction) {
        return Math.max(0, Math.min(1, fraction));
    }
}
