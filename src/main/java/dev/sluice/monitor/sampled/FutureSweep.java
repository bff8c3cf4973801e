package dev.sluice.monitor.sampled;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The margins of {@code eventually} and {@code until}, each given once its window has passed or the run is over. */
final class FutureSweep extends Sweep {
    private final boolean distinctTimes;
    private final boolean readsNeighbours;

    FutureSweep(Span span, boolean gap, @Nullable Node left, Node right, Settings settings) {
        super(span, gap, left, right);
        this.distinctTimes = settings.distinctTimes() && !gap;
        this.readsNeighbours = settings.betweenRows() && !gap && !capped && span.from() == span.to();
    }

    @Override
    void slide(int known, boolean ended) {
        double[] times = backlog.columns[TIME];
        double[] values = backlog.columns[RIGHT];
        int seen = backlog.ends[TIME];
        int first = backlog.head;
        int lo = first + low;
        int mid = first + middle;
        int hi = first + high;
        int i = first;
        for (; i < known; i++) {
            double now = times[i];
            double slack = span.slack(now);
            double earliest = now + span.from() - slack;
            double latest = gap ? Math.nextUp(earliest) : now + span.to() + slack;
            for (; hi < known && (hi <= i || times[hi] < latest); hi++) {
                admit(hi, hi == mid);
            }
            boolean passed = hi < seen ? times[hi] >= latest : ended;
            if (!passed && !(distinctTimes && times[hi - 1] > now + span.to() - slack)) {
                break;
            }
            lo = Math.max(lo, i);
            while (!gap && lo < hi && times[lo] <= earliest) {
                lo++;
            }
            boolean between = readsNeighbours && lo == hi && hi < seen;
            if (between && hi == known) {
                break;
            }
            if (lo > mid) {
                turn(lo, hi);
                mid = hi;
            }
            double margin = between ? Math.max(values[hi - 1], values[hi]) : aggregate(lo, mid, hi);
            if (i - first == margins.length) {
                margins = Arrays.copyOf(margins, 2 * margins.length + 1);
            }
            margins[i - first] = margin;
        }
        count = i - first;
        keep(i, lo, mid, hi, i);
    }

    private void admit(int index, boolean alone) {
        double value = backlog.columns[RIGHT][index];
        if (capped) {
            best = alone ? value : Margins.max(best, Math.min(least, value));
            least = Margins.min(least, backlog.columns[LEFT][index]);
        } else {
            best = Margins.max(best, value);
        }
    }

    private double aggregate(int lo, int mid, int hi) {
        if (lo >= mid) {
            return best;
        }
        double front = backlog.columns[RIGHT][lo];
        return mid == hi ? front : Math.max(front, capped ? Math.min(backlog.columns[LEFT][lo], best) : best);
    }

    private void turn(int from, int to) {
        double[] values = backlog.columns[RIGHT];
        if (capped) {
            double[] caps = backlog.columns[LEFT];
            for (int i = to - 2; i >= from; i--) {
                values[i] = Margins.max(Margins.min(values[i + 1], caps[i]), values[i]);
                caps[i] = Margins.min(caps[i + 1], caps[i]);
            }
        } else {
            suffixMaxima(values, from, to);
        }
        best = BOTTOM;
        least = TOP;
    }
}
