package dev.sluice.monitor;

import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.monitor.formula.Clock;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.monitor.formula.Truth;
import dev.sluice.plot.Line;
import dev.sluice.plot.Sketch;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Observer;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges one obligation: it feeds an engine, counts the instances, and keeps the witness of the first false one. */
abstract class Audit implements Observer {

    final Claim claim;
    final Obligation obligation;
    final Observation observation;
    final Clock clock;
    final Wording wording;
    final Tally tally = new Tally();
    final double horizon;

    @Nullable
    Breach breach;

    Oracle.@Nullable Listener listener;

    /** Whether a violation has started and not ended. */
    boolean violating;

    /** The margin of the latest instance that has one. */
    double latest = Double.NaN;

    boolean complete;

    /** Where the margin is drawn, if it is. */
    @Nullable
    Line drawn;

    private @Nullable Sketch sketch;

    Audit(Claim claim, Obligation obligation, Observation observation) {
        this.claim = claim;
        this.obligation = obligation;
        this.observation = observation;
        this.clock = observation.clock(obligation.formula());
        this.wording = new Wording(observation);
        this.horizon = obligation.formula().horizon();
    }

    static Audit of(Claim claim, Obligation obligation, Observation observation) {
        return observation.continuous()
                ? new DenseAudit(claim, obligation, observation)
                : new SampledAudit(claim, obligation, observation);
    }

    /** The time up to which the run has been seen, or NaN if nothing has come. */
    abstract double reached();

    final void drawIn(Sketch into) {
        sketch = into;
        drawn = into.margin();
        obligation.terms().forEach(into::reads);
        Term gate = Term.truth(true);
        if (obligation.from() > 0 || Double.isFinite(obligation.to())) {
            gate = Term.of(
                    Operator.AND,
                    Term.of(Operator.AT_LEAST, Term.time(), Term.number(obligation.from())),
                    Term.of(Operator.AT_MOST, Term.time(), Term.number(Math.min(obligation.to(), Double.MAX_VALUE))));
        }
        Formula asked = obligation.formula();
        if (asked instanceof Formula.Implies implies && implies.trigger() instanceof Formula.Atom trigger) {
            gate = Term.of(Operator.AND, gate, trigger.condition());
            asked = implies.response();
        }
        if (obligation.kind() == Obligation.Kind.EVERYWHERE) {
            drawBands(asked, true, gate, into);
        }
    }

    private static void drawBands(Formula formula, boolean truth, Term gate, Sketch into) {
        if (formula instanceof Formula.Atom atom) {
            into.demands(truth ? atom.condition() : Term.of(Operator.NOT, atom.condition()), gate);
        } else if (formula instanceof Formula.Not not) {
            drawBands(not.body(), !truth, gate, into);
        } else if (truth && formula instanceof Formula.And) {
            formula.operands().forEach(operand -> drawBands(operand, true, gate, into));
        }
    }

    /** Marks the first violation in the plot, if there is one. */
    final void mark(Breach first) {
        if (sketch != null) {
            double start = first.start.time();
            sketch.violated(
                    horizon > 0 ? start : first.time,
                    first.time,
                    first.time >= start + horizon - clock.slack(first.time));
        }
    }

    /** Judges all that has come so far. */
    void catchUp() {}

    /** Whether a violation is told by walking down the formula. */
    final boolean walks() {
        return claim.story == null
                && !(obligation.formula() instanceof Formula.Atom || obligation.formula() instanceof Formula.Trend);
    }

    final Violation violation(double time, Moment seen) {
        return new Violation(
                time, observation.scope().snapshot(seen.time(), seen.values(), observation.tolerance()), seen.line());
    }

    Judgement judgement() {
        Judgement judgement = breach != null ? failure(breach) : withoutViolation();
        return obligation.kind() == Obligation.Kind.START
                ? judgement.saying(Wording.quoted(obligation.formula().text())
                        + " is judged at the start of the run only. To ask it at every instant, put always(...) round"
                        + " it.")
                : judgement;
    }

    private Judgement failure(Breach found) {
        double margin = tally.least < 0 ? tally.least : 0;
        Judgement judgement = Judgement.failed(observation.basis(), margin, violation(found.time, found.seen))
                .withPending(tally.count(Truth.PENDING));
        for (String sentence : claim.preface.apply(found.witness(observation.tolerance()))) {
            judgement = judgement.saying(sentence);
        }
        for (String sentence : story(found)) {
            judgement = judgement.saying(sentence);
        }
        if (margin < found.margin
                && Double.isFinite(margin)
                && tally.leastAt > found.start.time()
                && !tally.isLeastPending
                && !Numbers.show(margin).equals(Numbers.show(found.margin))) {
            judgement = judgement.saying("A later violation was worse, with margin " + Numbers.show(margin) + " at "
                    + Numbers.seconds(tally.leastAt + (claim.story == null ? 0 : horizon)) + ".");
        }
        return judgement;
    }

    private List<String> story(Breach found) {
        if (claim.story != null) {
            return claim.story.apply(found);
        } else if (obligation.formula() instanceof Formula.Atom atom) {
            return wording.invariant(atom.condition(), found);
        } else if (obligation.formula() instanceof Formula.Trend trend) {
            return wording.trend(trend, new Formula.Atom(trend.value()).text(), obligation.subject(), found);
        }
        return wording.general(obligation.terms(), found);
    }

    private Judgement withoutViolation() {
        double end = reached();
        if (Double.isNaN(end)) {
            return Judgement.of(Verdict.INCONCLUSIVE, observation.basis(), Double.NaN)
                    .saying("The run is empty, so nothing was checked.");
        }
        Judgement judgement = new Conclusion(obligation, tally, observation.basis(), end).judgement(clock);
        return complete
                ? judgement
                : undecided(judgement)
                        .saying("The run was cut short at " + Numbers.seconds(end) + ", with no violation until then.");
    }

    static Judgement undecided(Judgement judgement) {
        return judgement.verdict() == Verdict.INCONCLUSIVE
                ? judgement
                : Judgement.of(Verdict.INCONCLUSIVE, judgement.basis(), judgement.robustness())
                        .withPending(judgement.pending());
    }
}
