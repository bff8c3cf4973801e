package dev.sluice.source.log;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives each row its time. Differences are taken exactly and rounded once, so large stamps lose nothing. */
sealed interface Clock permits Clock.Periodic, Clock.Refined, NumberClock, DateClock, LabView {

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

    /** Those of its columns that hold dates or times of day, and so no values. */
    default List<Integer> dateColumns() {
        return List.of();
    }

    /** Whether a change of the clocks would pass for a jump in time. */
    default boolean isWallClock() {
        return false;
    }

    /** Whole seconds, with the part of a second in a column of its own. */
    final class Refined implements Clock {
        private final Clock seconds;
        private final int column;
        private final long perSecond;
        private final Decimal decimal = new Decimal();
        private double firstPart = Double.NaN;

        Refined(Clock seconds, int column, long perSecond) {
            this.seconds = seconds;
            this.column = column;
            this.perSecond = perSecond;
        }

        @Override
        public double time(Cells cells, long row, Lines lines) {
            if (!decimal.read(cells.bytes(), cells.from(column), cells.to(column), '.')) {
                return Double.NaN;
            }
            double part = decimal.value();
            double whole = part >= 0 && part < perSecond ? seconds.time(cells, row, lines) : Double.NaN;
            firstPart = Double.isNaN(firstPart) && !Double.isNaN(whole) ? part : firstPart;
            return (whole * perSecond + (part - firstPart)) / perSecond;
        }

        @Override
        public List<Integer> columns() {
            return Stream.concat(seconds.columns().stream(), Stream.of(column)).toList();
        }

        @Override
        public List<Integer> dateColumns() {
            return seconds.dateColumns();
        }

        @Override
        public boolean isWallClock() {
            return seconds.isWallClock();
        }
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
