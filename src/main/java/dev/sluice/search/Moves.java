package dev.sluice.search;

import dev.sluice.search.Layout.Stretch;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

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
                case RETUNE -> retune(values, Math.exp(amount * width / 2));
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

    /** Puts a square wave in place of the series, with about the period at which it crosses its mean. */
    private void retune(double[] values, double factor) {
        double mean = Arrays.stream(values).average().orElseThrow();
        long crossings = IntStream.range(1, values.length)
                .filter(i -> (values[i] > mean) != (values[i - 1] > mean))
                .count();
        double period = Math.max(2, factor * 2 * values.length / (crossings + random.nextDouble() + 1e-9));
        Survey.wave(values, new Stretch(0, values.length, true), period, random.nextDouble(), 0.5);
    }
}
