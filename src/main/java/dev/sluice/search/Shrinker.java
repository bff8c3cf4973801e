package dev.sluice.search;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * Makes a failing point simpler for as long as it still fails: first fewer changes in its series, by delta debugging
 * (Zeller and Hildebrandt, 2002), and then plainer numbers. The result lies in the space, is never less simple than the
 * start, and depends only on the answers of the test.
 */
@API(status = API.Status.INTERNAL)
public final class Shrinker {
    private static final int MOST_DIGITS = 12;
    private static final int SERIES_IN_CORNERS = 4;
    private static final int SERIES_IN_SWITCHES = 2;
    private static final int SEEDS_TRIED = 3;

    private final List<Dimension> dimensions;
    private final Predicate<Point> fails;
    private final Set<Point> tried = new HashSet<>();
    private int limit;
    private Point best;

    private Shrinker(Space space, Point failing, Predicate<Point> fails) {
        this.dimensions = space.dimensions();
        this.best = failing;
        this.fails = fails;
    }

    /**
     * The simplest failing point that was found.
     *
     * @param budget the most times that {@code fails} is asked, on the calling thread and never twice for one point
     */
    public static Point shrink(Space space, Point failing, int budget, Predicate<Point> fails) {
        Shrinker shrinker = new Shrinker(space, failing, fails);
        // A stubborn series must leave some runs for rounding.
        for (int limit : new int[] {budget * 3 / 4, budget}) {
            shrinker.limit = limit;
            shrinker.roundAll();
            shrinker.settle();
        }
        return shrinker.best;
    }

    /** How often the point's series change their value, in all. */
    public static int changes(Space space, Point point) {
        return changes(space.dimensions(), point);
    }

    private static int changes(List<Dimension> dimensions, Point point) {
        return IntStream.range(0, dimensions.size())
                .map(d -> edges(point.values(d)).length - 2)
                .sum();
    }

    /** Where each stretch of equal values starts, and then the length. */
    private static int[] edges(double[] values) {
        return IntStream.rangeClosed(0, values.length)
                .filter(i -> i == 0 || i == values.length || values[i] != values[i - 1])
                .toArray();
    }

    private void settle() {
        Point before;
        do {
            before = best;
            corners();
            eachDimension(this::merge);
            switches();
            eachDimension(this::round);
            if (best.equals(before)) {
                eachDimension(this::mergeWithHelp);
            }
        } while (!best.equals(before));
    }

    private void eachDimension(java.util.function.IntConsumer pass) {
        IntStream.range(0, dimensions.size()).forEach(pass);
    }

    private int[] series() {
        return IntStream.range(0, dimensions.size())
                .filter(d -> dimensions.get(d).length() > 1)
                .toArray();
    }

    /** Every series held at a bound, which no sequence of small steps may reach. */
    private void corners() {
        int[] series = series();
        for (int corner = 0; corner < 1 << Math.min(series.length, SERIES_IN_CORNERS); corner++) {
            accept(switching(series, corner, corner, 0));
        }
    }

    /** Every series at a bound, with one moment at which some of them go to the other. */
    private void switches() {
        int[] series = series();
        if (series.length > SERIES_IN_SWITCHES || changes(dimensions, best) <= series.length) {
            return;
        }
        int corners = 1 << series.length;
        for (double moment : new double[] {0.5, 0.25, 0.75}) {
            for (int pair = 0; pair < corners * corners; pair++) {
                accept(switching(series, pair / corners, pair % corners, moment));
            }
        }
    }

    private Point switching(int[] series, int from, int to, double moment) {
        Point point = best;
        for (int s = 0; s < series.length; s++) {
            Dimension dimension = dimensions.get(series[s]);
            int bit = 1 << (s % SERIES_IN_CORNERS);
            double[] values = new double[dimension.length()];
            Arrays.setAll(
                    values,
                    i -> ((i < moment * values.length ? from : to) & bit) == 0 ? dimension.low() : dimension.high());
            point = point.with(series[s], values);
        }
        return point;
    }

    /** Gives ever smaller blocks of stretches one value. The last go first, as they may come after the failure. */
    private void merge(int d) {
        Dimension dimension = dimensions.get(d);
        int stretches = edges(best.values(d)).length - 1;
        for (int size = stretches; size > 0 && tried.size() < limit; size = size == 1 ? 0 : (size + 1) / 2) {
            for (int end = dimension.length(); end > 0 && tried.size() < limit; ) {
                double[] values = best.values(d);
                int[] edges = edges(values);
                int to = end;
                int last = (int) Arrays.stream(edges).filter(edge -> edge < to).count();
                int from = edges[Math.max(last - size, 0)];
                double mean = Arrays.stream(values, from, to).average().orElseThrow();
                for (double value : new double[] {
                    values[Math.max(from - 1, 0)],
                    values[Math.min(to, values.length - 1)],
                    mean > dimension.at(0.5) ? dimension.high() : dimension.low(),
                    nearest(dimension, mean, 2)
                }) {
                    Point merged = filled(best, d, from, to, value);
                    if (changes(dimensions, merged) < changes(dimensions, best) && accept(merged)) {
                        break;
                    }
                }
                end = from;
            }
        }
    }

    /** Removes a change while the stretch that remains, or another series, goes to a bound to make up for it. */
    private void mergeWithHelp(int d) {
        Dimension dimension = dimensions.get(d);
        double[] values = best.values(d);
        int[] edges = edges(values);
        for (int e = 1; e < edges.length - 1 && tried.size() < limit; e++) {
            for (double value :
                    new double[] {values[edges[e] - 1], values[edges[e]], dimension.low(), dimension.high()}) {
                Point merged = filled(best, d, edges[e - 1], edges[e + 1], value);
                if (accept(merged) || acceptWithBound(merged, d)) {
                    return;
                }
            }
        }
    }

    private boolean acceptWithBound(Point point, int except) {
        for (int d = 0; d < dimensions.size(); d++) {
            Dimension other = dimensions.get(d);
            if (d != except
                    && other.kind() != Dimension.Kind.SEED
                    && (accept(filled(point, d, 0, other.length(), other.low()))
                            || accept(filled(point, d, 0, other.length(), other.high())))) {
                return true;
            }
        }
        return false;
    }

    /** Rounds every number at once, which costs a few runs however many numbers there are. */
    private void roundAll() {
        for (int digits = 1; digits <= MOST_DIGITS; digits++) {
            int kept = digits;
            Point point = best;
            for (int d = 0; d < dimensions.size(); d++) {
                Dimension dimension = dimensions.get(d);
                DoubleUnaryOperator rounding =
                        value -> dimension.kind() == Dimension.Kind.SEED || isBound(dimension, value)
                                ? value
                                : nearest(dimension, value, kept);
                point = point.with(
                        d, Arrays.stream(point.values(d)).map(rounding).toArray());
            }
            if (accept(point)) {
                return;
            }
        }
    }

    private void round(int d) {
        double[] values = best.values(d);
        int[] edges = edges(values);
        for (int e = 0; e + 1 < edges.length && tried.size() < limit; e++) {
            for (double value : plainer(dimensions.get(d), values[edges[e]])) {
                if (accept(filled(best, d, edges[e], edges[e + 1], value))) {
                    break;
                }
            }
        }
    }

    /** Numbers to try in place of one, the plainest first. */
    private static List<Double> plainer(Dimension dimension, double value) {
        List<Double> numbers = new ArrayList<>();
        if (dimension.kind() == Dimension.Kind.SEED) {
            IntStream.range(0, SEEDS_TRIED).forEach(i -> numbers.add(within(dimension, dimension.low() + i)));
            return numbers;
        }
        numbers.addAll(List.of(within(dimension, 0), dimension.low(), dimension.high()));
        for (int digits = 1; digits < Math.min(digits(value), MOST_DIGITS); digits++) {
            for (RoundingMode mode : List.of(RoundingMode.HALF_UP, RoundingMode.DOWN, RoundingMode.UP)) {
                numbers.add(within(dimension, rounded(value, digits, mode)));
            }
        }
        return numbers;
    }

    private boolean accept(Point point) {
        if (tried.size() >= limit
                || Arrays.compare(cost(point), cost(best)) >= 0
                || !tried.add(point)
                || !fails.test(point)) {
            return false;
        }
        best = point;
        return true;
    }

    private long[] cost(Point point) {
        long roughness = 0;
        for (int d = 0; d < dimensions.size(); d++) {
            double[] values = point.values(d);
            int[] edges = edges(values);
            for (int e = 0; e + 1 < edges.length; e++) {
                roughness += roughness(dimensions.get(d), values[edges[e]]);
            }
        }
        return new long[] {changes(dimensions, point), roughness};
    }

    /** The value nearest to zero is the plainest, as it is the mildest fault. Then come the bounds. */
    private static int roughness(Dimension dimension, double value) {
        if (value == within(dimension, 0)) {
            return 0;
        }
        if (dimension.kind() == Dimension.Kind.SEED) {
            return Long.toString((long) value).length();
        }
        return isBound(dimension, value) ? 1 : 1 + digits(value);
    }

    private static boolean isBound(Dimension dimension, double value) {
        return value == dimension.low() || value == dimension.high();
    }

    private static int digits(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().precision();
    }

    private static double nearest(Dimension dimension, double value, int digits) {
        return within(dimension, rounded(value, digits, RoundingMode.HALF_UP));
    }

    private static double rounded(double value, int digits, RoundingMode mode) {
        return BigDecimal.valueOf(value).round(new MathContext(digits, mode)).doubleValue();
    }

    private static double within(Dimension dimension, double value) {
        double allowed = dimension.kind() == Dimension.Kind.REAL ? value : Math.rint(value);
        return Math.max(dimension.low(), Math.min(dimension.high(), allowed)) + 0.0;
    }

    private static Point filled(Point point, int d, int from, int to, double value) {
        double[] values = point.values(d);
        Arrays.fill(values, from, to, value);
        return point.with(d, values);
    }
}
