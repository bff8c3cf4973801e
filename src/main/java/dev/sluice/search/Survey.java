package dev.sluice.search;

import dev.sluice.search.Layout.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Points that are chosen without regard to margins. Constant extremes come first. Then inputs of a few pieces, square
 * waves and a Sobol sequence take turns, since values drawn one by one average out in any plant with inertia.
 */
final class Survey {
    private static final int CORNERS = 8;
    private static final int PIECES_FIRST = 24;
    private static final int SOBOL_DIMENSIONS = 1000;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private final Layout layout;
    private final Random random;
    private final List<Integer> corners = new ArrayList<>();
    private final SobolSequenceGenerator sobol;
    private final double[] shift;
    private double pitch;
    private int turn;

    Survey(Layout layout, Random random) {
        this.layout = layout;
        this.random = random;
        sobol = new SobolSequenceGenerator(Math.max(1, Math.min(SOBOL_DIMENSIONS, layout.size)));
        shift = random.doubles(layout.size).toArray();
        pitch = random.nextDouble();
        int every = (1 << Math.min(30, layout.all.size())) - 1;
        corners.add(0);
        while (corners.size() < Math.min(CORNERS, every + 1)) {
            int corner = corners.size() == 1 ? every : random.nextInt(every);
            if (!corners.contains(corner)) {
                corners.add(corner);
            }
        }
        Collections.shuffle(corners, random);
    }

    double[] next() {
        if (!corners.isEmpty()) {
            return corner(corners.remove(0));
        }
        turn++;
        if (layout.series.isEmpty()) {
            return turn % 4 == 0 ? pieces() : even();
        }
        if (turn <= PIECES_FIRST && turn % 8 != 6) {
            return pieces();
        }
        return switch (turn % 8) {
            case 2, 6 -> waves();
            case 4 -> turn % 16 == 4 ? extremes() : even();
            default -> pieces();
        };
    }

    /** A point of the Sobol sequence, shifted round each range by an amount that the seed decides. */
    double[] even() {
        double[] base = sobol.nextVector();
        double[] x = new double[layout.size];
        Arrays.setAll(x, i -> i < base.length ? (base[i] + shift[i]) % 1 : random.nextDouble());
        return x;
    }

    /** Either bound, or a value between them, equally often. */
    static double level(Random random) {
        int kind = random.nextInt(3);
        return kind == 2 ? random.nextDouble() : kind;
    }

    private static void wave(double[] x, Stretch stretch, double period, double phase, double duty) {
        for (int i = 0; i < stretch.length(); i++) {
            x[stretch.start() + i] = ((i + 0.5) / period + phase) % 1 < duty ? 1 : 0;
        }
    }

    private double[] corner(int bits) {
        double[] x = new double[layout.size];
        for (int d = 0; d < layout.all.size(); d++) {
            Stretch stretch = layout.all.get(d);
            Arrays.fill(
                    x,
                    stretch.start(),
                    stretch.end(),
                    stretch.ordered() ? (bits >> (d % 30)) & 1 : random.nextDouble());
        }
        return x;
    }

    private double[] extremes() {
        return Arrays.stream(even()).map(Math::rint).toArray();
    }

    private double[] pieces() {
        double[] x = new double[layout.size];
        double[] shared = cuts();
        boolean together = random.nextBoolean();
        for (Stretch stretch : layout.all) {
            double value = stretch.ordered() ? level(random) : random.nextDouble();
            Arrays.fill(x, stretch.start(), stretch.end(), value);
            for (double cut : stretch.length() == 1 ? new double[0] : together ? shared : cuts()) {
                double next = level(random);
                value = next == value ? 1 - value : next;
                Arrays.fill(x, stretch.start() + 1 + (int) (cut * (stretch.length() - 1)), stretch.end(), value);
            }
        }
        for (Stretch stretch : layout.series) {
            if (random.nextInt(3) > 0) {
                soften(x, stretch);
            }
        }
        return x;
    }

    /** Draws a series toward zero, or else toward a bound, since thresholds and dead bands show in faint inputs. */
    private void soften(double[] x, Stretch stretch) {
        double rest = stretch.zero() > 0 && stretch.zero() < 1 ? stretch.zero() : random.nextInt(2);
        double gain = 0.3 * Math.pow(0.2, random.nextDouble());
        for (int i = stretch.start(); i < stretch.end(); i++) {
            x[i] = rest + gain * (x[i] - rest);
        }
    }

    private double[] cuts() {
        return random.doubles(1 + random.nextInt(4)).sorted().toArray();
    }

    /** Periods are spread evenly in their logarithm, from two values to the whole series. */
    private double[] waves() {
        double[] x = pieces();
        pitch = (pitch + GOLDEN) % 1;
        Stretch sure = layout.series.get(random.nextInt(layout.series.size()));
        double phase = random.nextDouble();
        double duty = random.nextInt(3) > 0 ? 0.5 : 0.1 + 0.8 * random.nextDouble();
        for (Stretch stretch : layout.series) {
            if (stretch.equals(sure) || random.nextBoolean()) {
                double period = 2 * Math.pow(stretch.length() / 2.0, pitch);
                wave(x, stretch, period, phase + 0.5 * random.nextInt(2), duty);
            } else {
                Arrays.fill(x, stretch.start(), stretch.end(), level(random));
            }
        }
        return x;
    }
}
