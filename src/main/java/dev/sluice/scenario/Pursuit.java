package dev.sluice.scenario;

import dev.sluice.search.Evaluation;
import dev.sluice.search.Point;
import dev.sluice.text.Numbers;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Follows one Then through the runs of a search, and keeps the run that tells most about it. */
final class Pursuit {
    /** What a run showed, the most telling first. */
    private enum Showing {
        ERROR,
        VIOLATED,
        UNDECIDED,
        HELD,
        VACUOUS
    }

    private record Witness(int run, Point point, Judgement judgement, Showing showing) {}

    private final boolean expectsViolation;
    private @Nullable Witness best;
    private int undecided;

    Pursuit(Clause clause) {
        this.expectsViolation = ExpectedViolation.isStatedBy(clause.step());
    }

    boolean expectsViolation() {
        return expectsViolation;
    }

    /** Whether some run has shown the violation that is sought. */
    boolean found() {
        return best != null && best.showing() == Showing.VIOLATED;
    }

    /** Whether the search has nothing more to learn, whatever the other requirements. */
    boolean endsTheSearch() {
        return found() && !expectsViolation;
    }

    /** Safe on any thread. */
    Evaluation.Score score(Judgement judgement) {
        return new Evaluation.Score(
                showing(judgement) == Showing.VIOLATED, judgement.robustness(), judgement.conjuncts());
    }

    private Showing showing(Judgement judgement) {
        return switch (judgement.verdict()) {
            case ERROR -> Showing.ERROR;
            case INCONCLUSIVE -> Showing.UNDECIDED;
            case FAIL -> expectsViolation ? Showing.HELD : Showing.VIOLATED;
            case PASS -> expectsViolation ? Showing.VIOLATED : judgement.vacuous() ? Showing.VACUOUS : Showing.HELD;
        };
    }

    void see(int run, Point point, Judgement judgement) {
        Showing showing = showing(judgement);
        undecided += showing == Showing.UNDECIDED ? 1 : 0;
        if (best == null
                || showing.compareTo(best.showing()) < 0
                || (showing == best.showing()
                        && showing.compareTo(Showing.HELD) >= 0
                        && Double.compare(
                                        judgement.robustness(), best.judgement().robustness())
                                < 0)) {
            best = new Witness(run, point, judgement, showing);
        }
    }

    /** The run that the scenario's report should show for this requirement's sake, unless it held in all. */
    Optional<Point> trouble() {
        return Optional.ofNullable(best)
                .filter(witness -> witness.showing().compareTo(Showing.HELD) < 0)
                .map(Witness::point);
    }

    /**
     * The verdict over all runs.
     *
     * @param shown the judgement of the run that the report shows
     * @param cutShort whether something else ended the search
     */
    Judgement conclusion(Judgement shown, int runs, boolean cutShort, ScenarioSpace space) {
        Witness witness = Objects.requireNonNull(best);
        boolean troubled = witness.showing().compareTo(Showing.HELD) < 0;
        if (showing(shown).compareTo(troubled ? witness.showing() : Showing.UNDECIDED) <= 0) {
            return showing(shown) == Showing.UNDECIDED ? counted(shown, runs) : shown;
        }
        Judgement judgement = witness.judgement();
        if (troubled) {
            return (witness.showing() == Showing.UNDECIDED ? counted(judgement, runs) : judgement)
                    .saying("That was in run " + witness.run() + ", with:\n"
                            + String.join("\n", SearchFinding.indented(space.steps(witness.point()))));
        }
        String tried = (runs == 1 ? "the 1 run" : "the " + runs + " runs") + " tried"
                + (cutShort ? " before the search stopped" : "");
        String nearest = Double.isFinite(judgement.robustness())
                ? "; the least margin was " + Numbers.show(judgement.robustness()) + ", in run " + witness.run() + "."
                : ".";
        if (expectsViolation) {
            return judgement
                    .withVerdict(cutShort ? Verdict.INCONCLUSIVE : Verdict.FAIL)
                    .saying("The expected violation was in none of " + tried + nearest);
        }
        return judgement.saying("Not violated in " + tried + nearest);
    }

    private Judgement counted(Judgement judgement, int runs) {
        return undecided == 0 || runs == 1
                ? judgement
                : judgement.saying("It was left undecided by " + undecided + " of the " + runs + " runs tried.");
    }
}
