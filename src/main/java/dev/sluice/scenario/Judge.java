package dev.sluice.scenario;

import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.Requirement;
import dev.sluice.plot.Recorder;
import dev.sluice.plot.Sketch;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.RunException;
import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Follows one Then through one run. Whatever goes wrong in it is its own error, and stops nothing else. */
final class Judge implements Observer {
    private static final Observer NOBODY = new Observer() {};

    private final Clause clause;
    private @Nullable Requirement requirement;
    private @Nullable Oracle oracle;
    private Observer observer = NOBODY;
    private @Nullable String error;
    private Basis basis = Basis.SAMPLES;
    private boolean complete;
    private @Nullable Sketch sketch;
    private final boolean searched;

    Judge(Clause clause, Models models) {
        this.clause = clause;
        this.searched = models.setup()
                .get(Trials.KEY)
                .filter(SearchTrials.class::isInstance)
                .isPresent();
        try {
            requirement = clause.reader().apply(models);
        } catch (RuntimeException e) {
            retire(e);
        }
    }

    /** What a user is told of an exception: our own carry a whole message, and any other is a defect. */
    static String describe(RuntimeException e) {
        if (e instanceof InputException || e instanceof RunException) {
            return String.valueOf(e.getMessage());
        }
        StackTraceElement[] trace = e.getStackTrace();
        return "Something unforeseen went wrong: " + e + (trace.length > 0 ? ", in " + trace[0] : "");
    }

    /** The same for one that a Then's oracle threw, with the step's place unless it names its own. */
    static String describe(RuntimeException e, Step step) {
        return (e instanceof InputException ? "" : step.place() + ": ") + describe(e);
    }

    boolean isSound() {
        return error == null;
    }

    /** The slots that it looks at, or empty if that may be any. */
    Optional<BitSet> reads() {
        return oracle == null ? Optional.empty() : oracle.reads();
    }

    void start(Observation observation) {
        basis = observation.basis();
        try {
            if (requirement != null) {
                oracle = requirement.start(observation);
                observer = oracle;
                if (searched) {
                    oracle.watchConjuncts();
                }
            }
        } catch (RuntimeException e) {
            retire(e);
        }
    }

    void drawIn(Recorder recorder) {
        if (oracle != null) {
            sketch = recorder.sketch(clause.step().line());
            oracle.drawIn(sketch);
        }
    }

    void watchTriggers() {
        try {
            if (oracle != null) {
                oracle.watchTriggers();
            }
        } catch (RuntimeException e) {
            retire(e);
        }
    }

    List<Oracle.Trigger> triggers() {
        return oracle == null ? List.of() : oracle.triggers();
    }

    @Override
    public void sample(Sample sample) {
        try {
            observer.sample(sample);
        } catch (RuntimeException e) {
            retire(e);
        }
    }

    @Override
    public void piece(Piece piece) {
        try {
            observer.piece(piece);
        } catch (RuntimeException e) {
            retire(e);
        }
    }

    @Override
    public void end(boolean isComplete) {
        complete = isComplete;
        try {
            observer.end(isComplete);
        } catch (RuntimeException e) {
            retire(e);
        }
    }

    Judgement judgement() {
        try {
            if (oracle != null) {
                Judgement found = searched ? oracle.judgement().withConjuncts(oracle.conjuncts()) : oracle.judgement();
                if (sketch != null) {
                    sketch.concluded(found.violation().map(Violation::time));
                }
                return complete
                                || found.verdict() != Verdict.PASS
                                || found.violation().isPresent()
                        ? found
                        : found.withVerdict(Verdict.INCONCLUSIVE).saying("The run was cut short.");
            }
        } catch (RuntimeException e) {
            retire(e);
        }
        return error == null
                ? Judgement.of(Verdict.INCONCLUSIVE, basis, Double.NaN).saying("Not judged, since there was no run.")
                : Judgement.of(Verdict.ERROR, basis, Double.NaN).saying(error);
    }

    private void retire(RuntimeException cause) {
        error = describe(cause, clause.step());
        oracle = null;
        observer = NOBODY;
    }
}
