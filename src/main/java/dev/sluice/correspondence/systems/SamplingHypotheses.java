package dev.sluice.correspondence.systems;

import dev.sluice.correspondence.systems.DiscreteSystem.State;
import dev.sluice.correspondence.systems.FlowRelation.Breach;
import dev.sluice.correspondence.systems.Product.Meeting;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Decides the hypotheses (63), (69) to (71) of Theorem 7, the one that it lacks, and its conclusion (72). */
final class SamplingHypotheses<F extends Flow> {
    private final Product<F> product;
    private final double period;
    private final Budget budget = Product.steps();

    private SamplingHypotheses(Product<F> product, double period) {
        this.product = product;
        this.period = period;
    }

    static <F extends Flow> Optional<Witness<F>> violation(
            Product<F> product, SamplingProperty property, double period) {
        SamplingHypotheses<F> sampling = new SamplingHypotheses<>(product, period);
        return sampling.unaligned(true).or(() -> sampling.unaligned(false)).or(() -> switch (property) {
            case ALIGNMENT -> Optional.<Witness<F>>empty();
            case COMMON_END -> sampling.whereTouching(sampling::commonEnd);
            case COMPATIBILITY -> sampling.whereTouching(sampling::compatible);
            case COMMON_SWITCH -> sampling.whereTouching(sampling::commonSwitch);
            case NO_ISOLATED_STATE -> sampling.new Samples().find(false);
            case DISCRETE_SIMULATION -> sampling.new Samples().find(true);
        });
    }

    private Optional<Witness<F>> unaligned(boolean concrete) {
        return Grid.offGrid(concrete ? product.concrete : product.abstraction, period)
                .map(node -> oneSided(concrete, node, Grid.missed(node, period), Grid.offGrid(node, period)));
    }

    private Witness<F> oneSided(boolean concrete, Node<F> node, double time, String reason) {
        Map<Node<F>, Node<F>> before = (concrete ? product.concrete : product.abstraction).reachable();
        List<Phase<F>> path = Node.phases(Paths.to(node, before));
        return new Witness<>(
                concrete ? path : List.of(), concrete ? List.of() : path, before.containsKey(node), time, reason);
    }

    private Optional<Witness<F>> whereTouching(Function<Meeting<F>, Optional<Breach>> fault) {
        return product.nearest(
                product.meetings().stream().filter(product::touches).toList(), fault);
    }

    private Optional<Breach> commonEnd(Meeting<F> pair) {
        return pair.a().phase.closed()
                        && !Times.same(pair.a().phase.end(), pair.c().phase.end())
                ? Optional.of(new Breach(
                        pair.end(),
                        "the abstract run ends with " + pair.a() + ", but the concrete " + pair.c()
                                + ", which is related to it at some instant, ends at another time"))
                : Optional.empty();
    }

    private Optional<Breach> compatible(Meeting<F> pair) {
        long first = Math.round(pair.begin() / period);
        long end = Math.round(pair.end() / period);
        budget.spend(end - first);
        for (long rank = first; rank < end; rank++) {
            Optional<Breach> breach = product.at(rank * period, pair);
            if (breach.isPresent()) {
                return explained(breach, "these configurations are related at some instant, but not at this sample");
            }
        }
        return ending(pair, pair.c(), pair.a(), next -> new Meeting<>(next, pair.a()))
                .or(() -> ending(pair, pair.a(), pair.c(), next -> new Meeting<>(pair.c(), next)));
    }

    /** (71.b) and (71.c): one side ends while the other goes on. */
    private Optional<Breach> ending(
            Meeting<F> pair, Node<F> ending, Node<F> other, Function<Node<F>, Meeting<F>> after) {
        double time = ending.phase.end();
        if (!other.phase.has(time)) {
            return Optional.empty();
        }
        if (ending.phase.closed()) {
            return explained(product.at(time, pair), "the last sample of " + ending + " is not related to " + other);
        }
        budget.spend(ending.next.size());
        for (Node<F> next : ending.next) {
            Optional<Breach> breach = product.at(time, after.apply(next));
            if (breach.isPresent()) {
                return explained(breach, "after the switch to " + next + " the sample is not related to " + other);
            }
        }
        Object limit = ending.phase.flow().state(time);
        return product.at(time, pair).isEmpty()
                        && ending.next.stream()
                                .noneMatch(
                                        next -> limit.equals(next.phase.flow().state(time)))
                ? Optional.of(
                        new Breach(
                                time,
                                ending
                                        + " ends in a related state that no sample shows, as every successor jumps away from it"))
                : Optional.empty();
    }

    private Optional<Breach> commonSwitch(Meeting<F> pair) {
        if (pair.a().phase.closed()
                || !Times.same(pair.a().phase.end(), pair.c().phase.end())) {
            return Optional.empty();
        }
        budget.spend((long) pair.c().next.size() * pair.a().next.size());
        return pair.c().next.stream()
                .filter(c -> pair.a().next.stream()
                        .allMatch(
                                a -> product.at(pair.end(), new Meeting<>(c, a)).isPresent()))
                .findFirst()
                .map(c -> new Breach(
                        pair.end(),
                        "both systems switch, and no successor of the abstract " + pair.a()
                                + " starts related to the concrete " + c));
    }

    private static Optional<Breach> explained(Optional<Breach> breach, String what) {
        return breach.map(b -> new Breach(b.time(), what + ": " + b.reason()));
    }

    /** The related samples of the two systems. */
    private final class Samples {
        private final Grid<F> concrete = new Grid<>(product.concrete, period);
        private final Grid<F> abstraction = new Grid<>(product.abstraction, period);
        private final Map<Long, List<State>> abstractAt =
                abstraction.owners.keySet().stream().collect(Collectors.groupingBy(State::rank));

        /** The earliest witness against (72) if steps are asked for, and otherwise against (69). */
        Optional<Witness<F>> find(boolean steps) {
            for (State state : concrete.owners.keySet().stream()
                    .sorted(Comparator.comparingLong(State::rank))
                    .toList()) {
                for (State partner : partners(state)) {
                    Optional<String> fault = steps ? unanswered(state, partner) : isolated(partner);
                    if (fault.isPresent()) {
                        return Optional.of(oneSided(
                                true,
                                owner(concrete, state),
                                state.rank() * period,
                                "the concrete sample " + state.value() + " is related to the abstract state "
                                        + partner.value() + ", " + fault.get()));
                    }
                }
            }
            return Optional.empty();
        }

        private Optional<String> isolated(State partner) {
            return abstraction.entered.contains(partner)
                    ? Optional.empty()
                    : Optional.of("which the abstract system never enters at that time");
        }

        private Optional<String> unanswered(State state, State partner) {
            return concrete.system().successors(state).stream()
                    .filter(next -> abstraction.system().successors(partner).stream()
                            .noneMatch(answer -> related(next, answer)))
                    .findFirst()
                    .map(next -> "which has no step to match the next concrete sample, " + next.value());
        }

        private Set<State> partners(State state) {
            double time = state.rank() * period;
            Set<State> partners = new LinkedHashSet<>();
            abstractAt.getOrDefault(state.rank(), List.of()).stream()
                    .filter(other -> related(state, other))
                    .forEach(partners::add);
            for (F flow :
                    product.relation.image(time, owner(concrete, state).phase.flow())) {
                budget.spend(1);
                State listed = new State(flow.state(time), state.rank());
                partners.add(listed);
                if (!abstraction.owners.containsKey(listed)) {
                    break; // It is never entered and has no step, so no other state could change the answer.
                }
            }
            return partners;
        }

        private boolean related(State state, State other) {
            budget.spend(1);
            return product.at(state.rank() * period, new Meeting<>(owner(concrete, state), owner(abstraction, other)))
                    .isEmpty();
        }

        private Node<F> owner(Grid<F> grid, State state) {
            return Objects.requireNonNull(grid.owners.get(state));
        }
    }
}
