package dev.sluice.correspondence.systems;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apiguardian.api.API;

/** The timeful discretization (66) of a hybrid system. Each sampled run (64) is a prefix of one of its runs. */
@API(status = API.Status.STABLE)
public final class DiscreteSystem {
    /** A {@link Flow#state} at the time {@code rank} periods. */
    public record State(Object value, long rank) {}

    private final Set<State> initial;
    private final Map<State, Set<State>> next;

    DiscreteSystem(Set<State> initial, Map<State, Set<State>> next) {
        this.initial = initial;
        this.next = next;
    }

    public Set<State> initial() {
        return Collections.unmodifiableSet(initial);
    }

    public Set<State> successors(State state) {
        return Collections.unmodifiableSet(next.getOrDefault(state, Set.of()));
    }

    /** The maximal runs. Refuses if they hold more than 1,000,000 states in all. */
    public Set<List<State>> runs() {
        return Paths.maximal(initial, this::successors);
    }
}
