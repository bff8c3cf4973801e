package dev.sluice.monitor;

import dev.sluice.monitor.dense.Cell;
import dev.sluice.monitor.dense.Engine;
import dev.sluice.monitor.dense.Ring;
import dev.sluice.monitor.formula.Truth;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Judgement;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Judges an obligation in dense time, where an instance is an unbroken stretch of one truth. */
final class DenseAudit extends Audit {

    private final Engine engine;
    private final PieceHistory history;
    private final Looks looks = new Looks();
    private final double reach;
    private final Cell clipped = new Cell();
    private @Nullable Truth previous;
    private boolean ended;
    private boolean pastWindow;
    private double drawnTo = Double.NaN;

    DenseAudit(Claim claim, Obligation obligation, Observation observation) {
        super(claim, obligation, observation);
        this.engine = observation.engine(obligation.formula(), clock);
        this.history = new PieceHistory(observation, clock);
        this.reach = obligation.kind() == Obligation.Kind.SOMEWHERE ? 0 : Obligation.reach(obligation.formula(), true);
    }

    @Override
    double reached() {
        return history.isEmpty() ? Double.NaN : engine.reached();
    }

    @Override
    public void sample(Sample sample) {
        if (observation.controlled() && breach == null) {
            looks.add(sample.time());
        } else if (breach != null && Double.isNaN(breach.nextLook)) {
            breach.nextLook = sample.time();
        }
    }

    @Override
    public void piece(Piece piece) {
        if (!pastWindow) {
            history.add(piece, claim.story == null);
            engine.piece(piece);
            drain();
        }
    }

    @Override
    public void end(boolean whole) {
        ended = true;
        complete = whole && (pastWindow || engine.closed());
        if (!history.isEmpty() && !pastWindow) {
            engine.finish();
            drain();
        }
    }

    private void drain() {
        Ring<Cell> cells = engine.out();
        double decidedTo = Double.NaN;
        for (; !cells.isEmpty() && !pastWindow && !(ended && engine.isAfterRun(cells.head())); cells.dropHead()) {
            Cell cell = cells.head();
            if (cell.begin > obligation.from() && cell.end < obligation.to() - clock.slack(cell.end)) {
                take(cell);
            } else {
                takeWithinWindow(cell);
            }
            decidedTo = cell.end;
        }
        if (!Double.isNaN(decidedTo)) {
            double look = breach == null ? looks.lastBy(decidedTo) : Double.NaN;
            double needed = breach == null || listener != null ? decidedTo - reach : decidedTo;
            history.forgetBefore(look < needed ? look : needed);
        }
    }

    private void takeWithinWindow(Cell cell) {
        double from = obligation.from();
        double to = obligation.to();
        double early = from == 0 ? 0 : clock.slack(from);
        double late = to == 0 || Double.isInfinite(to) ? 0 : clock.slack(to);
        if (cell.instant ? cell.begin > to + late : cell.begin >= to - late && previous != null) {
            pastWindow = cell.end > to + late;
        } else if (cell.instant ? cell.begin >= from - early : cell.end > from + early) {
            double begin = Math.max(cell.begin, Math.min(from, cell.end));
            double end = Math.max(begin, Math.min(cell.end, to));
            if (cell.instant || begin > cell.begin) {
                clipped.instant(begin, cell.truth, cell.margin(begin));
                take(clipped);
            }
            if (end > begin) {
                clipped.stretch(begin, end, cell.truth, cell.margin(begin), cell.margin(end));
                take(clipped);
            }
            pastWindow = cell.end > to + late;
        }
    }

    private void take(Cell cell) {
        if (cell.truth != previous) {
            tally.add(cell.truth, 1);
            if (tally.count(cell.truth) == 1) {
                tally.startsAt(cell.truth, cell.begin, 0);
            }
            previous = cell.truth;
        }
        if (drawn != null && !(cell.instant && cell.begin == drawnTo && cell.first == latest && cell.truth.decided())) {
            boolean decided = cell.truth.decided();
            if (cell.instant || !decided || cell.begin != drawnTo || cell.first != latest) {
                drawn.add(cell.begin, decided ? cell.first : Double.NaN);
            }
            if (!cell.instant) {
                drawn.add(cell.end, decided ? cell.last : Double.NaN);
            }
            drawnTo = decided ? cell.end : Double.NaN;
        }
        if (cell.truth.decided()) {
            tally.margin(cell.first, cell.begin, false);
            tally.margin(cell.last, cell.end, false);
            latest = cell.last;
        }
        if (cell.truth == Truth.FALSE && obligation.kind() != Obligation.Kind.SOMEWHERE) {
            violated(cell);
        } else if (breach != null && cell.truth != Truth.MOOT) {
            breach.over = true;
            if (violating && cell.truth.holds()) {
                violating = false;
                if (listener != null) {
                    double time = Math.min(engine.reached(), cell.begin + horizon);
                    listener.ends(violation(time, history.atDeadline(time)));
                }
            }
        }
    }

    private void violated(Cell cell) {
        if (breach == null || (!violating && listener != null)) {
            Breach found = breachAt(cell);
            breach = breach == null ? found : breach;
            mark(breach);
            if (listener != null) {
                listener.starts(violation(found.time, found.seen));
            }
        }
        violating = true;
        double margin = Math.min(cell.first, cell.last);
        if (!breach.over && margin < breach.margin) {
            breach.margin = margin;
            breach.worst = history.at(cell.last < cell.first ? cell.end : cell.begin, cell.middle());
        }
    }

    private Breach breachAt(Cell cell) {
        double time = cell.begin + horizon;
        List<String> reasons = List.of();
        if (walks()) {
            Explanation.Reason reason = new Explanation(history, wording, engine.reached())
                    .ofViolation(obligation.formula(), new Position(cell.begin, cell.instant ? 0 : 1));
            time = Math.min(time, Math.max(cell.begin, reason.decided()));
            reasons = reason.sentences();
        }
        double inside = cell.middle() + (time - cell.begin);
        Moment start = history.at(cell.begin, cell.begin);
        Moment seen = horizon == 0 ? start : history.atDeadline(time);
        Breach found = new Breach(start, time, seen, cell.instant ? seen : history.at(inside, inside));
        found.reasons = reasons;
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
    Judgement judgement() {
        Judgement judgement = super.judgement();
        OptionalDouble unresolved = engine.unresolvedAt();
        if (breach != null || unresolved.isEmpty()) {
            return judgement;
        }
        return undecided(judgement)
                .saying("From " + Numbers.seconds(unresolved.getAsDouble())
                        + " an expression varies too wildly for all its crossings to be found. Look for a division"
                        + " by nearly zero or a very fast oscillation.");
    }
}
