package dev.sluice.correspondence.polyhedra;

import java.util.Arrays;
import java.util.List;

/**
 * Linear programs over a box and a few more constraints. It starts at the best corner of the box and stays dual
 * feasible, so its answer is an upper bound even if it stops early.
 */
final class DualSimplex {
    /** The share of a constraint's terms by which rounding alone may break it. */
    static final double ROUNDING = 2e-15;

    private static final double SMALLEST_PIVOT = 1e-11;

    private final int size;
    private final double[][] rows;

    /** A row {@code (a, b)} stands for {@code a . x <= b}. */
    DualSimplex(double[] low, double[] high, List<double[]> more) {
        size = low.length;
        rows = new double[2 * size + more.size()][];
        for (int i = 0; i < size; i++) {
            rows[2 * i] = HalfSpaces.bound(size, i, 1, high[i]);
            rows[2 * i + 1] = HalfSpaces.bound(size, i, -1, -low[i]);
        }
        for (int i = 0; i < more.size(); i++) {
            rows[2 * size + i] = more.get(i);
        }
    }

    /** The largest value of {@code objective . x}, or minus infinity if no point meets the constraints. */
    double maximum(double[] objective) {
        int[] basis = new int[size];
        double[][] inverse = new double[size][size];
        boolean[] settled = new boolean[rows.length];
        for (int k = 0; k < size; k++) {
            basis[k] = objective[k] >= 0 ? 2 * k : 2 * k + 1;
            inverse[k][k] = objective[k] >= 0 ? 1 : -1;
            settled[basis[k]] = true;
        }
        double[] vertex = new double[size];
        double[] sizes = new double[size];
        double[] shares = new double[size];
        for (int round = 0; ; round++) {
            locate(basis, inverse, vertex, sizes);
            int entering = mostBroken(vertex, sizes, settled);
            if (entering < 0 || round > 20 + 4 * rows.length) {
                return dot(objective, vertex);
            }
            int leaving = leaving(objective, rows[entering], inverse, shares);
            if (leaving < 0) {
                return Double.NEGATIVE_INFINITY;
            }
            pivot(inverse, shares, leaving);
            settled[basis[leaving]] = false;
            settled[entering] = true;
            basis[leaving] = entering;
        }
    }

    /** Finds the vertex, and for each coordinate the size of the terms that were summed to get it. */
    private void locate(int[] basis, double[][] inverse, double[] vertex, double[] sizes) {
        Arrays.fill(vertex, 0);
        Arrays.fill(sizes, 0);
        for (int k = 0; k < size; k++) {
            for (int i = 0; i < size; i++) {
                double part = inverse[k][i] * rows[basis[k]][size];
                vertex[i] += part;
                sizes[i] += Math.abs(part);
            }
        }
    }

    private int mostBroken(double[] vertex, double[] sizes, boolean[] settled) {
        int found = -1;
        double worst = 0;
        for (int r = 0; r < rows.length; r++) {
            double excess = settled[r] ? 0 : dot(rows[r], vertex) - rows[r][size];
            if (excess > worst) {
                double terms = Math.abs(rows[r][size]);
                for (int i = 0; i < size; i++) {
                    terms += Math.abs(rows[r][i]) * sizes[i];
                }
                if (excess > ROUNDING * terms) {
                    worst = excess;
                    found = r;
                }
            }
        }
        return found;
    }

    private int leaving(double[] objective, double[] entering, double[][] inverse, double[] shares) {
        int found = -1;
        double best = Double.POSITIVE_INFINITY;
        for (int k = 0; k < size; k++) {
            shares[k] = dot(entering, inverse[k]);
            double terms = 0;
            for (int i = 0; i < size; i++) {
                terms += Math.abs(entering[i] * inverse[k][i]);
            }
            if (shares[k] > SMALLEST_PIVOT * terms) {
                double ratio = Math.max(0, dot(objective, inverse[k])) / shares[k];
                if (found < 0 || ratio < best || (ratio == best && shares[k] > shares[found])) {
                    best = ratio;
                    found = k;
                }
            } else if (shares[k] > -SMALLEST_PIVOT * terms) {
                shares[k] = 0;
            }
        }
        return found;
    }

    private void pivot(double[][] inverse, double[] shares, int leaving) {
        for (int i = 0; i < size; i++) {
            inverse[leaving][i] /= shares[leaving];
            for (int k = 0; k < size; k++) {
                if (k != leaving) {
                    inverse[k][i] = HalfSpaces.sum(inverse[k][i], -shares[k] * inverse[leaving][i]);
                }
            }
        }
    }

    private double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
