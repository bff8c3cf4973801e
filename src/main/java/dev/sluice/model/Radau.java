package dev.sluice.model;

import dev.sluice.trajectory.Piece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;

/**
 * One step of Radau IIA collocation with seven stages (Hairer and Wanner, Solving Ordinary Differential Equations II,
 * IV.8). The collocation polynomial is the dense output, and its error is estimated inside the step, since on a stiff
 * flow the end can be right while the middle is wrong.
 */
final class Radau {
    private static final int STAGES = Piece.MAX_DEGREE;

    /** The zeros of the difference of the shifted Legendre polynomials of degrees 7 and 6. */
    private static final double[] NODES = {
        0.029316427159784893,
        0.1480785996684843,
        0.3369846902811543,
        0.5586715187715501,
        0.7692338620300545,
        0.9269456713197411,
        1
    };

    private static final double[] CHECKS = {0, 0.085, 0.447, 0.853};
    private static final int MOST_ITERATIONS = 12;
    private static final double CONVERGED = 1e-2;

    /** From the changes at the nodes to the slopes there: the inverse of the Butcher matrix. */
    private static final double[][] SLOPES = basis(NODES, true);

    private static final double[][] CHECKED_VALUES = basis(CHECKS, false);
    private static final double[][] CHECKED_SLOPES = basis(CHECKS, true);

    /** In this basis Newton's system falls apart into one block for each real eigenvalue or complex pair. */
    private static final EigenDecomposition EIGEN = new EigenDecomposition(MatrixUtils.createRealMatrix(SLOPES));

    private static final RealMatrix VECTORS = EIGEN.getV();
    private static final double[][] BLOCKS = EIGEN.getD().getData();
    private static final double[][] FROM_BLOCKS = VECTORS.getData();
    private static final double[][] TO_BLOCKS = MatrixUtils.inverse(VECTORS).getData();

    private record Block(int first, int size, DecompositionSolver solver) {}

    private final FirstOrderDifferentialEquations equations;
    private final double accuracy;
    private final int size;
    private final List<Block> blocks = new ArrayList<>();
    private final double[][] changes;
    private final double[][] residuals;
    private final double[][] work;
    private final double[] point;
    private final double[] scale;

    Radau(FirstOrderDifferentialEquations equations, double accuracy) {
        this.equations = equations;
        this.accuracy = accuracy;
        size = equations.getDimension();
        changes = new double[STAGES][size];
        residuals = new double[STAGES][size];
        work = new double[STAGES][size];
        point = new double[size];
        scale = new double[size];
    }

    private static double[][] basis(double[] shares, boolean slopes) {
        double[][] table = new double[shares.length][STAGES];
        for (int row = 0; row < shares.length; row++) {
            for (int j = 0; j < STAGES; j++) {
                double value = shares[row] / NODES[j];
                double slope = 1 / NODES[j];
                for (int k = 0; k < STAGES; k++) {
                    if (k != j) {
                        slope = (slope * (shares[row] - NODES[k]) + value) / (NODES[j] - NODES[k]);
                        value *= (shares[row] - NODES[k]) / (NODES[j] - NODES[k]);
                    }
                }
                table[row][j] = slopes ? slope : value;
            }
        }
        return table;
    }

    /** Tries a step at a time of the run. Returns its error as a share of what is allowed, or NaN if it has none. */
    double attempt(double time, double[] start, double[][] jacobian, double length) {
        if (outgrows(jacobian, length) || !factorise(jacobian, length)) {
            return Double.NaN;
        }
        for (double[] stage : changes) {
            Arrays.fill(stage, 0);
        }
        double before = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double correction = iterate(time, start, length);
            boolean stalled = !(correction < before);
            if (iteration > 0 && correction < (stalled ? 1 : CONVERGED)) {
                return error(start, length);
            }
            if (stalled && iteration != 1) {
                break;
            }
            before = correction;
        }
        return Double.NaN;
    }

    /**
     * Whether a mode grows by more than e^2 in the step, which turns the sign of det(2 I - h J). While such a mode is
     * too small to show in the error, the method would wrongly damp it.
     */
    private boolean outgrows(double[][] jacobian, double length) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(jacobian).scalarMultiply(-length);
        for (int i = 0; i < size; i++) {
            matrix.addToEntry(i, i, 2);
        }
        return !(new LUDecomposition(matrix, Double.MIN_NORMAL).getDeterminant() > 0);
    }

    private boolean factorise(double[][] jacobian, double length) {
        blocks.clear();
        int first = 0;
        while (first < STAGES) {
            int width = first + 1 < STAGES && BLOCKS[first][first + 1] != 0 ? 2 : 1;
            double[][] matrix = new double[width * size][width * size];
            for (int a = 0; a < width; a++) {
                for (int i = 0; i < size; i++) {
                    for (int j = 0; j < size; j++) {
                        matrix[a * size + i][a * size + j] = -length * jacobian[i][j];
                    }
                    for (int b = 0; b < width; b++) {
                        matrix[a * size + i][b * size + i] += BLOCKS[first + a][first + b];
                    }
                }
            }
            LUDecomposition lu = new LUDecomposition(MatrixUtils.createRealMatrix(matrix), Double.MIN_NORMAL);
            if (!lu.getSolver().isNonSingular()) {
                return false;
            }
            blocks.add(width == 1 ? 0 : blocks.size(), new Block(first, width, lu.getSolver()));
            first += width;
        }
        return true;
    }

    /** One simplified Newton iteration. Returns the size of its correction. */
    private double iterate(double time, double[] start, double length) {
        for (int stage = 0; stage < STAGES; stage++) {
            defect(start, changes[stage], SLOPES[stage], NODES[stage], length, residuals[stage]);
        }
        for (int stage = 0; stage < STAGES; stage++) {
            combine(TO_BLOCKS[stage], residuals, work[stage]);
        }
        for (Block block : blocks) {
            solve(block);
        }
        for (int stage = 0; stage < STAGES; stage++) {
            combine(FROM_BLOCKS[stage], work, residuals[stage]);
            for (int i = 0; i < size; i++) {
                changes[stage][i] += residuals[stage][i];
            }
        }
        double largest = 0;
        for (int i = 0; i < size; i++) {
            // A fast variable that follows the clock can be no more exact than the clock is.
            double jitter = 8 * Math.ulp(time) * Math.abs(changes[STAGES - 1][i]) / length;
            scale[i] = accuracy * (0.1 + Math.abs(start[i])) + Math.min(jitter, 100 * accuracy);
            for (double[] correction : residuals) {
                largest = Math.max(largest, Math.abs(correction[i]) / scale[i]);
            }
        }
        return largest;
    }

    /** The defect, passed through the real block, is the error in the slow and in the fast variables alike. */
    private double error(double[] start, double length) {
        Block real = blocks.get(0);
        double largest = 0;
        for (int check = 0; check < CHECKS.length; check++) {
            combine(CHECKED_VALUES[check], changes, residuals[0]);
            defect(start, residuals[0], CHECKED_SLOPES[check], CHECKS[check], length, work[real.first()]);
            solve(real);
            for (int i = 0; i < size; i++) {
                largest = Math.max(largest, Math.abs(work[real.first()][i]) / scale[i]);
            }
        }
        return largest;
    }

    private void defect(double[] start, double[] change, double[] weights, double share, double length, double[] into) {
        for (int i = 0; i < size; i++) {
            point[i] = start[i] + change[i];
        }
        equations.computeDerivatives(share * length, point, into);
        combine(weights, changes, point);
        for (int i = 0; i < size; i++) {
            into[i] = length * into[i] - point[i];
        }
    }

    private void combine(double[] weights, double[][] stages, double[] into) {
        for (int i = 0; i < size; i++) {
            double sum = 0;
            for (int stage = 0; stage < STAGES; stage++) {
                sum += weights[stage] * stages[stage][i];
            }
            into[i] = sum;
        }
    }

    private void solve(Block block) {
        double[] side = new double[block.size() * size];
        for (int a = 0; a < block.size(); a++) {
            System.arraycopy(work[block.first() + a], 0, side, a * size, size);
        }
        double[] solution =
                block.solver().solve(new ArrayRealVector(side, false)).toArray();
        for (int a = 0; a < block.size(); a++) {
            System.arraycopy(solution, a * size, work[block.first() + a], 0, size);
        }
    }

    /** Writes one variable of the last attempt. A fast one that moves only by rounding is at rest, and exactly flat. */
    void write(int variable, double start, boolean fast, double length, Piece piece, int slot) {
        double[] terms = new double[STAGES + 1];
        boolean rests = fast;
        for (int k = 0; k < STAGES; k++) {
            terms[k + 1] = changes[k][variable] / NODES[k];
            rests &= Math.abs(changes[k][variable]) <= 4 * Math.ulp(start);
        }
        for (int order = 1; order < STAGES; order++) {
            for (int k = STAGES - 1; k >= order; k--) {
                terms[k + 1] = (terms[k + 1] - terms[k]) / (NODES[k] - NODES[k - order]);
            }
        }
        for (int node = STAGES - 2; node >= 0; node--) {
            for (int k = node; k < STAGES - 1; k++) {
                terms[k + 1] -= NODES[node] * terms[k + 2];
            }
        }
        double power = 1;
        for (int k = 1; k <= STAGES; k++) {
            power /= length;
            terms[k] *= power;
        }
        terms[0] = start;
        piece.polynomial(slot, terms, rests ? 0 : STAGES);
    }
}
