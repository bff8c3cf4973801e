package dev.sluice.monitor;

import dev.sluice.monitor.formula.Clock;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.monitor.formula.Truth;
import dev.sluice.monitor.sampled.Evaluation;
import dev.sluice.monitor.sampled.Outcome;
import dev.sluice.monitor.sampled.Results;
import dev.sluice.monitor.sampled.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The history of a run of samples. */
final class SampleHistory implements History {

    private static final int FEW = 4096;

    final KeptSamples rows;

    private final int width;
    private int most;
    private final Clock clock;
    private final Settings settings;
    private final double reach;
    private final int stepsBack;
    private final IdentityHashMap<Formula, Recollection> byFormula = new IdentityHashMap<>(0);
    private final List<Recollection> recollections = new ArrayList<>();
    private int keptLast;

    SampleHistory(Obligation obligation, Observation observation, Clock clock) {
        this.width = observation.scope().width();
        this.most = Math.max(FEW, MOST_NUMBERS / (width + 3));
        this.rows = new KeptSamples(width, obligation.slots());
        this.clock = clock;
        this.settings = Settings.VERDICTS.withTolerance(observation.tolerance()).readingBetweenRows();
        this.reach = Obligation.reach(obligation.formula(), false);
        this.stepsBack = (int) obligation.formula().parts().count();
        for (Formula operand : obligation.formula().operands()) {
            recollect(operand, looksBackWithoutLimit(obligation.formula()));
        }
    }

    private static boolean looksBackWithoutLimit(Formula formula) {
        return formula instanceof Formula.Timed timed && !timed.isFuture() && Double.isInfinite(timed.to());
    }

    private void recollect(Formula formula, boolean isAskedFarBack) {
        if (!byFormula.containsKey(formula)
                && (isAskedFarBack || formula.parts().anyMatch(SampleHistory::looksBackWithoutLimit))) {
            Recollection recollection = new Recollection(Programs.of(formula, settings), width);
            byFormula.put(formula, recollection);
            recollections.add(recollection);
            formula.operands().forEach(operand -> recollect(operand, looksBackWithoutLimit(formula)));
        }
    }

    /** From now on, keeps only the two ends of a long wait. */
    void keepFew() {
        most = FEW;
        keptLast = Math.min(keptLast, most * 5 / 8);
    }

    /** Whether enough has come since the last forgetting to make another worth its copying. */
    boolean hasGrown() {
        return rows.size() >= 2 * keptLast;
    }

    /** Keeps what is needed for the samples from this number on: for a whole explanation, or else just their values. */
    void forgetBefore(long number, boolean explaining) {
        int oldest = Math.min(rows.indexFrom(number), rows.size() - 1);
        double since = oldest < 0 ? 0 : rows.time(oldest) - reach;
        int count = explaining && reach > 0 ? rows.countBy(since - 2 * clock.slack(since + reach)) : oldest;
        count -= explaining ? stepsBack : 1;
        if (count > 0) {
            for (int i = 0; explaining && i < recollections.size(); i++) {
                recollections.get(i).take(rows, count);
            }
            rows.remove(0, count);
        }
        if (rows.size() > most) {
            rows.remove(most / 4, rows.size() - most / 4);
        }
        keptLast = Math.min(rows.size(), most * 5 / 8);
    }

    @Override
    public Trail trail(Formula formula) {
        Recollection past = byFormula.get(formula);
        long first = past == null ? 0 : past.samples();
        Truth[] truths = new Truth[rows.size()];
        Arrays.fill(truths, Truth.PENDING);
        Results results = new Results() {
            @Override
            public void verdict(long sample, double time, Outcome outcome, double decidedAt) {
                if (sample >= first) {
                    truths[(int) (sample - first)] = outcome.truth();
                }
            }
        };
        Evaluation evaluation = past == null ? Programs.of(formula, settings).start(results) : past.resume(results);
        rows.replay(evaluation, 0, rows.size());
        evaluation.finish();
        List<Trail.Span> spans = past == null ? new ArrayList<>() : past.spans();
        spans.sort(Comparator.comparingLong(span -> span.first().rank()));
        for (int i = 0, begin = 0; i < truths.length; i++) {
            if (i + 1 == truths.length || truths[i + 1] != truths[i]) {
                Position start = rows.point(begin);
                Trail.Span before = spans.isEmpty() ? null : spans.get(spans.size() - 1);
                if (before != null
                        && before.truth() == truths[i]
                        && before.last().rank() + 1 == start.rank()) {
                    start = spans.remove(spans.size() - 1).first();
                }
                spans.add(new Trail.Span(start, rows.point(i), truths[i]));
                begin = i + 1;
            }
        }
        return new Trail(spans, this);
    }

    /** The sample with this number, if it is kept. */
    @Nullable
    Moment find(long number) {
        int index = rows.indexFrom(number);
        if (index < rows.size() && rows.number(index) == number) {
            return rows.moment(index);
        }
        return recollections.stream()
                .map(recollection -> recollection.moment(number))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    @Override
    public Moment at(Position point) {
        Moment moment = find(point.rank());
        return moment == null ? Moment.unknown(point.time(), width) : moment;
    }

    @Override
    public Moment inside(Trail.Span span) {
        return at(span.first());
    }

    @Override
    public boolean isBefore(Position a, Position b) {
        return a.rank() < b.rank();
    }

    @Override
    public Position opening(Position point, double seconds) {
        if (seconds == 0 || seconds == Double.NEGATIVE_INFINITY) {
            return seconds == 0 ? point : new Position(0, -1);
        }
        double time = point.time() + seconds;
        int index = rows.countBy(Math.nextDown(time - clock.slack(time)));
        return index < rows.size() ? rows.point(index) : new Position(time, Long.MAX_VALUE);
    }

    /** A future window of no length takes in the later samples of the same time; a past one is closed by -0.0. */
    @Override
    public Position closing(Position point, double seconds) {
        if (Double.compare(seconds, -0.0) == 0) {
            return point;
        }
        double time = point.time() + seconds;
        int index = rows.countBy(time + clock.slack(time)) - 1;
        return index >= 0 ? rows.point(index) : new Position(time, rows.number(0) - 1);
    }

    @Override
    public Position beside(Position point, int side) {
        Moment moment = find(point.rank() + side);
        return new Position(moment == null ? point.time() : moment.time(), point.rank() + side);
    }

    @Override
    public String name(Position point) {
        return Wording.when(point.time(), at(point).line());
    }

    @Override
    public boolean hasGap() {
        return rows.number(rows.size() - 1) - rows.number(0) >= rows.size();
    }

    void save(DataOutput out) throws IOException {
        rows.save(out);
        for (Recollection recollection : recollections) {
            recollection.save(out);
        }
    }

    void restore(DataInput in) throws IOException {
        rows.restore(in);
        for (Recollection recollection : recollections) {
            recollection.restore(in);
        }
    }
}
