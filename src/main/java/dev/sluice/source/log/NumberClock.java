package dev.sluice.source.log;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Time as a number of some unit, from any origin. */
final class NumberClock implements Clock {
    private static final long[] TENS =
            java.util.stream.LongStream.iterate(1, ten -> 10 * ten).limit(19).toArray();
    private static final long HALF_RANGE = Long.MAX_VALUE / 2;
    private static final long[] SCALABLE =
            Arrays.stream(TENS).map(ten -> HALF_RANGE / ten).toArray();

    private final int column;
    private final Notation notation;
    private final BigDecimal unit;
    private final long unitDigits;
    private final long longestDifference;
    private @Nullable BigDecimal origin;
    private boolean originFits;
    private long originDigits;
    private int originExponent;

    NumberClock(int column, Notation notation, BigDecimal unit) {
        this.column = column;
        this.notation = notation;
        this.unit = unit;
        this.unitDigits = unit.unscaledValue().longValueExact();
        this.longestDifference = Long.MAX_VALUE / unitDigits;
    }

    @Override
    public double time(Cells cells, long row, Lines lines) {
        if (!notation.read(cells, column, lines)) {
            return Double.NaN;
        }
        Decimal now = notation.decimal();
        if (origin == null) {
            origin = now.exact().stripTrailingZeros();
            originFits = origin.unscaledValue().bitLength() < Long.SIZE - 1;
            originDigits = origin.unscaledValue().longValue();
            originExponent = -origin.scale();
        }
        int exponent = Math.min(now.exponent(), originExponent);
        int shift = now.exponent() - exponent;
        int originShift = originDigits == 0 ? 0 : originExponent - exponent;
        if (originFits && now.fits() && canScale(now.digits(), shift) && canScale(originDigits, originShift)) {
            long difference = now.digits() * TENS[shift] - originDigits * TENS[originShift];
            if (Math.abs(difference) <= longestDifference) {
                return now.nearest(difference * unitDigits, exponent - unit.scale());
            }
        }
        double seconds = origin.signum() == 0 && unit.compareTo(BigDecimal.ONE) == 0
                ? now.value()
                : now.exact().subtract(origin).multiply(unit).doubleValue();
        return Double.isInfinite(seconds) ? Double.NaN : seconds;
    }

    private static boolean canScale(long digits, int shift) {
        return shift < TENS.length && Math.abs(digits) <= SCALABLE[shift];
    }

    @Override
    public List<Integer> columns() {
        return List.of(column);
    }
}
