package dev.sluice.monitor.dense;

import dev.sluice.monitor.formula.Truth;
import java.util.Arrays;

/**
 * The best truth and the largest margin of the cells that were admitted, from some index on, in amortised constant time
 * (Lemire, "Streaming maximum-minimum filter using no more than three comparisons per element").
 */
@SuppressWarnings("EnumOrdinal") // arrays by truth, in the hot loop
final class SlidingMaximum {

    private static final Truth[] TRUTHS = Truth.values();

    private final Ring<Candidate> falling = new Ring<>(Candidate::new);
    private final long[] lastSeen = new long[TRUTHS.length];

    SlidingMaximum() {
        Arrays.fill(lastSeen, -1);
    }

    void admit(long index, Cell cell) {
        double margin = Math.max(cell.first, cell.last);
        while (!falling.isEmpty() && falling.tail().margin <= margin) {
            falling.dropTail();
        }
        Candidate candidate = falling.add();
        candidate.index = index;
        candidate.margin = margin;
        lastSeen[cell.truth.ordinal()] = index;
    }

    /** The index must never go back. */
    double margin(long from) {
        while (!falling.isEmpty() && falling.head().index < from) {
            falling.dropHead();
        }
        return falling.isEmpty() ? Double.NEGATIVE_INFINITY : falling.head().margin;
    }

    Truth truth(long from) {
        int best = TRUTHS.length - 1;
        while (best > 0 && lastSeen[best] < from) {
            best--;
        }
        return TRUTHS[best];
    }

    private static final class Candidate {
        long index;
        double margin;
    }
}
