package dev.sluice.correspondence;

import org.apiguardian.api.API;
import dev.sluice.model.Automaton;
import java.util.List;
import dev.sluice.monitor.Requirement;
import dev.sluice.expression.Syntax;
/** Requirements that a run refines an abstract specification. */
@API(status = API.Status.INTERNAL)
public final class Refinement {
    private Refinement() {}

    /** Some trajectory of the specification is related to the run at every sample. */
    public static Requirement ofSamples(Automaton specification, List<Syntax> relation) {
        throw new UnsupportedOperationException();
    }
}
