package dev.sluice.correspondence.systems;

import dev.sluice.correspondence.systems.DiscreteSystem.State;
import dev.sluice.text.Numbers;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A system at the multiples of a period (64), (66). A sample at a switch belongs to the new phase. */
final class Grid<F extends Flow> {
    /** Each sampled state, with a phase that has it. */
    final Map<State, Node<F>> owners = new LinkedHashMap<>();

    /** The states of phases that are initial or have a predecessor. */
    final Set<State> entered = new HashSet<>();

    private final Set<State> initial = new LinkedHashSet<>();
    private final Map<State, Set<State>> next = new HashMap<>();
    private final double period;

    Grid(HybridSystem<F> system, double period) {
        this.period = period;
        offGrid(system, period).ifPresent(node -> {
            throw new SystemException(offGrid(node, period));
        });
        Budget budget = new Budget(1_000_000, "samples of one system");
        system.nodes().forEach(node -> budget.spend(Math.round((node.phase.end() - node.phase.begin()) / period)));
        system.starts.forEach(start -> initial.add(state(start, 0)));
        system.nodes().forEach(this::add);
    }

    static void checkPeriod(double period) {
        if (!(Times.before(0, period) && Double.isFinite(period))) {
            throw new SystemException(
                    "A sampling period is finite and longer than a nanosecond, but this is " + period + ".");
        }
    }

    /** The earliest phase that breaks (63). */
    static <F extends Flow> Optional<Node<F>> offGrid(HybridSystem<F> system, double period) {
        checkPeriod(period);
        return system.nodes().stream()
                .filter(node -> !onGrid(node.phase.begin(), period) || !onGrid(node.phase.end(), period))
                .min(Comparator.comparingDouble(node -> missed(node, period)));
    }

    static String offGrid(Node<?> node, double period) {
        return node + " begins or ends at " + Numbers.seconds(missed(node, period))
                + ", between two samples taken every " + Numbers.seconds(period)
                + ". Choose a period that divides every switching time.";
    }

    static double missed(Node<?> node, double period) {
        return onGrid(node.phase.begin(), period) ? node.phase.end() : node.phase.begin();
    }

    private static boolean onGrid(double time, double period) {
        return Times.same(time, Math.rint(time / period) * period);
    }

    DiscreteSystem system() {
        return new DiscreteSystem(initial, next);
    }

    private void add(Node<F> node) {
        long end = Math.round(node.phase.end() / period);
        for (long rank = Math.round(node.phase.begin() / period); rank < end + (node.phase.closed() ? 1 : 0); rank++) {
            State state = state(node, rank);
            owners.putIfAbsent(state, node);
            if (node.entered && entered.add(state)) {
                owners.put(state, node);
            }
            // (66) gives a phase that nothing enters only its last step.
            if (rank + 1 == end || (rank < end && node.entered)) {
                for (Node<F> owner : rank + 1 < end || node.phase.closed() ? List.of(node) : node.next) {
                    next.computeIfAbsent(state, s -> new LinkedHashSet<>()).add(state(owner, rank + 1));
                }
            }
        }
    }

    private State state(Node<F> node, long rank) {
        return new State(node.phase.flow().state(rank * period), rank);
    }
}
