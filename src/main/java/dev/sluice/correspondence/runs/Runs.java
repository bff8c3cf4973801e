package dev.sluice.correspondence.runs;

import org.apiguardian.api.API;
import java.util.List;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Trajectory;
import dev.sluice.verdict.Judgement;

/** Comparisons of two runs under a timed relation: the paper's (34), with the last instant. */
@API(status = API.Status.INTERNAL)
public final class Runs {
    private Runs() {}

    /**
     * Compares two recorded runs at every instant of the first. If the second ends earlier, that is a failure.
     *
     * @param relation conditions that must all hold, in which {@code abstract.y} is the second run's {@code y}
     * @param name how messages call the second run
     */
    public static Judgement compare(
            Scope scope,
            Trajectory run,
            Scope abstractScope,
            Trajectory abstractRun,
            String name,
            List<Syntax> relation,
            Tolerance tolerance) {
        throw new UnsupportedOperationException();
    }
}
