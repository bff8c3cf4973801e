package dev.sluice.plot;

import dev.sluice.expression.Crossings;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One term, followed along samples or along dense output: a number as a line, and anything else as a strip. */
final class Channel {
    /** A chord may be off the curve by this share of the range seen so far. */
    private static final double FIT = 5e-4;

    private static final int MOST_CHORDS = 48;
    private static final int DERIVED_CHORDS = 6;
    private static final int HALVINGS = 30;
    private static final double INSET = 1e-7;
    private static final int REMEMBERED = 64;

    final Term term;
    final Line line;
    final Ribbon ribbon;
    final boolean numeric;

    private final Tolerance tolerance;
    private final Evaluator evaluator;
    private final int slot;
    private final int[] slots;
    private final double[] row;
    private final double[] codes;
    private final long[] masks;
    private @Nullable Crossings crossings;
    private double lastTime = Double.NaN;
    private double last = Double.NaN;
    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;

    Channel(Term term, int width, Tolerance tolerance, Focus focus) {
        this.term = term;
        this.tolerance = tolerance;
        line = new Line(focus);
        ribbon = new Ribbon(focus);
        numeric = term.type().kind() == Type.Kind.NUMBER;
        evaluator = Evaluator.of(term, tolerance);
        slot = term.bare() instanceof Term.Slot own ? own.index() : -1;
        slots = term.slots().stream().toArray();
        row = new double[width];
        codes = new double[REMEMBERED];
        masks = new long[REMEMBERED];
        Arrays.fill(codes, Double.NaN);
    }

    void sample(double time, double[] values) {
        double value = slot >= 0 ? values[slot] : evaluator.at(time, values);
        if (numeric) {
            line.add(time, value);
        } else if (value != last) {
            change(time, value);
        }
    }

    private void change(double time, double value) {
        last = value;
        int place = (int) ((long) value & (REMEMBERED - 1));
        if (!Double.isNaN(value) && codes[place] != value) {
            codes[place] = value;
            masks[place] = ribbon.mask(term.type().show(value));
        }
        ribbon.add(time, Double.isNaN(value) ? Ribbon.GAP : masks[place]);
    }

    void piece(Piece piece) {
        double begin = piece.begin();
        double end = piece.end();
        point(begin, at(piece, begin));
        if (piece.closed()) {
            return;
        }
        if (slot < 0 && (term.readsTime() || varies(piece))) {
            derived(piece);
        } else if (numeric) {
            if (slot >= 0 && piece.degree(slot) > 1) {
                polynomial(piece);
            }
            point(end, at(piece, end));
        }
    }

    private boolean varies(Piece piece) {
        for (int each : slots) {
            if (piece.degree(each) > 0) {
                return true;
            }
        }
        return false;
    }

    private void polynomial(Piece piece) {
        double length = piece.end() - piece.begin();
        double rise = Math.abs(piece.coefficient(slot, 1)) * length;
        double turn = 0;
        double bend = 0;
        double power = length;
        for (int k = 2; k <= piece.degree(slot); k++) {
            power *= length;
            double part = k * Math.abs(piece.coefficient(slot, k)) * power;
            turn += part;
            bend += (k - 1) * part;
        }
        double allowed = 8 * FIT * Math.max(greatest - least, Math.abs(piece.value(slot, piece.end()) - last));
        if (rise < turn || bend > allowed) {
            int chords = (int) Math.min(MOST_CHORDS, Math.ceil(Math.sqrt(bend / allowed)));
            curve(piece, piece.begin(), piece.end(), Math.max(1, chords), rise < turn);
        }
    }

    /** Between its cuts a term neither jumps nor turns, and is constant if it is no number. */
    private void derived(Piece piece) {
        if (crossings == null) {
            crossings = new Crossings(List.of(term), tolerance);
        }
        int cuts = crossings.cut(piece);
        for (int i = 1; i < cuts; i++) {
            double from = crossings.time(i - 1);
            double to = crossings.time(i);
            double inset = (to - from) * INSET;
            if (!numeric) {
                point(from, at(piece, from + (to - from) / 2));
            } else if (to > from) {
                point(from, limit(piece, from, inset));
                curve(piece, from + inset, to - inset, line.count() < Line.MOST_POINTS ? DERIVED_CHORDS : 2, false);
                point(to, limit(piece, to, -inset));
            }
        }
    }

    /** The value at a cut, unless it jumps there. */
    private double limit(Piece piece, double cut, double inset) {
        double there = at(piece, cut);
        double near = at(piece, cut + inset);
        return Math.abs(there - near) <= 4 * Math.abs(near - at(piece, cut + 2 * inset)) ? there : near;
    }

    /** Adds the points strictly between two times: the ends of equal chords, and each peak. */
    private void curve(Piece piece, double from, double to, int chords, boolean mayTurn) {
        double step = (to - from) / chords;
        double nudge = step * 1e-5;
        double before = mayTurn ? at(piece, from + nudge) - at(piece, from) : 0;
        for (int i = 1; i <= chords; i++) {
            double time = i == chords ? to : from + i * step;
            double value = at(piece, time);
            double after = mayTurn ? value - at(piece, time - nudge) : 0;
            if (before * after < 0) {
                double peak = peak(piece, time - step, time - nudge, nudge, before);
                point(peak, at(piece, peak));
            }
            before = after;
            if (i < chords) {
                point(time, value);
            }
        }
    }

    private double peak(Piece piece, double from, double to, double nudge, double slope) {
        double low = from;
        double high = to;
        for (int i = 0; i < HALVINGS && high - low > nudge; i++) {
            double middle = low + (high - low) / 2;
            if ((at(piece, middle + nudge) - at(piece, middle)) * slope > 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private double at(Piece piece, double time) {
        if (slot >= 0) {
            return piece.value(slot, time);
        }
        for (int each : slots) {
            row[each] = piece.value(each, time);
        }
        return evaluator.at(time, row);
    }

    private void point(double time, double value) {
        if (!numeric) {
            if (value != last) {
                change(time, value);
            }
        } else if (!(time <= lastTime && Math.abs(value - last) <= 1e-12 * Math.abs(value))) {
            lastTime = time < lastTime ? lastTime : time;
            last = value;
            least = value < least ? value : least;
            greatest = value > greatest ? value : greatest;
            line.add(lastTime, value);
        }
    }
}
