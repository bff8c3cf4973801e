package dev.sluice.monitor;

import dev.sluice.monitor.formula.Clock;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.monitor.formula.Truth;
import dev.sluice.text.Numbers;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;

/**
 * The verdict on a run that shows no violation: a pass, a vacuous pass, or inconclusive with what would settle it.
 *
 * @param end the time at which the run ends
 */
record Conclusion(Obligation obligation, Tally tally, Basis basis, double end) {

    Judgement judgement(Clock clock) {
        if (obligation.kind() == Obligation.Kind.SOMEWHERE) {
            return somewhere();
        }
        double last = Double.isFinite(obligation.to()) ? obligation.to() : obligation.from();
        if (end < last - clock.slack(last)) {
            return Audit.undecided(
                            tally.has(Truth.MISSING)
                                    ? everywhere()
                                    : everywhere().withVerdict(Verdict.PASS))
                    .withPending(Math.max(1, tally.count(Truth.PENDING)))
                    .saying(Wording.quoted(obligation.formula().text()) + " must hold " + window()
                            + ", but the run ends at " + Numbers.seconds(end) + ", with no violation until then. A run"
                            + " that reaches " + Numbers.seconds(last) + " would settle it.");
        }
        if (tally.isEmpty()) {
            return Judgement.of(Verdict.INCONCLUSIVE, basis, Double.POSITIVE_INFINITY)
                    .saying("Nothing was checked: there is no sample " + window()
                            + ". Denser samples would settle it.");
        }
        Judgement judgement = everywhere();
        return judgement.verdict() == Verdict.PASS && judgement.robustness() < 0
                ? judgement.saying("The margin is negative only because it counts the instance at "
                        + Numbers.seconds(tally.leastAt) + ", which is still pending, as far as it was seen.")
                : judgement;
    }

    private String window() {
        return "from " + Numbers.seconds(obligation.from())
                + (Double.isFinite(obligation.to()) ? " to " + Numbers.seconds(obligation.to()) : " on");
    }

    /** For a formula that must hold at every instance. */
    private Judgement everywhere() {
        double margin = tally.least <= 0 && !tally.isLeastPending ? 0 : tally.least;
        long pending = tally.count(Truth.PENDING);
        Judgement open = Judgement.of(Verdict.INCONCLUSIVE, basis, margin).withPending(pending);
        double horizon = obligation.formula().horizon();
        if (tally.has(Truth.MISSING)) {
            return open.saying(missing());
        }
        if (tally.has(Truth.UNSAMPLED) && !isResponse()) {
            return open.saying("At " + tally.first(Truth.UNSAMPLED) + ", "
                    + Wording.quoted(obligation.formula().text())
                    + " depends on an instant between two samples that disagree. A sampling period that divides its"
                    + " bounds would settle it.");
        }
        if (tally.has(Truth.UNSAMPLED)) {
            return open.saying(subject() + " held at " + tally.first(Truth.UNSAMPLED) + ", but no sample falls at "
                    + Numbers.seconds(tally.firstTime(Truth.UNSAMPLED) + horizon)
                    + " and those on either side disagree. A sampling period that divides " + Numbers.seconds(horizon)
                    + " would settle it; or say \"within\".");
        }
        if (tally.has(Truth.UNRESOLVED)) {
            return open;
        }
        Judgement pass = open.withVerdict(Verdict.PASS);
        if (tally.has(Truth.TRUE)) {
            return pass;
        }
        if (pending > 0 && !(isResponse() && Double.isFinite(horizon))) {
            double enough = tally.firstTime(Truth.PENDING) + horizon;
            return open.saying("At " + tally.first(Truth.PENDING) + ", "
                    + Wording.quoted(obligation.formula().text())
                    + " depends on what comes after the end of the run at " + Numbers.seconds(end) + ". "
                    + (Double.isInfinite(enough)
                            ? "It has no deadline: run for longer, or give its operators bounds."
                            : enough > end
                                    ? "A run that reaches " + Numbers.seconds(enough) + " would settle it."
                                    : "A longer run would settle it."));
        }
        if (pending > 0) {
            return open.saying(subject() + " first held at " + tally.first(Truth.PENDING) + ", and its deadline at "
                    + Numbers.seconds(tally.firstTime(Truth.PENDING) + horizon) + " is after the end of the run at "
                    + Numbers.seconds(end) + ". A run that reaches the deadline would settle it.");
        }
        if (tally.has(Truth.MOOT)) {
            return open.saying("Nothing was checked: " + subject()
                    + (obligation.formula() instanceof Formula.Trend
                            ? " was never seen to hold for longer than an instant."
                            : " was never seen to hold, and was missing or undecided at " + tally.first(Truth.MOOT)
                                    + "."));
        }
        return pass.withVacuous(true).saying(subject() + " never held, so nothing was checked.");
    }

    /** For a formula that must hold at some instant. With no deadline, the end of a run cannot refute it. */
    private Judgement somewhere() {
        if (tally.hasHeld()) {
            return Judgement.of(Verdict.PASS, basis, tally.greatest <= 0 ? 0 : tally.greatest);
        }
        double margin = tally.greatest >= 0 ? 0 : tally.greatest;
        String nearest = Double.isFinite(margin) && !Double.isNaN(tally.greatestAt)
                ? " It came nearest at " + Numbers.seconds(tally.greatestAt) + ", with margin " + Numbers.show(margin)
                        + "."
                : "";
        Judgement open = Judgement.of(Verdict.INCONCLUSIVE, basis, margin)
                .withPending(1)
                .saying(subject() + " had not held by the end of the run at " + Numbers.seconds(end) + "." + nearest)
                .saying("With no deadline it may still come. Run for longer, or set one"
                        + (obligation.formula() instanceof Formula.Atom
                                ? ": within " + Numbers.seconds(end) + " " + obligation.subject() + "."
                                : ", as in eventually[0:10]."));
        return tally.has(Truth.MISSING) ? open.saying(missing()) : open;
    }

    /** Whether it is a trigger in the present with one window after it. */
    private boolean isResponse() {
        return obligation.formula() instanceof Formula.Implies implies
                && !implies.trigger().looksAhead()
                && implies.response() instanceof Formula.Timed window
                && window.operands().stream().noneMatch(Formula::looksAhead);
    }

    private String subject() {
        return Wording.quoted(obligation.subject());
    }

    private String missing() {
        long more = tally.count(Truth.MISSING) - 1;
        return "A value that is needed to judge " + tally.first(Truth.MISSING) + " is missing or not a number"
                + (more > 0 ? ", and so it is for " + more + " more" : "") + ". Complete data would settle it.";
    }
}
