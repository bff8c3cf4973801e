package dev.sluice.monitor;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Tolerance;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What is known of the first unbroken stretch of time on which a formula is false. */
final class Breach {

    /** Where it starts. For an obligation with a deadline, this is the trigger. */
    final Moment start;

    /** When the violation counts: the moment that decides it. */
    final double time;

    /** The signals then, or at the last sample by then. */
    final Moment seen;

    /** Like {@link #seen}, but surely among the bad times, of which that may be only the infimum. */
    final Moment inside;

    /** The sample or the left limit before the start. */
    @Nullable
    Moment before;

    /** The sample after {@link #seen}. */
    @Nullable
    Moment after;

    /** The controller's last look. */
    @Nullable
    Moment look;

    /** The general explanation, where the formula has more to it than one condition. */
    List<String> reasons = List.of();

    double nextLook = Double.NaN;
    Moment worst;
    double margin = Double.POSITIVE_INFINITY;
    boolean over;

    Breach(Moment start, double time, Moment seen, Moment inside) {
        this.start = start;
        this.time = time;
        this.seen = seen;
        this.inside = inside;
        this.worst = seen;
    }

    Witness witness(Tolerance tolerance) {
        return new Witness() {
            @Override
            public double time() {
                return time;
            }

            @Override
            public double worstTime() {
                return worst.time();
            }

            @Override
            public double margin() {
                return margin;
            }

            @Override
            public double atWorst(Term term) {
                return at(term, worst);
            }

            private double at(Term term, Moment moment) {
                return Evaluator.of(term, tolerance).at(moment.time(), moment.values());
            }
        };
    }

    /** Saves a breach on samples, or that there is none. */
    static void write(@Nullable Breach breach, DataOutput out) throws IOException {
        Moment.write(breach == null ? null : breach.start, out);
        if (breach != null) {
            out.writeDouble(breach.time);
            for (Moment moment : Arrays.asList(breach.seen, breach.worst, breach.before, breach.after)) {
                Moment.write(moment, out);
            }
            out.writeDouble(breach.margin);
            out.writeBoolean(breach.over);
            SavedOracle.writeText(String.join("\n", breach.reasons), out);
        }
    }

    static @Nullable Breach read(DataInput in, int width) throws IOException {
        Moment start = Moment.read(in, width);
        if (start == null) {
            return null;
        }
        double time = in.readDouble();
        Moment seen = Objects.requireNonNull(Moment.read(in, width));
        Breach breach = new Breach(start, time, seen, seen);
        breach.worst = Objects.requireNonNull(Moment.read(in, width));
        breach.before = Moment.read(in, width);
        breach.after = Moment.read(in, width);
        breach.margin = in.readDouble();
        breach.over = in.readBoolean();
        breach.reasons = SavedOracle.readText(in).lines().toList();
        return breach;
    }
}
