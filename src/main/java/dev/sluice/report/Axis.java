package dev.sluice.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Maps a range of values to a range of pixels. */
record Axis(double low, double high, double from, double to) {
    private static final double LARGEST = 1e300;

    /** One that holds all the finite values with this share to spare, and has a length even if they are all equal. */
    static Axis over(DoubleStream values, double spare, double from, double to) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite)
                .map(value -> Math.max(-LARGEST, Math.min(LARGEST, value)))
                .summaryStatistics();
        if (range.getCount() == 0) {
            return new Axis(0, 1, from, to);
        }
        double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
        double length = range.getMax() - range.getMin();
        double room =
                length > Math.max(size * 1e-12, 1 / LARGEST) ? length * spare : size > 1 / LARGEST ? size / 10 : 1;
        return new Axis(range.getMin() - room, range.getMax() + room, from, to);
    }

    /** To a tenth of a pixel. What lies beyond the range is put at its end. */
    double pixel(double value) {
        double share = Math.max(0, Math.min(1, (value - low) / (high - low)));
        return Math.round(10 * (from + share * (to - from))) / 10.0;
    }

    /** Up to about this many multiples of 1, 2 or 5 times a power of ten. */
    List<Double> ticks(int most) {
        double rough = (high - low) / most;
        int power = (int) Math.floor(Math.log10(rough));
        double leading = rough / Math.pow(10, power);
        BigDecimal step = BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10, -power);
        BigDecimal first =
                BigDecimal.valueOf(low).divide(step, 0, RoundingMode.CEILING).multiply(step);
        return Stream.iterate(first, tick -> tick.doubleValue() <= high, step::add)
                .map(BigDecimal::doubleValue)
                .toList();
    }
}
