package dev.sluice.correspondence.systems;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apiguardian.api.API;

/**
 * A finite hybrid transition system (22): phases, the initial ones, and which may follow which. Time passes in every
 * phase, so there are no cycles. It has at most 100,000 phases and 1,000,000 transitions.
 */
@API(status = API.Status.STABLE)
public final class HybridSystem<F extends Flow> {
    private final Map<Phase<F>, Node<F>> nodes = new LinkedHashMap<>();
    final List<Node<F>> starts;

    private HybridSystem(Builder<F> builder) {
        builder.next.keySet().forEach(phase -> nodes.put(phase, new Node<>(phase)));
        builder.next.forEach((phase, next) -> next.forEach(to -> node(phase).leadTo(node(to))));
        starts = builder.initial.stream().map(this::node).toList();
        starts.forEach(start -> start.entered = true);
    }

    public static <F extends Flow> Builder<F> builder() {
        return new Builder<>();
    }

    /** All phases, reachable or not, in the order in which they were first given. */
    public List<Phase<F>> phases() {
        return List.copyOf(nodes.keySet());
    }

    public List<Phase<F>> initial() {
        return Node.phases(starts);
    }

    public List<Phase<F>> successors(Phase<F> phase) {
        return Node.phases(node(phase).next);
    }

    /** The maximal runs (23). Refuses if they hold more than 1,000,000 phases in all; no check needs them listed. */
    public Set<List<Phase<F>>> runs() {
        return Paths.maximal(initial(), this::successors);
    }

    /** The homomorphic image (47). It has the image of every run, and more if phases merge whose futures differ. */
    public <G extends Flow> HybridSystem<G> map(Function<? super F, ? extends G> homomorphism) {
        Map<Node<F>, Phase<G>> images = new HashMap<>();
        Function<Node<F>, Phase<G>> image = node -> images.computeIfAbsent(
                node,
                n -> new Phase<G>(
                        n.phase.begin(), n.phase.end(), n.phase.closed(), homomorphism.apply(n.phase.flow())));
        Builder<G> builder = builder();
        for (Node<F> node : nodes()) {
            builder.phase(image.apply(node));
            node.next.forEach(to -> builder.transition(image.apply(node), image.apply(to)));
        }
        starts.forEach(start -> builder.initial(image.apply(start)));
        return builder.build();
    }

    /** The timeful discretization (66). Refuses unless every phase begins and ends at a multiple of the period (63). */
    public DiscreteSystem discretize(double period) {
        return new Grid<>(this, period).system();
    }

    Collection<Node<F>> nodes() {
        return nodes.values();
    }

    /** Each reachable node, nearest first, with the one before it on a shortest path, or itself if it is initial. */
    Map<Node<F>, Node<F>> reachable() {
        return Paths.search(starts, node -> node.next);
    }

    private Node<F> node(Phase<F> phase) {
        Node<F> node = nodes.get(phase);
        if (node == null) {
            throw new SystemException("This system has no configuration " + phase + ".");
        }
        return node;
    }

    /** Collects a system. Every method adds the phases that it names; one that breaks (22) throws {@link SystemException}. */
    public static final class Builder<F extends Flow> {
        private final Map<Phase<F>, Set<Phase<F>>> next = new LinkedHashMap<>();
        private final Set<Phase<F>> initial = new LinkedHashSet<>();
        private final Budget phases = new Budget(100_000, "configurations in one system");
        private final Budget transitions = new Budget(1_000_000, "transitions in one system");

        private Builder() {}

        public Builder<F> phase(Phase<F> phase) {
            after(phase);
            return this;
        }

        public Builder<F> initial(Phase<F> phase) {
            if (!Times.same(phase.begin(), 0)) {
                throw new SystemException("An initial configuration begins at time 0, but " + phase + " does not.");
            }
            initial.add(phase);
            return phase(phase);
        }

        public Builder<F> transition(Phase<F> from, Phase<F> to) {
            if (from.closed()) {
                throw new SystemException(from + " includes its end, so it is final and " + to
                        + " cannot follow it. Leave its end out, or remove the transition.");
            }
            if (!Times.same(from.end(), to.begin())) {
                throw new SystemException(
                        to + " cannot follow " + from + ": a configuration begins when the one before it ends.");
            }
            if (after(from).add(to)) {
                transitions.spend(1);
            }
            return phase(to);
        }

        public HybridSystem<F> build() {
            if (initial.isEmpty()) {
                throw new SystemException(
                        "This system has no initial configuration, so it has no run. Mark one that begins at time 0.");
            }
            next.forEach((phase, successors) -> {
                if (successors.isEmpty() && !phase.closed()) {
                    throw new SystemException(
                            "Nothing follows " + phase + ". Give it a successor, or include its end to make it final.");
                }
            });
            return new HybridSystem<>(this);
        }

        private Set<Phase<F>> after(Phase<F> phase) {
            return next.computeIfAbsent(phase, added -> {
                phases.spend(1);
                return new LinkedHashSet<>();
            });
        }
    }
}
