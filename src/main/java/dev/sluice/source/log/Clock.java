package dev.sluice.source.log;

import java.util.List;
import java.util.stream.Collectors;

/** Gives each row its time. Differences are taken exactly and rounded once, so large stamps lose nothing. */
sealed interface Clock permits Clock.Periodic, NumberClock, DateClock, LabView {

    /**
     * Seconds from the first readable row to this one, or NaN if its stamp is unreadable.
     *
     * @param row counted from 0
     * @throws InputException if the stamp has two readings
     */
    double time(Cells cells, long row, Lines lines);

    /** The columns that hold the stamp: none, one, or the date and the time of day. */
    List<Integer> columns();

    /** The row's stamp as the log spells it. */
    default String stamp(Cells cells) {
        return columns().stream().map(cells::text).collect(Collectors.joining(" "));
    }

    /**
     * Rows that are a fixed time apart.
     *
     * @param statedIn the column that gives the period, or -1
     */
    record Periodic(dev.sluice.text.Span period, int statedIn) implements Clock {
        @Override
        public double time(Cells cells, long row, Lines lines) {
            return period.times(row);
        }

        @Override
        public List<Integer> columns() {
            return List.of();
        }
    }
}
