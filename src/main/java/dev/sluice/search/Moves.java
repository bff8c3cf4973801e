package dev.sluice.search;

import dev.sluice.search.Layout.Stretch;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** Changes that lead from a point to one like it. A change to a series acts on a block of time, and not on one value. */
final class Moves {

    /** What may be done to a series, with its chance in 100. Those that retime it mostly act on all series alike. */
    private enum Change {
        SET(34, false),
        RAISE(42, false),
        MOVE_SWITCH(6, false),
        DELAY(6, true),
        REPEAT(4, true),
        STRETCH(4, true),
        RETUNE(4, true);

        final int chance;
        final boolean retimes;

        Change(int chance, boolean retimes) {
            this.chance = chance;
            this.retimes = retimes;
        }

        static Change draw(Random random) {
            int rest = random.nextInt(100);
            for (Change change : values()) {
                rest -= change.chance;
                if (rest < 0) {
                    return change;
                }
            }
            throw new IllegalStateException("The chances add up to less than 100.");
        }
    }

    private final Layout layout;
    private final Random random;

    Moves(Layout layout, Random random) {
        this.layout = layout;
        this.random = random;
    }

    /** A neighbour, in which scalars have moved by about {@code step} of their ranges. */
    double[] from(double[] parent, double step) {
        double[] x = parent.clone();
        do {
            if (random.nextInt(layout.scalars.size() + 3 * layout.series.size()) < layout.scalars.size()) {
                scalars(x, step);
            } else {
                series(x);
            }
        } while (random.nextInt(5) == 0);
        return x;
    }

    private void scalars(double[] x, double step) {
        Stretch one = layout.scalars.get(random.nextInt(layout.scalars.size()));
        int kind = random.nextInt(6);
        if (!one.ordered() || kind == 0) {
            x[one.start()] = one.ordered() ? Survey.level(random) : random.nextDouble();
            return;
        }
        double size = step * Math.exp(random.nextGaussian());
        for (Stretch scalar : kind < 3 ? List.of(one) : layout.scalars) {
            if (scalar.ordered()) {
                x[scalar.start()] = Layout.clamp(x[scalar.start()] + size * random.nextGaussian());
            }
        }
    }

    /** One kind of change, at the same time of the run, in one series or in all. */
    private void series(double[] x) {
        Stretch one = layout.series.get(random.nextInt(layout.series.size()));
        Change kind = Change.draw(random);
        double width = Math.pow(one.length(), -Math.pow(random.nextDouble(), 2)) * 0.75;
        double centre = random.nextDouble();
        double amount = random.nextGaussian();
        boolean together = random.nextInt(4) < (kind.retimes ? 3 : 1);
        for (Stretch stretch : together ? layout.series : List.of(one)) {
            int n = stretch.length();
            int count = Math.max(1, (int) Math.round(width * n));
            int first = (int) (centre * (n + count - 1)) - count + 1;
            int from = Math.max(0, first);
            int to = Math.min(n, first + count);
            double[] old = Arrays.copyOfRange(x, stretch.start(), stretch.end());
            double[] values = old.clone();
            switch (kind) {
                case SET -> Arrays.fill(values, from, to, Survey.level(random));
                case RAISE -> raise(values, from, to);
                case MOVE_SWITCH -> moveSwitch(values);
                case DELAY -> {
                    int delay = (int) Math.copySign(Math.ceil(Math.abs(amount) * count / 3), amount);
                    Arrays.setAll(values, i -> i < from ? old[i] : held(old, i - delay));
                }
                case REPEAT -> {
                    int end = amount > 0 ? n : to + (to - from);
                    Arrays.setAll(values, i -> i < to || i >= end ? old[i] : old[from + (i - from) % (to - from)]);
                }
                case STRETCH -> Arrays.setAll(values, i -> held(old, (int) ((i + 0.5) * Math.exp(amount * width))));
                case RETUNE -> retune(values, 2 * amount * width);
            }
            System.arraycopy(values, 0, x, stretch.start(), n);
        }
    }

    private static double held(double[] values, int index) {
        return values[Math.max(0, Math.min(values.length - 1, index))];
    }

    private void raise(double[] values, int from, int to) {
        double by = random.nextGaussian() * 0.5 * Math.pow(0.25, random.nextDouble());
        for (int i = from; i < to; i++) {
            values[i] = Layout.clamp(values[i] + by);
        }
    }

    private void moveSwitch(double[] values) {
        int[] switches = IntStream.range(1, values.length)
                .filter(i -> values[i] != values[i - 1])
                .toArray();
        if (switches.length > 0) {
            int at = switches[random.nextInt(switches.length)];
            int by = (int) Math.pow(1 + values.length / (switches.length + 1.0), random.nextDouble());
            if (random.nextBoolean()) {
                Arrays.fill(values, at, Math.min(values.length, at + by), values[at - 1]);
            } else {
                Arrays.fill(values, Math.max(0, at - by), at, values[at]);
            }
        }
    }

    /**
     * Puts a square wave in place of the series, in step with its strongest sine at the middle of the run.
     *
     * @param detuning how many cycles more it has over the whole run than that sine
     */
    private static void retune(double[] values, double detuning) {
        int n = values.length;
        double mean = Arrays.stream(values).average().orElseThrow();
        double[] padded = new double[16 * Integer.highestOneBit(n)];
        Arrays.setAll(padded, i -> i < n ? values[i] - mean : 0);
        Complex[] spectrum =
                new FastFourierTransformer(DftNormalization.STANDARD).transform(padded, TransformType.FORWARD);
        int peak = IntStream.rangeClosed(1, padded.length / 2)
                .reduce((a, b) -> spectrum[b].abs() > spectrum[a].abs() ? b : a)
                .orElseThrow();
        for (int i = 0; i < n; i++) {
            double cycles = (double) peak * i / padded.length + detuning * (i - n / 2.0) / n;
            values[i] = Math.cos(2 * Math.PI * cycles + spectrum[peak].getArgument()) > 0 ? 1 : 0;
        }
    }
}
