package dev.sluice.correspondence;

import dev.sluice.correspondence.sets.AbstractModel;
import dev.sluice.expression.Syntax;
import dev.sluice.model.Automaton;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Requirement;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Requirements that a run refines an abstract specification. */
@API(status = API.Status.INTERNAL)
public final class Refinement {
    private Refinement() {}

    /**
     * Some trajectory of the specification, sampled at the same instants, is related to the run at each sample.
     *
     * @param relation conditions that must all hold, in which {@code abstract.y} is the specification's {@code y}
     * @throws InputException if the relation is empty, or the specification has updates for a controller
     */
    public static Requirement ofSamples(Automaton specification, List<Syntax> relation) {
        return ofSamples(specification, relation, false);
    }

    /**
     * The same. Oracles that are started in turn on one observation share what is compiled.
     *
     * @param running whether the trajectory may start in any state that the first sample allows
     */
    public static Requirement ofSamples(Automaton specification, List<Syntax> relation, boolean running) {
        List<Syntax> lines = checked(specification, relation);
        return shared(observation -> {
            Prepared prepared = new Prepared(specification, lines, observation);
            return same -> new SampledRefinement(prepared, running);
        });
    }

    /** A requirement that is compiled again only when the observation differs from the last. */
    public static Requirement shared(Function<Observation, Requirement> compiler) {
        record Compiled(Observation observation, Requirement requirement) {}
        AtomicReference<@Nullable Compiled> latest = new AtomicReference<>();
        return observation -> {
            Compiled compiled = latest.get();
            if (compiled == null || !areAlike(compiled.observation(), observation)) {
                compiled = new Compiled(observation, compiler.apply(observation));
                latest.set(compiled);
            }
            return compiled.requirement().start(observation);
        };
    }

    private static boolean areAlike(Observation a, Observation b) {
        return a.equals(b)
                || (a.equals(new Observation(a.scope(), b.tolerance(), b.continuous(), b.controlled()))
                        && a.scope().signals().equals(b.scope().signals())
                        && a.scope().terms().equals(b.scope().terms()));
    }

    /**
     * Some trajectory of the specification is related to the run at every instant, the last included. Without dense
     * output it judges the samples. It is meant for specifications that are not {@link #isDeterministic deterministic}.
     *
     * @throws InputException as {@link #ofSamples} does
     */
    public static Requirement ofRun(Automaton specification, List<Syntax> relation) {
        List<Syntax> lines = checked(specification, relation);
        return observation -> observation.continuous()
                ? new ContinuousRefinement(specification, lines, observation)
                : new SampledRefinement(new Prepared(specification, lines, observation), false);
    }

    /** Whether the specification has one run for given inputs: no range and no {@code may}. */
    public static boolean isDeterministic(Automaton specification) {
        return new AbstractModel(specification).isDeterministic();
    }

    private static List<Syntax> checked(Automaton specification, List<Syntax> relation) {
        if (relation.isEmpty()) {
            throw new InputException(
                    Place.of(specification.name()),
                    "The relation to this specification is empty. Write one condition a line, such as"
                            + " level == abstract.y.");
        }
        for (Automaton.Component component : specification.components()) {
            for (Automaton.Mode mode : component.modes()) {
                if (!mode.eachSample().isEmpty()) {
                    throw new InputException(
                            mode.eachSample().get(0).place(),
                            "A specification runs in continuous time, so it cannot use \"each sample\". Give it a"
                                    + " clock, and reset that with \"when\".");
                }
            }
        }
        return List.copyOf(relation);
    }
}
