package dev.sluice.trajectory;

import org.apiguardian.api.API;

/**
 * Dense output: a stretch of a run on which each signal is a polynomial in the time since {@link #begin}. Truths and
 * names are constant on it. It covers {@code [begin, end)}, so what it gives at {@code end} is the left limit. Only the
 * last piece of a run is {@link #closed}: it is the single instant at which the run ends.
 *
 * <p>A producer fills one object again and again, so keep only copies.
 */
@API(status = API.Status.INTERNAL)
public final class Piece {
    /** The degree of the integrator's dense output. */
    public static final int MAX_DEGREE = 7;

    private static final int STRIDE = MAX_DEGREE + 1;

    private final double[] coefficients;
    private final byte[] degrees;
    private double begin;
    private double end;
    private boolean switched;

    public Piece(int width) {
        this.coefficients = new double[width * STRIDE];
        this.degrees = new byte[width];
    }

    public int width() {
        return degrees.length;
    }

    public double begin() {
        return begin;
    }

    public double end() {
        return end;
    }

    public boolean closed() {
        return begin == end;
    }

    /** Whether a configuration starts here: the run starts, a transition fired, or a held input changed. */
    public boolean switched() {
        return switched;
    }

    public int degree(int slot) {
        return degrees[slot];
    }

    /** The coefficient of {@code (t - begin)^power}, for a power up to the slot's degree. */
    public double coefficient(int slot, int power) {
        return coefficients[slot * STRIDE + power];
    }

    public double value(int slot, double time) {
        int base = slot * STRIDE;
        double elapsed = time - begin;
        double value = coefficients[base + degrees[slot]];
        for (int k = degrees[slot] - 1; k >= 0; k--) {
            value = value * elapsed + coefficients[base + k];
        }
        return value;
    }

    /** Writes every signal's value at a time into the array, and returns it. */
    public double[] values(double time, double[] into) {
        for (int slot = 0; slot < degrees.length; slot++) {
            into[slot] = value(slot, time);
        }
        return into;
    }

    /** Sets the interval. The coefficients stay, so they now count from this {@code begin}. */
    public Piece over(double begin, double end, boolean switched) {
        this.begin = begin;
        this.end = end;
        this.switched = switched;
        return this;
    }

    public Piece constant(int slot, double value) {
        coefficients[slot * STRIDE] = value;
        degrees[slot] = 0;
        return this;
    }

    /** Sets a slot to the polynomial with these coefficients, lowest power first, up to the given degree. */
    public Piece polynomial(int slot, double[] lowestFirst, int degree) {
        int highest = degree;
        while (highest > 0 && lowestFirst[highest] == 0) {
            highest--;
        }
        System.arraycopy(lowestFirst, 0, coefficients, slot * STRIDE, highest + 1);
        degrees[slot] = (byte) highest;
        return this;
    }

    /** Copies another piece's signals into the slots from {@code firstSlot} on, counted from this piece's begin. */
    public Piece take(Piece other, int firstSlot) {
        System.arraycopy(other.coefficients, 0, coefficients, firstSlot * STRIDE, other.coefficients.length);
        System.arraycopy(other.degrees, 0, degrees, firstSlot, other.degrees.length);
        double shift = begin - other.begin;
        for (int slot = firstSlot; shift != 0 && slot < firstSlot + other.width(); slot++) {
            int base = slot * STRIDE;
            for (int i = 0; i < degrees[slot]; i++) {
                for (int k = degrees[slot] - 1; k >= i; k--) {
                    coefficients[base + k] += shift * coefficients[base + k + 1];
                }
            }
        }
        return this;
    }

    /** Makes this piece, of twice the other's width, hold the other's signals and then their rates of change. */
    public Piece withRatesOf(Piece other) {
        over(other.begin, other.end, other.switched).take(other, 0);
        for (int slot = 0; slot < other.width(); slot++) {
            int rate = other.width() + slot;
            constant(rate, 0);
            for (int k = 1; k <= other.degrees[slot]; k++) {
                coefficients[rate * STRIDE + k - 1] = k * other.coefficient(slot, k);
                degrees[rate] = (byte) (k - 1);
            }
        }
        return this;
    }

    /** A new piece for a stretch of this one. */
    public Piece part(double from, double to) {
        return new Piece(width()).over(from, to, false).take(this, 0);
    }

    public Piece copy() {
        return new Piece(width()).over(begin, end, switched).take(this, 0);
    }
}
