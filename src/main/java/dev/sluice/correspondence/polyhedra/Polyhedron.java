package dev.sluice.correspondence.polyhedra;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;

/**
 * A closed, bounded, convex polyhedron, or {@link #EMPTY}. It is kept as its bounding box and those slanted faces that
 * are not redundant, so a box needs no linear program. It is immutable, and exact but for the rounding of doubles.
 *
 * <p>A row {@code (a, b)} of one more number than there are dimensions stands for {@code a . x <= b}.
 */
@API(status = API.Status.INTERNAL)
public final class Polyhedron {
    public static final Polyhedron EMPTY = new Polyhedron(new double[0], new double[0], List.of());

    /** The share of its size by which one polyhedron may stick out of another and still count as inside. */
    static final double OVERHANG = 5e-14;

    private final double[] low;
    private final double[] high;
    private final List<double[]> faces;

    Polyhedron(double[] low, double[] high, List<double[]> faces) {
        this.low = low;
        this.high = high;
        this.faces = faces;
    }

    /** The box with these corners, which it keeps. */
    public static Polyhedron box(double[] low, double[] high) {
        return new Polyhedron(low, high, List.of());
    }

    @SuppressWarnings("ReferenceEquality")
    public boolean isEmpty() {
        return this == EMPTY;
    }

    public int dimensions() {
        return low.length;
    }

    public double low(int dimension) {
        return low[dimension];
    }

    public double high(int dimension) {
        return high[dimension];
    }

    /** How many faces it has beyond those of its bounding box. */
    public int slantedFaces() {
        return faces.size();
    }

    /** Writes one that is not empty, bit for bit. */
    public void write(DataOutput out) throws IOException {
        out.writeShort(faces.size());
        for (int i = 0; i < low.length; i++) {
            out.writeDouble(low[i]);
            out.writeDouble(high[i]);
        }
        for (double[] face : faces) {
            for (double number : face) {
                out.writeDouble(number);
            }
        }
    }

    /** Reads what {@link #write} wrote. */
    public static Polyhedron read(DataInput in, int dimensions) throws IOException {
        double[][] faces = new double[in.readUnsignedShort()][dimensions + 1];
        Polyhedron read = new Polyhedron(new double[dimensions], new double[dimensions], List.of(faces));
        for (int i = 0; i < dimensions; i++) {
            read.low[i] = in.readDouble();
            read.high[i] = in.readDouble();
        }
        for (double[] face : faces) {
            for (int i = 0; i <= dimensions; i++) {
                face[i] = in.readDouble();
            }
        }
        return read;
    }

    /** The part that meets a row. */
    public Polyhedron cut(double[] row) {
        int size = low.length;
        if (isEmpty() || HalfSpaces.boxMaximum(row, low, high) <= row[size]) {
            return this;
        }
        List<double[]> rows = new ArrayList<>(faces);
        rows.add(row);
        return NormalForm.of(low.clone(), high.clone(), rows);
    }

    public Polyhedron within(int dimension, double from, double to) {
        return cut(HalfSpaces.bound(low.length, dimension, 1, to))
                .cut(HalfSpaces.bound(low.length, dimension, -1, -from));
    }

    public Polyhedron meet(Polyhedron other) {
        if (isEmpty() || other.isEmpty()) {
            return EMPTY;
        }
        List<double[]> rows = other.rows();
        rows.addAll(faces);
        return NormalForm.of(low.clone(), high.clone(), rows);
    }

    public boolean contains(Polyhedron other) {
        if (isEmpty() || other.isEmpty()) {
            return other.isEmpty();
        }
        for (int i = 0; i < low.length; i++) {
            if (other.low[i] < low[i] - OVERHANG * (1 + Math.abs(low[i]))
                    || other.high[i] > high[i] + OVERHANG * (1 + Math.abs(high[i]))) {
                return false;
            }
        }
        return faces.stream().allMatch(face -> other.maximum(face) <= face[low.length] + other.overhang(face));
    }

    /** The smallest polyhedron round both whose faces are parallel to theirs. */
    public Polyhedron envelope(Polyhedron other) {
        double[] from = low.clone();
        double[] to = high.clone();
        for (int i = 0; i < from.length; i++) {
            from[i] = Math.min(from[i], other.low[i]);
            to[i] = Math.max(to[i], other.high[i]);
        }
        List<double[]> rows = new ArrayList<>();
        faces.forEach(face -> rows.add(other.enclosedBy(face)));
        other.faces.forEach(face -> rows.add(enclosedBy(face)));
        return NormalForm.of(from, to, rows);
    }

    /** The union if that is convex, by the test of Bemporad, Fukuda and Torrisi (2001), and otherwise empty. */
    Polyhedron convexUnion(Polyhedron other) {
        for (int i = 0; i < low.length; i++) {
            if (Math.max(low[i] - other.high[i], other.low[i] - high[i]) > OVERHANG * (1 + Math.abs(high[i]))) {
                return EMPTY;
            }
        }
        Polyhedron envelope = envelope(other);
        for (double[] row : rows()) {
            double[] beyond = new double[row.length];
            Arrays.setAll(beyond, i -> -row[i]);
            beyond[low.length] -= envelope.overhang(row);
            if (!other.contains(envelope.cut(beyond))) {
                return EMPTY;
            }
        }
        return envelope;
    }

    /** Its bounding box. */
    public Polyhedron bounds() {
        return faces.isEmpty() ? this : box(low, high);
    }

    /** Every point moved by every vector between the two given, rounding outwards. */
    public Polyhedron moved(double[] least, double[] most) {
        int size = low.length;
        double[] from = new double[size];
        double[] to = new double[size];
        for (int i = 0; i < size; i++) {
            from[i] = least[i] == 0 ? low[i] : Math.nextDown(low[i] + least[i]);
            to[i] = most[i] == 0 ? high[i] : Math.nextUp(high[i] + most[i]);
        }
        if (faces.isEmpty()) {
            return box(from, to);
        }
        List<double[]> rows = new ArrayList<>();
        for (double[] face : faces) {
            double[] row = face.clone();
            row[size] = Math.nextUp(row[size] + HalfSpaces.boxMaximum(face, least, least));
            rows.add(row);
        }
        double[] reached = new double[size];
        Arrays.setAll(reached, i -> least[i] == 0 ? high[i] : Math.nextUp(high[i] + least[i]));
        Polyhedron result = new Polyhedron(from, reached, rows);
        for (int i = 0; i < size && !result.isEmpty(); i++) {
            if (most[i] > least[i]) {
                double[] same = new double[size];
                same[i] = 1;
                result = result.with(same, 0, most[i] - least[i]).replacing(i);
            }
        }
        return result;
    }

    /** With one more dimension, last, whose value is {@code weights . x} plus anything between two offsets. */
    public Polyhedron with(double[] weights, double least, double most) {
        return with(weights, least, weights, most);
    }

    /** With one more dimension, last, whose value lies between two affine functions of the others. */
    public Polyhedron with(double[] lowWeights, double least, double[] highWeights, double most) {
        if (isEmpty()) {
            return this;
        }
        int size = low.length;
        double[] above = Arrays.copyOf(lowWeights, size + 2);
        double[] below = Arrays.copyOf(highWeights, size + 2);
        double[] opposite = new double[size];
        Arrays.setAll(opposite, i -> -above[i]);
        double[] from = Arrays.copyOf(low, size + 1);
        double[] to = Arrays.copyOf(high, size + 1);
        from[size] = Math.nextDown(least - HalfSpaces.boxMaximum(opposite, low, high));
        to[size] = Math.nextUp(most + HalfSpaces.boxMaximum(below, low, high));
        Arrays.setAll(below, i -> -below[i]);
        above[size] = -1;
        above[size + 1] = -least;
        below[size] = 1;
        below[size + 1] = most;
        List<double[]> rows = new ArrayList<>(List.of(above, below));
        for (double[] face : faces) {
            double[] row = Arrays.copyOf(face, size + 2);
            row[size + 1] = face[size];
            row[size] = 0;
            rows.add(row);
        }
        return new Polyhedron(from, to, rows);
    }

    /** Forgets a dimension, by Fourier-Motzkin elimination. The last dimension takes its place. */
    public Polyhedron replacing(int dimension) {
        if (isEmpty()) {
            return this;
        }
        int last = low.length - 1;
        List<double[]> all = new ArrayList<>(faces);
        all.add(HalfSpaces.bound(low.length, dimension, 1, high[dimension]));
        all.add(HalfSpaces.bound(low.length, dimension, -1, -low[dimension]));
        List<double[]> rows = new ArrayList<>();
        for (double[] upper : all) {
            if (upper[dimension] == 0) {
                rows.add(HalfSpaces.without(upper, dimension));
            }
            for (int k = 0; upper[dimension] > 0 && k < all.size(); k++) {
                if (all.get(k)[dimension] < 0) {
                    rows.add(HalfSpaces.without(HalfSpaces.cancelling(upper, all.get(k), dimension), dimension));
                }
            }
        }
        double[] from = low.clone();
        double[] to = high.clone();
        from[dimension] = low[last];
        to[dimension] = high[last];
        return NormalForm.of(Arrays.copyOf(from, last), Arrays.copyOf(to, last), rows);
    }

    /** All that is reached by moving for up to {@code longest}, each coordinate at any rate within its range. */
    public Polyhedron swept(double[] slowest, double[] fastest, double longest) {
        int size = low.length;
        if (!isEmpty() && faces.isEmpty() && isStopwatch(size - 1, slowest, fastest)) {
            return cone(slowest, fastest, longest);
        }
        Polyhedron result = with(new double[size], 0, longest);
        for (int i = 0; i < size; i++) {
            if (slowest[i] != 0 || fastest[i] != 0) {
                double[] least = new double[size + 1];
                least[i] = 1;
                double[] most = least.clone();
                least[size] = slowest[i];
                most[size] = fastest[i];
                result = result.with(least, 0, most, 0).replacing(i);
            }
        }
        return result.replacing(size);
    }

    /** Whether a coordinate starts at zero and tells how long the move has lasted. */
    private boolean isStopwatch(int i, double[] slowest, double[] fastest) {
        return slowest[i] == 1 && fastest[i] == 1 && Math.max(-low[i], high[i]) < Double.MIN_NORMAL;
    }

    /** Sweeps a box whose last coordinate is a stopwatch. Each side just moves at its rate, so nothing is eliminated. */
    private Polyhedron cone(double[] slowest, double[] fastest, double longest) {
        int last = low.length - 1;
        double[] from = new double[low.length];
        double[] to = new double[low.length];
        to[last] = longest;
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < last; i++) {
            from[i] = slowest[i] < 0 ? Math.nextDown(low[i] + slowest[i] * longest) : low[i];
            to[i] = fastest[i] > 0 ? Math.nextUp(high[i] + fastest[i] * longest) : high[i];
            if (fastest[i] != 0) {
                double[] row = HalfSpaces.bound(low.length, i, 1, Math.nextUp(high[i]));
                row[last] = -fastest[i];
                rows.add(row);
            }
            if (slowest[i] != 0) {
                double[] row = HalfSpaces.bound(low.length, i, -1, Math.nextUp(-low[i]));
                row[last] = slowest[i];
                rows.add(row);
            }
        }
        return new Polyhedron(from, to, rows);
    }

    private List<double[]> rows() {
        List<double[]> rows = new ArrayList<>(faces);
        for (int i = 0; i < low.length; i++) {
            rows.add(HalfSpaces.bound(low.length, i, 1, high[i]));
            rows.add(HalfSpaces.bound(low.length, i, -1, -low[i]));
        }
        return rows;
    }

    private double[] enclosedBy(double[] face) {
        double[] row = face.clone();
        row[low.length] = Math.max(face[low.length], maximum(face));
        return row;
    }

    private double maximum(double[] weights) {
        return faces.isEmpty()
                ? HalfSpaces.boxMaximum(weights, low, high)
                : new DualSimplex(low, high, faces).maximum(weights);
    }

    private double overhang(double[] row) {
        return OVERHANG * (1 + HalfSpaces.terms(row, low, high));
    }
}
