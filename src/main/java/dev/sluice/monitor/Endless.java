package dev.sluice.monitor;

import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.monitor.formula.Clock;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.monitor.formula.Truth;
import dev.sluice.monitor.sampled.Evaluation;
import dev.sluice.monitor.sampled.Program;
import dev.sluice.monitor.sampled.Results;
import dev.sluice.monitor.sampled.Settings;
import dev.sluice.monitor.sampled.Waiting;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What an audit needs for a future operator with no deadline. A short run is kept, for the margin of each instance. A
 * long one has only the margin of the whole obligation, and its waiting instances are summarised.
 */
final class Endless {
    /** How many samples are kept where there is a summary to go on with, on a stream without one, and otherwise. */
    private static final int SHORT_RUN = 1 << 14;

    static final int MOST_ON_A_STREAM = 1 << 16;
    private static final int MOST = 1 << 20;
    private static final int MOST_OPERATORS = 3;

    final @Nullable Waiting waiting;

    /** The margins of the instances, while the run is short. */
    @Nullable
    Evaluation margins;

    /** Whether instances were given up while they waited. */
    boolean abandoned;

    private final Program each;
    private final @Nullable Program whole;
    private final Results audit;
    private @Nullable Evaluation opening;
    private double margin = Double.NaN;
    private final Results ofWhole = new Results() {
        @Override
        public void margin(long sample, double time, double found) {
            margin = found;
        }
    };

    Endless(Obligation obligation, Clock clock, Program verdicts, Settings settings, Results audit) {
        this.audit = audit;
        this.waiting = Waiting.of(verdicts).orElse(null);
        this.each = Programs.of(obligation.formula(), settings);
        this.margins = each.start(audit);
        this.whole = operators(obligation.formula()) <= MOST_OPERATORS
                ? Programs.withOpeningMargin(whole(obligation, clock), settings)
                : null;
        this.opening = whole == null ? null : whole.start(ofWhole);
    }

    /** How many operators have no deadline, or too many if one is where an opening margin must keep samples for it. */
    private static int operators(Formula formula) {
        if (Double.isFinite(formula.horizon())) {
            return 0;
        }
        int inner = formula.operands().stream().mapToInt(Endless::operators).sum();
        if (formula instanceof Formula.Timed timed) {
            return inner
                    + (timed.isFuture() && timed.from() == 0 && Double.isInfinite(timed.to()) ? 1 : MOST_OPERATORS + 1);
        }
        boolean plain = formula instanceof Formula.Not
                || formula instanceof Formula.And
                || formula instanceof Formula.Or
                || formula instanceof Formula.Implies;
        return plain ? inner : MOST_OPERATORS + 1;
    }

    /** The obligation as one formula at the start, with its window as a condition on the time. */
    private static Formula whole(Obligation obligation, Clock clock) {
        double from = obligation.from();
        double to = obligation.to();
        Term inside = Term.of(
                Operator.AND,
                Term.of(Operator.AT_LEAST, Term.time(), Term.number(from - clock.slack(from))),
                Term.of(Operator.AT_MOST, Term.time(), Term.number(Math.min(to + clock.slack(to), Double.MAX_VALUE))));
        Formula window = new Formula.Atom(Term.of(Operator.IF, inside, Term.truth(true), Term.truth(false)), "in time");
        return switch (obligation.kind()) {
            case START -> obligation.formula();
            case EVERYWHERE ->
                new Formula.Always(0, Double.POSITIVE_INFINITY, new Formula.Implies(window, obligation.formula()));
            case SOMEWHERE ->
                new Formula.Eventually(0, Double.POSITIVE_INFINITY, new Formula.And(window, obligation.formula()));
        };
    }

    /** How many samples make a run long. */
    int limit(boolean stream) {
        return waiting != null ? SHORT_RUN : stream ? MOST_ON_A_STREAM : MOST;
    }

    boolean isLong() {
        return margins == null;
    }

    void sample(double time, double[] values) {
        if (opening != null) {
            opening.sample(time, values);
        }
    }

    /** Ends the run. The margin of a long one goes straight into the tally. */
    void finish(Tally tally) {
        if (margins != null) {
            margins.finish();
        } else if (opening != null) {
            opening.finish();
            tally.least = margin;
            tally.greatest = margin;
            tally.isLeastPending = tally.has(Truth.PENDING);
            tally.leastAt = tally.firstTime(Truth.PENDING);
            tally.greatestAt = Double.NaN;
        }
    }

    /** The judgement, with what the length of the run has cost it. */
    Judgement qualify(Judgement found) {
        Judgement said = found;
        if (isLong() && Double.isNaN(margin)) {
            Judgement bare = found.violation()
                    .map(violation -> Judgement.failed(found.basis(), Double.NaN, violation))
                    .orElseGet(() -> Judgement.of(found.verdict(), found.basis(), Double.NaN))
                    .withVacuous(found.vacuous())
                    .withPending(found.pending());
            said = found.explanation().stream()
                    .reduce(bare, Judgement::saying, (a, b) -> b)
                    .saying("The run is too long for the margin of a future operator with no deadline. Give it bounds"
                            + " to get one.");
        }
        return abandoned
                ? said.withVerdict(said.verdict().worst(Verdict.INCONCLUSIVE))
                        .withVacuous(false)
                        .saying("Instances that waited for over " + MOST_ON_A_STREAM + " samples were given up. Give"
                                + " each future operator a deadline.")
                : said;
    }

    void save(DataOutput out) throws IOException {
        out.writeBoolean(abandoned);
        SavedOracle.writeBytes(margins == null ? new byte[0] : margins.save(), out);
        SavedOracle.writeBytes(opening == null ? new byte[0] : opening.save(), out);
        SavedOracle.writeBytes(waiting == null ? new byte[0] : waiting.save(), out);
    }

    void restore(DataInput in) throws IOException {
        abandoned = in.readBoolean();
        byte[] saved = SavedOracle.readBytes(in);
        margins = saved.length == 0 ? null : each.restore(saved, audit);
        saved = SavedOracle.readBytes(in);
        opening = whole == null ? null : whole.restore(saved, ofWhole);
        saved = SavedOracle.readBytes(in);
        if (waiting != null) {
            waiting.restore(saved);
        }
    }
}
