package dev.sluice.correspondence.polyhedra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The form in which a {@link Polyhedron} is kept: a tight bounding box, and no slanted face that is redundant. */
final class NormalForm {
    private NormalForm() {}

    /** Brings a box and rows to the normal form, in place. */
    static Polyhedron of(double[] low, double[] high, List<double[]> rows) {
        List<double[]> faces = new ArrayList<>();
        for (double[] row : rows) {
            if (!file(row, low, high, faces)) {
                return Polyhedron.EMPTY;
            }
        }
        int size = low.length;
        for (int i = 0; i < size; i++) {
            if (low[i] - high[i] > 4 * DualSimplex.ROUNDING * (1 + Math.abs(high[i]))) {
                return Polyhedron.EMPTY;
            }
            order(low, high, i, low[i], high[i]);
        }
        faces.removeIf(face -> HalfSpaces.boxMaximum(face, low, high) <= face[size]);
        if (!faces.isEmpty() && !tighten(low, high, faces)) {
            return Polyhedron.EMPTY;
        }
        for (int k = faces.size() - 1; k >= 0; k--) {
            double[] face = faces.remove(k);
            double limit = face[size] + 2 * DualSimplex.ROUNDING * HalfSpaces.terms(face, low, high);
            if (HalfSpaces.boxMaximum(face, low, high) > limit
                    && new DualSimplex(low, high, faces).maximum(face) > limit) {
                faces.add(face);
            }
        }
        return new Polyhedron(low, high, faces);
    }

    private static boolean tighten(double[] low, double[] high, List<double[]> faces) {
        DualSimplex program = new DualSimplex(low, high, faces);
        for (int i = 0; i < low.length; i++) {
            double most = program.maximum(HalfSpaces.bound(low.length, i, 1, 0));
            double least = -program.maximum(HalfSpaces.bound(low.length, i, -1, 0));
            if (Double.isInfinite(most) || Double.isInfinite(least)) {
                return false;
            }
            order(low, high, i, Math.max(low[i], least), Math.min(high[i], most));
        }
        return true;
    }

    /** Rounding may cross the two bounds of a flat polyhedron. */
    private static void order(double[] low, double[] high, int dimension, double a, double b) {
        low[dimension] = Math.min(a, b);
        high[dimension] = Math.max(a, b);
    }

    /** Puts a row with the bounds or with the faces. Returns false if nothing meets it. */
    private static boolean file(double[] row, double[] low, double[] high, List<double[]> faces) {
        int size = low.length;
        int count = 0;
        int largest = 0;
        for (int i = 0; i < size; i++) {
            count += row[i] == 0 ? 0 : 1;
            largest = Math.abs(row[i]) > Math.abs(row[largest]) ? i : largest;
        }
        if (count == 0) {
            return row[size] >= -Polyhedron.OVERHANG;
        }
        if (count > 1) {
            double[] face = new double[size + 1];
            double scale = Math.scalb(1.0, -Math.getExponent(row[largest]));
            Arrays.setAll(face, i -> row[i] * scale);
            faces.add(face);
        } else if (row[largest] > 0) {
            high[largest] = Math.min(high[largest], row[size] / row[largest]);
        } else {
            low[largest] = Math.max(low[largest], row[size] / row[largest]);
        }
        return true;
    }
}
