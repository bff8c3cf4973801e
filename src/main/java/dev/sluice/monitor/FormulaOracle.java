package dev.sluice.monitor;

import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Judges a claim: it feeds the engine, counts the cells that come out, and keeps the witness of the first false one. */
final class FormulaOracle implements Oracle {

    private final Claim claim;
    private final Observation observation;
    private final boolean dense;
    private final double horizon;
    private final Clock clock;
    private final Engine engine;
    private final History history;
    private final Tally tally;
    private final Misspellings misspellings;
    private final Looks looks = new Looks();
    private @Nullable Breach breach;
    private long row;
    private boolean ended;
    private boolean complete;

    FormulaOracle(Claim claim, Observation observation) {
        this.claim = claim;
        this.observation = observation;
        this.dense = observation.continuous();
        this.horizon = claim.formula().horizon();
        this.clock = Clock.of(claim.formula(), observation);
        this.engine = new Engine(claim.formula(), observation, clock);
        this.history = new History(observation.scope().width(), clock);
        this.tally = new Tally(dense);
        this.misspellings = new Misspellings(claim.terms());
    }

    @Override
    public void sample(Sample sample) {
        if (!dense) {
            misspellings.see(sample.time(), sample.values());
            history.add(sample);
            engine.sample(sample);
            drain();
        } else if (observation.controlled() && breach == null) {
            looks.add(sample.time());
        } else if (breach != null && Double.isNaN(breach.nextLook)) {
            breach.nextLook = sample.time();
        }
    }

    @Override
    public void piece(Piece piece) {
        if (dense) {
            history.add(piece);
            engine.piece(piece);
            drain();
        }
    }

    @Override
    public void end(boolean whole) {
        ended = true;
        complete = whole && (!dense || engine.closed());
        if (!history.isEmpty()) {
            engine.finish();
            drain();
        }
    }

    private void drain() {
        Ring<Cell> cells = engine.out();
        double decidedTo = Double.NaN;
        for (; !cells.isEmpty() && !(ended && engine.isAfterRun(cells.head())); cells.dropHead()) {
            Cell cell = cells.head();
            if (!dense && !tally.has(cell.truth)) {
                tally.startsOnLine(cell.truth, history.row(row).line());
            }
            tally.add(cell);
            if (cell.truth == Truth.FALSE && claim.everywhere()) {
                violated(cell);
            } else if (breach != null && !(dense && cell.truth == Truth.MOOT)) {
                breach.over = true;
            }
            decidedTo = cell.end;
            row++;
        }
        if (!dense) {
            history.forgetRowsBefore(row - 1);
        } else if (!Double.isNaN(decidedTo)) {
            double look = breach == null ? looks.lastBy(decidedTo) : Double.NaN;
            history.forgetPiecesBefore(look < decidedTo ? look : decidedTo);
        }
    }

    private void violated(Cell cell) {
        if (breach == null) {
            breach = dense ? onPieces(cell) : onSamples(cell);
        }
        double margin = Math.min(cell.first, cell.last);
        if (!breach.over && margin < breach.margin) {
            breach.margin = margin;
            if (horizon == 0) {
                breach.worst = dense
                        ? history.at(cell.last < cell.first ? cell.end : cell.begin, cell.middle())
                        : history.row(row);
            }
        }
    }

    private Breach onSamples(Cell cell) {
        double time = cell.begin + horizon;
        long seenRow = horizon == 0 ? row : history.lastRowBy(time, row);
        Moment seen = history.row(seenRow);
        Breach found = new Breach(history.row(row), time, seen, seen);
        found.before = history.hasRow(row - 1) ? history.row(row - 1) : null;
        found.after = history.hasRow(seenRow + 1) ? history.row(seenRow + 1) : null;
        return found;
    }

    private Breach onPieces(Cell cell) {
        double time = cell.begin + horizon;
        double inside = cell.middle() + horizon;
        Moment start = history.at(cell.begin, cell.begin);
        Moment seen = horizon == 0 ? start : history.atDeadline(time);
        Breach found = new Breach(start, time, seen, cell.instant ? seen : history.at(inside, inside));
        found.before = cell.begin > 0 ? history.at(cell.begin, Math.nextDown(cell.begin)) : null;
        double by = time + clock.slack(time);
        double look = looks.lastBy(by);
        if (!Double.isNaN(look)) {
            found.look = history.atDeadline(look);
            found.nextLook = looks.firstAfter(by);
        }
        return found;
    }

    @Override
    public Judgement judgement() {
        Judgement judgement = breach != null ? failure(breach) : withoutViolation();
        for (String doubt : misspellings.doubts()) {
            judgement = judgement
                    .withVerdict(judgement.verdict().worst(Verdict.INCONCLUSIVE))
                    .withVacuous(false)
                    .saying(doubt);
        }
        return judgement;
    }

    private Judgement failure(Breach found) {
        Map<String, Object> values =
                observation.scope().snapshot(found.seen.time(), found.seen.values(), observation.tolerance());
        double margin = tally.least < 0 ? tally.least : 0;
        Judgement judgement = Judgement.failed(
                        observation.basis(), margin, new Violation(found.time, values, found.seen.line()))
                .withPending(tally.count(Truth.PENDING));
        for (String sentence : claim.story().apply(found)) {
            judgement = judgement.saying(sentence);
        }
        if (margin < found.margin
                && Double.isFinite(margin)
                && !Numbers.show(margin).equals(Numbers.show(found.margin))) {
            judgement = judgement.saying("A later violation was worse, with margin " + Numbers.show(margin) + " at "
                    + Numbers.seconds(tally.leastAt + horizon) + ".");
        }
        return judgement;
    }

    private Judgement withoutViolation() {
        if (history.isEmpty()) {
            return Judgement.of(Verdict.INCONCLUSIVE, observation.basis(), Double.NaN)
                    .saying("The run is empty, so nothing was checked.");
        }
        Conclusion conclusion = new Conclusion(claim, tally, observation.basis(), engine.reached());
        Judgement judgement = claim.everywhere() ? conclusion.everywhere() : conclusion.somewhere();
        OptionalDouble unresolved = engine.unresolvedAt();
        if (unresolved.isPresent()) {
            judgement = undecided(judgement)
                    .saying("From " + Numbers.seconds(unresolved.getAsDouble())
                            + " an expression varies too wildly for all its crossings to be found. Look for a division"
                            + " by nearly zero or a very fast oscillation.");
        }
        return complete
                ? judgement
                : undecided(judgement)
                        .saying("The run was cut short at " + Numbers.seconds(engine.reached())
                                + ", with no violation until then.");
    }

    private static Judgement undecided(Judgement judgement) {
        return judgement.verdict() == Verdict.INCONCLUSIVE
                ? judgement
                : Judgement.of(Verdict.INCONCLUSIVE, judgement.basis(), judgement.robustness())
                        .withPending(judgement.pending());
    }
}
