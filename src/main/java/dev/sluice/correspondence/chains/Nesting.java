package dev.sluice.correspondence.chains;

import dev.sluice.correspondence.Refinement;
import dev.sluice.model.Automaton;
import dev.sluice.monitor.Requirement;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Configuration;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Judgement;
import org.apiguardian.api.API;

/** Well-nesting (59): each concrete configuration that meets an abstract one lies inside it. */
@API(status = API.Status.INTERNAL)
public final class Nesting {
    private Nesting() {}

    /** The model switches only at instants where the run does. It is inconclusive if the model chooses when. */
    public static Requirement in(Automaton model) {
        return observation -> new WholeRunOracle(observation, run -> judge(run, model, observation.tolerance()));
    }

    static Judgement judge(Recording run, Automaton model, Tolerance tolerance) {
        if (Recording.neverSwitches(model) && !Refinement.isDeterministic(model)) {
            return WholeRunOracle.passed(model.name() + " never switches, so " + run.name() + " is well-nested in it.");
        }
        return judge(run, Recording.of(model, run, run.end(), tolerance), tolerance);
    }

    static Judgement judge(Recording run, Recording model, Tolerance tolerance) {
        for (Overlap overlap : Overlap.all(run, model)) {
            Configuration inner = overlap.concrete();
            Configuration outer = overlap.model();
            if (inner.end() > outer.end() && !Recording.TIMES.equal(inner.end(), outer.end())) {
                return WholeRunOracle.failed(
                        run.witness(outer.end(), tolerance),
                        "Well-nesting (59) fails at " + Numbers.seconds(outer.end()) + ": " + model.name()
                                + (outer.closed() ? " stops" : " switches") + " then, while " + run.name()
                                + " does not switch " + run.describe(inner) + ".");
            }
        }
        return WholeRunOracle.passed("Up to " + Numbers.seconds(Math.min(run.end(), model.end())) + ", " + model.name()
                + " switches only when " + run.name() + " does.");
    }
}
