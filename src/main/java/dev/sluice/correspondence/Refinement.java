package dev.sluice.correspondence;

import dev.sluice.expression.Syntax;
import dev.sluice.model.Automaton;
import dev.sluice.monitor.Requirement;
import java.util.List;
import org.apiguardian.api.API;

/** Requirements that a run refines an abstract specification. */
@API(status = API.Status.INTERNAL)
public final class Refinement {
    private Refinement() {}

    /** Some trajectory of the specification is related to the run at every sample. */
    public static Requirement ofSamples(Automaton specification, List<Syntax> relation) {
        throw new UnsupportedOperationException();
    }
}
