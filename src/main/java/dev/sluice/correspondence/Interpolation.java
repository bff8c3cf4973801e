package dev.sluice.correspondence;

import dev.sluice.trajectory.Piece;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/** Turns a smooth function of the time into dense output, through its values at Chebyshev nodes. */
@API(status = API.Status.INTERNAL)
public final class Interpolation {
    /** Relative to the value, with the same absolute floor. */
    static final double ACCURACY = 1e-11;

    private static final int NODES = Piece.MAX_DEGREE + 1;

    private Interpolation() {}

    /** Sets a slot of a piece to the polynomial, and says whether that is accurate. If not, try a shorter piece. */
    public static boolean fit(Piece piece, int slot, DoubleUnaryOperator function) {
        double from = piece.begin();
        double length = piece.end() - from;
        double[] nodes = new double[NODES];
        Arrays.setAll(nodes, k -> (from + length * (1 - Math.cos(Math.PI * (k + 0.5) / NODES)) / 2) - from);
        double[] values = new double[NODES];
        Arrays.setAll(values, k -> function.applyAsDouble(from + nodes[k]));
        piece.polynomial(slot, coefficients(nodes, values), Piece.MAX_DEGREE);
        // The error of interpolation peaks between the nodes and at the ends.
        for (int k = 0; k <= NODES; k++) {
            double time = from + length * (1 - Math.cos(Math.PI * k / NODES)) / 2;
            double exact = function.applyAsDouble(time);
            if (!(Math.abs(piece.value(slot, time) - exact) <= ACCURACY * Math.max(1, Math.abs(exact)))) {
                return false;
            }
        }
        return true;
    }

    /** Lowest power first, by Newton's divided differences. It overwrites the values. */
    private static double[] coefficients(double[] nodes, double[] values) {
        for (int order = 1; order < NODES; order++) {
            for (int k = NODES - 1; k >= order; k--) {
                values[k] = (values[k] - values[k - 1]) / (nodes[k] - nodes[k - order]);
            }
        }
        for (int order = NODES - 2; order >= 0; order--) {
            for (int k = order; k < NODES - 1; k++) {
                values[k] -= nodes[order] * values[k + 1];
            }
        }
        return values;
    }
}
