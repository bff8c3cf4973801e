package dev.sluice.scenario;

import dev.sluice.expression.Scope;
import dev.sluice.trajectory.Observer;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apiguardian.api.API;

/** A scenario, understood: what the run is, and the requirements on it. */
@API(status = API.Status.INTERNAL)
public final class Plan {
    private Plan() {}

    /**
     * Reads the steps. A mistake in them is not thrown: it becomes the result of {@link #run}.
     *
     * @param usersOwn tells the steps that the user's own definitions take. They are passed over, but one that is
     *     written as a Then saves the scenario from having none.
     */
    public static Plan of(Scenario scenario, Options options, Predicate<Step> usersOwn) {
        throw new UnsupportedOperationException();
    }

    public ScenarioResult run() {
        return run(List.of());
    }

    /**
     * Judges every requirement in one pass over the run. Bad input and a faulty controller end up in the result.
     *
     * @param watchers each is given the run's scope before it starts, and its observer then sees the run
     */
    public ScenarioResult run(List<Function<Scope, Observer>> watchers) {
        throw new UnsupportedOperationException();
    }
}
