package dev.sluice.source.log;

import dev.sluice.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds gaps and jitter, against the median of the first intervals between rows. */
final class Spacing {
    private static final int LEARNT = 255;
    private static final int FEWEST = 3;
    private static final double GAP = 1.75;
    private static final double JITTER = 0.01;
    private static final int MOST_LISTED = 5;

    private final double[] first = new double[LEARNT];
    private final long[] firstLines = new long[LEARNT];
    private final List<String> listed = new ArrayList<>();
    private int seen;
    private double usual = Double.NaN;
    private double least = Double.POSITIVE_INFINITY;
    private double most;
    private long leastLine;
    private long mostLine;
    private long gaps;
    private double longest;
    private long longestLine;
    private long hourLine;

    /** Takes the time from the row before to the one on this line. */
    void add(double interval, long line) {
        if ((interval >= least && interval <= most) || interval == 0) {
            return;
        }
        if (Double.isNaN(usual)) {
            first[seen] = interval;
            firstLines[seen++] = line;
            if (seen == LEARNT) {
                learn();
            }
        } else if (interval > GAP * usual) {
            gap(interval, line);
        } else {
            leastLine = interval < least ? line : leastLine;
            mostLine = interval > most ? line : mostLine;
            least = Math.min(least, interval);
            most = Math.max(most, interval);
        }
    }

    private void gap(double interval, long line) {
        if (gaps++ < MOST_LISTED) {
            listed.add(Numbers.seconds(interval) + " before line " + line);
        }
        longestLine = interval > longest ? line : longestLine;
        longest = Math.max(longest, interval);
        hourLine = hourLine == 0 && Math.abs(interval - usual - 3600) < usual / 2 ? line : hourLine;
    }

    private void learn() {
        double[] sorted = Arrays.copyOf(first, seen);
        Arrays.sort(sorted);
        usual = sorted[(seen - 1) / 2];
        for (int i = 0; i < seen; i++) {
            add(first[i], firstLines[i]);
        }
    }

    /** Says what was found, once the rows have ended. */
    void report(Remarks remarks, boolean localDates) {
        if (Double.isNaN(usual) && seen >= FEWEST) {
            learn();
        }
        if (most > (1 + JITTER) * usual || least < (1 - JITTER) * usual) {
            remarks.conclude("The time between rows jitters, from " + Numbers.seconds(least) + " before line "
                    + leastLine + " to " + Numbers.seconds(most) + " before line " + mostLine + ".");
        }
        if (gaps > 0) {
            remarks.conclude("The rows are usually " + Numbers.seconds(usual) + " apart, but there "
                    + (gaps == 1 ? "is a gap: " : "are " + gaps + " gaps: ") + String.join(", ", listed)
                    + (gaps > MOST_LISTED
                            ? " and more. The longest is " + Numbers.seconds(longest) + " before line " + longestLine
                            : "")
                    + ".");
        }
        if (hourLine > 0 && localDates) {
            remarks.conclude("An hour is skipped before line " + hourLine + "." + DateClock.ZONE_HINT);
        }
    }
}
