package dev.sluice.correspondence.chains;

import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Trajectory;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps a simulated run, and judges it once it is over. Its memory grows with the run. */
final class WholeRunOracle implements Oracle {
    private final Observation observation;
    private final Function<Recording, Judgement> judge;
    private final Trajectory.Recorder recorder = new Trajectory.Recorder();
    private @Nullable Judgement judgement;

    WholeRunOracle(Observation observation, Function<Recording, Judgement> judge) {
        this.observation = observation;
        this.judge = judge;
    }

    static Judgement inconclusive(Basis basis, String why) {
        return Judgement.of(Verdict.INCONCLUSIVE, basis, Double.NaN).saying(why);
    }

    static Judgement passed(String conclusion) {
        return Judgement.of(Verdict.PASS, Basis.CONTINUOUS, Double.NaN).saying(conclusion);
    }

    static Judgement failed(Violation witness, String why) {
        return Judgement.failed(Basis.CONTINUOUS, Double.NaN, witness).saying(why);
    }

    @Override
    public void piece(Piece piece) {
        recorder.piece(piece);
    }

    @Override
    public Judgement judgement() {
        if (judgement == null) {
            judgement = conclude(recorder.trajectory());
        }
        return judgement;
    }

    private Judgement conclude(Trajectory run) {
        if (!observation.continuous()) {
            return inconclusive(
                    Basis.SAMPLES,
                    "Samples do not tell when the run switched or what it did between them. This"
                            + " check needs a simulated model, which a log or an FMU is not.");
        }
        if (!run.complete() || run.end() == 0) {
            return inconclusive(Basis.CONTINUOUS, "The run was cut short.");
        }
        try {
            return judge.apply(new Recording("the run", observation.scope(), run, false));
        } catch (Undecided undecided) {
            return inconclusive(Basis.CONTINUOUS, String.valueOf(undecided.getMessage()));
        }
    }
}
