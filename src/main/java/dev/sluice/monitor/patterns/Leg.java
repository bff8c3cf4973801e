package dev.sluice.monitor.patterns;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Term;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Transfer;
import dev.sluice.monitor.dense.Curve;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Type;
import java.util.List;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * A row of a log, an instant of a simulation, or an open stretch of one on which each measured condition is constant
 * and each measured number monotone. One object is filled again and again.
 */
final class Leg {
    private static final int HALVINGS = 60;

    final double[] first;
    final double[] last;
    double begin;
    double end;
    long line;

    /** The terms on a row, and along a piece. One of the two is empty. */
    private final Evaluator[] terms;

    private final Curve[] curves;
    private final boolean[] numeric;
    private final double[] values;
    private @Nullable Piece piece;

    Leg(List<Term> measured, int width, Observation run) {
        this(
                run.continuous()
                        ? new Evaluator[0]
                        : measured.stream()
                                .map(term -> Evaluator.of(term, run.tolerance()))
                                .toArray(Evaluator[]::new),
                run.continuous()
                        ? measured.stream()
                                .map(term -> new Curve(term, width, run.tolerance()))
                                .toArray(Curve[]::new)
                        : new Curve[0],
                new boolean[measured.size()],
                width);
        for (int i = 0; i < numeric.length; i++) {
            numeric[i] = measured.get(i).type().equals(Type.NUMBER);
        }
    }

    private Leg(Evaluator[] terms, Curve[] curves, boolean[] numeric, int width) {
        this.terms = terms;
        this.curves = curves;
        this.numeric = numeric;
        this.first = new double[numeric.length];
        this.last = new double[numeric.length];
        this.values = new double[width];
    }

    void of(Sample sample) {
        System.arraycopy(sample.values(), 0, values, 0, values.length);
        line = sample.line();
        measure(sample.time(), sample.time());
    }

    void of(Piece whole, double from, double to) {
        piece = whole;
        measure(from, to);
    }

    private void measure(double from, double to) {
        begin = from;
        end = to;
        for (int i = 0; i < numeric.length; i++) {
            first[i] = at(i, numeric[i] ? from : (from + to) / 2);
            last[i] = numeric[i] && to > from ? at(i, to) : first[i];
        }
    }

    double at(int term, double time) {
        return piece == null ? terms[term].at(time, values) : curves[term].along(piece, time, (begin + end) / 2);
    }

    double[] values(double time) {
        return piece == null ? values : piece.values(time, values);
    }

    /** The first time from which a test of a term holds, given that it holds at the end and changes at most once. */
    double when(int term, double from, DoublePredicate test) {
        double low = from;
        double high = end;
        if (test.test(at(term, low))) {
            return low;
        }
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (low + high) / 2;
            if (test.test(at(term, middle))) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    Leg copy() {
        Leg copy = new Leg(terms, curves, numeric, values.length);
        System.arraycopy(values, 0, copy.values, 0, values.length);
        copy.piece = piece == null ? null : piece.copy();
        copy.line = line;
        copy.measure(begin, end);
        return copy;
    }

    /** Saves or restores a row of a log. */
    void transfer(Transfer state) {
        state.all(values);
        line = state.of(line);
        begin = state.of(begin);
        if (state.restoring()) {
            measure(begin, begin);
        }
    }
}
