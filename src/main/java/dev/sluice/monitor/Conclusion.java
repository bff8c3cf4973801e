package dev.sluice.monitor;

import dev.sluice.monitor.formula.Formula;
import dev.sluice.text.Numbers;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;

/**
 * The verdict on a run that shows no violation: a pass, a vacuous pass, or inconclusive with what would settle it.
 *
 * @param end the time at which the run ends
 */
record Conclusion(Claim claim, Tally tally, Basis basis, double end) {

    /** For a formula that must hold at every instant. */
    Judgement everywhere() {
        double margin = tally.least <= 0 ? 0 : tally.least;
        long pending = tally.count(Truth.PENDING);
        Judgement open = Judgement.of(Verdict.INCONCLUSIVE, basis, margin).withPending(pending);
        double horizon = claim.formula().horizon();
        if (tally.has(Truth.MISSING)) {
            return open.saying(missing());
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
        if (pending > 0) {
            return open.saying(subject() + " first held at " + tally.first(Truth.PENDING) + ", and its deadline at "
                    + Numbers.seconds(tally.firstTime(Truth.PENDING) + horizon) + " is after the end of the run at "
                    + Numbers.seconds(end) + ". A run that reaches the deadline would settle it.");
        }
        if (tally.has(Truth.MOOT)) {
            return open.saying("Nothing was checked: " + subject()
                    + (claim.formula() instanceof Formula.Trend
                            ? " was never seen to hold for longer than an instant."
                            : " was never seen to hold, and was missing at " + tally.first(Truth.MOOT) + "."));
        }
        return pass.withVacuous(true).saying(subject() + " never held, so nothing was checked.");
    }

    /** For a formula that must hold at some instant. With no deadline, the end of a run cannot refute it. */
    Judgement somewhere() {
        if (tally.has(Truth.TRUE)) {
            return Judgement.of(Verdict.PASS, basis, tally.greatest <= 0 ? 0 : tally.greatest);
        }
        double margin = tally.greatest >= 0 ? 0 : tally.greatest;
        String nearest = Double.isFinite(margin)
                ? " It came nearest at " + Numbers.seconds(tally.greatestAt) + ", with margin " + Numbers.show(margin)
                        + "."
                : "";
        Judgement open = Judgement.of(Verdict.INCONCLUSIVE, basis, margin)
                .withPending(1)
                .saying(subject() + " had not held by the end of the run at " + Numbers.seconds(end) + "." + nearest)
                .saying("With no deadline it may still come. Run for longer, or set one: whenever t == 0, "
                        + claim.subject() + " within " + Numbers.seconds(end) + ".");
        return tally.has(Truth.MISSING) ? open.saying(missing()) : open;
    }

    private String subject() {
        return Wording.quoted(claim.subject());
    }

    private String missing() {
        long more = tally.count(Truth.MISSING) - 1;
        return "A value that is needed to judge " + tally.first(Truth.MISSING) + " is missing or not a number"
                + (more > 0 ? ", and so it is for " + more + " more" : "") + ". Complete data would settle it.";
    }
}
