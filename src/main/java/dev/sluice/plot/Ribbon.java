package dev.sluice.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A strip that is thinned as it grows. Spans that lie in one bucket become one with all their labels, so that a brief
 * mode still shows. A set of labels is a mask of bits, of which the lowest stands for a gap.
 */
final class Ribbon {
    static final long GAP = 1;
    static final int MOST_SPANS = 2000;

    /** A mask must fit in a double. */
    private static final int MOST_LABELS = 50;

    /** A span that lasts until the next begins. */
    private static final class Run {
        final double from;
        final boolean inFocus;
        long mask;

        Run(double from, long mask, boolean inFocus) {
            this.from = from;
            this.mask = mask;
            this.inFocus = inFocus;
        }
    }

    private final List<String> labels = new ArrayList<>(List.of("(missing)"));
    private final Delay delay;
    private List<Run> runs = new ArrayList<>();
    private long current;
    private double width;
    private double edge;
    private int pinned;

    /** The latest change, whose span has no end yet. */
    private double openFrom;

    private long openMask;
    private boolean openInFocus;

    Ribbon(Focus focus) {
        delay = new Delay(focus, this::take);
    }

    long mask(String label) {
        int index = labels.indexOf(label);
        if (index < 0 && labels.size() <= MOST_LABELS) {
            labels.add(labels.size() < MOST_LABELS ? label : "(others)");
        }
        return 1L << (index < 0 ? labels.size() - 1 : index);
    }

    /** From this time on it has these labels. */
    void add(double time, long mask) {
        if (mask != current) {
            current = mask;
            delay.add(time, (double) mask);
        }
    }

    private void take(double[] times, double[] masks, int from, int to, long rank, boolean inFocus) {
        for (int i = from; i < to; i++) {
            if (rank + i - from > 0) {
                pinned += openInFocus ? 1 : 0;
                append(openFrom, times[i], openMask, openInFocus);
            }
            openFrom = times[i];
            openMask = (long) masks[i];
            openInFocus = inFocus;
        }
        shrink(MOST_SPANS);
    }

    private void append(double from, double to, long mask, boolean inFocus) {
        if (width > 0 && !runs.isEmpty() && to < edge && !inFocus) {
            runs.get(runs.size() - 1).mask |= mask;
        } else {
            runs.add(new Run(from, mask, inFocus));
            edge = inFocus || width == 0 ? Double.NEGATIVE_INFINITY : Points.edge(runs.get(0).from, width, from);
        }
    }

    private void shrink(int most) {
        while (runs.size() - pinned > most) {
            width = Points.wider(width, openFrom - runs.get(0).from, most);
            List<Run> old = runs;
            runs = new ArrayList<>();
            for (int i = 0; i < old.size(); i++) {
                Run run = old.get(i);
                append(run.from, i + 1 < old.size() ? old.get(i + 1).from : openFrom, run.mask, run.inFocus);
            }
        }
    }

    /** Ends the strip, with about so many spans at most besides those round violations. */
    Strip strip(String name, double end, int most) {
        delay.flush();
        shrink(most);
        List<Run> all = new ArrayList<>(runs);
        all.add(new Run(openFrom, openMask, false));
        List<Strip.Span> spans = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Run run = all.get(i);
            if (run.mask > GAP) {
                List<String> names = IntStream.range(0, labels.size())
                        .filter(bit -> (run.mask >> bit & 1) != 0)
                        .mapToObj(labels::get)
                        .toList();
                double to = i + 1 < all.size() ? all.get(i + 1).from : Math.max(end, run.from);
                spans.add(new Strip.Span(run.from, to, names));
            }
        }
        return new Strip(name, List.copyOf(spans));
    }
}
