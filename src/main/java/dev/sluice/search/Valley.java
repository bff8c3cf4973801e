package dev.sluice.search;

import dev.sluice.search.Descent.Sample;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * Steps in the scalars that follow the shape of the margin, so that a narrow valley which lies across the axes can be
 * descended: the least point of a quadratic fitted to the nearest runs, or the difference of two good runs.
 */
final class Valley {
    private static final int MOST_FITTED = 8;

    private final int[] axes;
    private final boolean alone;

    Valley(Layout layout) {
        axes = layout.scalars.stream()
                .filter(Layout.Stretch::ordered)
                .mapToInt(Layout.Stretch::start)
                .toArray();
        alone = layout.series.isEmpty();
    }

    /** A point near the best, or null if these runs suggest none. */
    double @Nullable [] guess(Sample best, Collection<Sample> runs, Random random) {
        if (axes.length == 0 || (!alone && random.nextInt(4) > 0)) {
            return null;
        }
        int terms = (axes.length + 1) * (axes.length + 2) / 2;
        if (alone && axes.length <= MOST_FITTED && runs.size() > terms + 1 && random.nextBoolean()) {
            List<Sample> near = runs.stream()
                    .sorted(Comparator.comparingDouble(run -> offset(run, best).getNorm()))
                    .limit(terms + 2L + random.nextInt(terms))
                    .toList();
            try {
                return fitted(best, near, terms, random);
            } catch (MathIllegalArgumentException | MathIllegalStateException degenerate) {
                return null;
            }
        }
        List<Sample> good = runs.stream()
                .sorted(Comparator.comparingDouble(Sample::margin))
                .limit(4L + 2L * axes.length)
                .toList();
        RealVector difference = offset(good.get(random.nextInt(good.size())), good.get(random.nextInt(good.size())));
        return moved(best, difference.mapMultiply(0.3 + random.nextDouble()));
    }

    /** Half of the fits are to the square of the margin's height, which is smooth where the margin is a distance. */
    private double @Nullable [] fitted(Sample best, List<Sample> near, int terms, Random random) {
        int n = axes.length;
        double radius = offset(near.get(near.size() - 1), best).getNorm();
        double scale =
                near.stream().mapToDouble(run -> Math.abs(run.margin())).max().orElseThrow();
        if (radius == 0 || scale == 0) {
            return null;
        }
        boolean squared = random.nextBoolean();
        RealMatrix design = new Array2DRowRealMatrix(near.size(), terms);
        RealVector heights = new ArrayRealVector(near.size());
        for (int row = 0; row < near.size(); row++) {
            RealVector z = offset(near.get(row), best).mapDivide(radius).append(1);
            for (int i = 0, term = 0; i <= n; i++) {
                for (int j = 0; j <= i; j++) {
                    design.setEntry(row, term++, z.getEntry(i) * z.getEntry(j));
                }
            }
            double height = near.get(row).margin() / scale;
            heights.setEntry(row, squared ? height * Math.abs(height) : height);
        }
        RealVector fit = new QRDecomposition(design, 1e-12).getSolver().solve(heights);
        RealMatrix curvature = new Array2DRowRealMatrix(n, n);
        for (int i = 0, term = 0; i < n; i++) {
            for (int j = 0; j <= i; j++, term++) {
                curvature.addToEntry(i, j, fit.getEntry(term));
                curvature.addToEntry(j, i, fit.getEntry(term));
            }
        }
        RealVector slope = fit.getSubVector(terms - 1 - n, n);
        EigenDecomposition principal = new EigenDecomposition(curvature);
        double reach = Math.pow(4, 1 - 2 * random.nextDouble());
        RealVector step = new ArrayRealVector(n);
        for (int i = 0; i < n; i++) {
            RealVector direction = principal.getEigenvector(i);
            double fall = -slope.dotProduct(direction);
            step = step.add(
                    direction.mapMultiply(fall / Math.max(principal.getRealEigenvalue(i), Math.abs(fall) / reach)));
        }
        return step.isNaN() ? null : moved(best, step.mapMultiply(radius));
    }

    private RealVector offset(Sample run, Sample origin) {
        return new ArrayRealVector(
                Arrays.stream(axes).mapToDouble(i -> run.x()[i] - origin.x()[i]).toArray(), false);
    }

    private double[] moved(Sample best, RealVector step) {
        double[] x = best.x().clone();
        for (int i = 0; i < axes.length; i++) {
            x[axes[i]] = Layout.clamp(x[axes[i]] + step.getEntry(i));
        }
        return x;
    }
}
