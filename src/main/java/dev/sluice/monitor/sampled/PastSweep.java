package dev.sluice.monitor.sampled;

import org.jspecify.annotations.Nullable;

/** The margins of {@code once} and {@code since}. A window with no far edge keeps only its aggregate. */
final class PastSweep extends Sweep {

    PastSweep(Span span, boolean gap, @Nullable Node left, Node right) {
        super(span, gap, left, right);
    }

    @Override
    void slide(int known, boolean ended) {
        count = known - backlog.head - present;
        if (capped) {
            since(known, marginsFor(count));
        } else if (span.endless() && !gap) {
            ever(known, marginsFor(count));
        } else {
            once(known, marginsFor(count));
        }
    }

    private void ever(int known, double[] out) {
        double[] times = backlog.columns[TIME];
        double[] values = backlog.columns[RIGHT];
        int first = backlog.head + present;
        int hi = backlog.head + high;
        double back = best;
        for (int i = first; i < known; i++) {
            double newest = times[i] - span.from() + span.slack(times[i]);
            while (hi <= i && times[hi] < newest) {
                back = Margins.max(back, values[hi++]);
            }
            out[i - first] = back;
        }
        best = back;
        keep(hi, hi, hi, hi, known);
    }

    private void once(int known, double[] out) {
        double[] times = backlog.columns[TIME];
        double[] values = backlog.columns[RIGHT];
        int first = backlog.head + present;
        int lo = backlog.head + low;
        int mid = backlog.head + middle;
        int hi = backlog.head + high;
        double back = best;
        Span window = span;
        boolean prompt = gap || window.from() == 0;
        for (int i = first; i < known; i++) {
            double now = times[i];
            double slack = window.slack(now);
            if (prompt) {
                back = Margins.max(back, values[hi++]);
            } else {
                double newest = now - window.from() + slack;
                while (hi <= i && times[hi] < newest) {
                    back = Margins.max(back, values[hi++]);
                }
            }
            double oldest = gap ? Math.nextDown(now - window.from() + slack) : now - window.to() - slack;
            while (lo < hi && times[lo] <= oldest) {
                lo++;
            }
            if (lo > mid) {
                suffixMaxima(values, lo, hi);
                mid = hi;
                back = BOTTOM;
            }
            out[i - first] = lo < mid ? Math.max(values[lo], back) : back;
        }
        best = back;
        keep(lo, lo, mid, hi, known);
    }

    private void since(int known, double[] out) {
        double[] times = backlog.columns[TIME];
        double[] values = backlog.columns[RIGHT];
        double[] caps = backlog.columns[LEFT];
        int first = backlog.head + present;
        int lo = backlog.head + low;
        int mid = backlog.head + middle;
        int hi = backlog.head + high;
        double back = best;
        double cap = least;
        Span window = span;
        boolean endless = window.endless();
        for (int i = first; i < known; i++) {
            double now = times[i];
            double slack = window.slack(now);
            double newest = now - window.from() + slack;
            for (; hi <= i && times[hi] < newest; hi++) {
                back = hi == mid ? values[hi] : Margins.max(Margins.min(back, caps[hi]), values[hi]);
                cap = Margins.min(cap, caps[hi]);
            }
            double oldest = now - window.to() - slack;
            while (!endless && lo < hi && times[lo] <= oldest) {
                lo++;
            }
            if (lo > mid) {
                turn(values, caps, lo, hi);
                mid = hi;
                back = BOTTOM;
                cap = TOP;
            }
            out[i - first] = lo < mid ? Math.max(Math.min(values[lo], cap), back) : back;
        }
        best = back;
        least = cap;
        if (endless) {
            // The middle stays behind the head once anything has been admitted.
            int behind = hi > mid ? hi - 1 : hi;
            keep(hi, behind, behind, hi, known);
        } else {
            keep(lo, lo, mid, hi, known);
        }
    }

    private static void turn(double[] values, double[] caps, int from, int to) {
        double greatest = BOTTOM;
        double cap = TOP;
        for (int i = to - 1; i >= from; i--) {
            greatest = Margins.max(greatest, Math.min(values[i], cap));
            values[i] = greatest;
            cap = Margins.min(cap, caps[i]);
        }
    }
}
