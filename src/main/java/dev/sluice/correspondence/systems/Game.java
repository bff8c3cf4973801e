package dev.sluice.correspondence.systems;

import dev.sluice.correspondence.systems.FlowRelation.Breach;
import dev.sluice.correspondence.systems.Product.Meeting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The properties that ask something of every related pair: the simulations, preservation, progress and blocking.
 *
 * <p>The paper asks for the relation on a window of the two runs, once each side has stepped or waited. That window is
 * made of the overlaps of the new phases with each other and with the old ones. So a move is good when those pairs are
 * related, and taking pairs away gives the greatest fixpoint.
 */
final class Game<F extends Flow> {
    private final Product<F> product;
    private final Function<Meeting<F>, Optional<Breach>> obligation;
    private final Set<Meeting<F>> removed = new HashSet<>();
    private final Budget budget = Product.steps();

    Game(Product<F> product, Property property) {
        this.product = product;
        this.obligation = switch (property) {
            case SIMULATION -> pair -> answered(pair, true, true);
            case SIMULATION_TO_THE_END -> pair -> answered(pair, true, true).or(() -> keepsUp(pair));
            case SIMULATION_WITHOUT_WAITING -> pair -> answered(pair, true, false);
            case SYNCHRONOUS_SIMULATION -> this::nested;
            case BISIMULATION -> pair -> answered(pair, true, true).or(() -> answered(pair, false, true));
            case PRESERVATION -> this::preserved;
            case PROGRESS -> pair -> goesOn(pair.c(), "concrete", pair.a(), "abstract");
            case BLOCKING -> pair -> goesOn(pair.a(), "abstract", pair.c(), "concrete");
            default ->
                throw new SystemException(
                        property
                                + " is not about related pairs, so it has no greatest relation. Ask for a simulation or for preservation.");
        };
    }

    Optional<Witness<F>> violation() {
        return product.nearest(product.related(), obligation);
    }

    /** A pair depends only on pairs in which a side has moved on. So one pass, from the latest pair back, is enough. */
    List<Meeting<F>> greatest() {
        List<Meeting<F>> related = product.related();
        List<Meeting<F>> latestFirst = new ArrayList<>(related);
        latestFirst.sort(Comparator.comparingDouble(
                pair -> -pair.c().phase.begin() - pair.a().phase.begin()));
        for (Meeting<F> pair : latestFirst) {
            if (obligation.apply(pair).isPresent()) {
                removed.add(pair);
            }
        }
        return related.stream().filter(pair -> !removed.contains(pair)).toList();
    }

    /** Each step of the leading side needs an answer. Waiting is staying in a phase that lasts through the step. */
    private Optional<Breach> answered(Meeting<F> pair, boolean concreteLeads, boolean mayWait) {
        Node<F> leader = concreteLeads ? pair.c() : pair.a();
        Node<F> follower = concreteLeads ? pair.a() : pair.c();
        for (Node<F> step : leader.next) {
            List<Node<F>> answers = new ArrayList<>(follower.next);
            if (mayWait && step.phase.endsBy(follower.phase)) {
                answers.add(follower);
            }
            String other = concreteLeads ? "abstract" : "concrete";
            Optional<Breach> breach = answers.isEmpty()
                    ? Optional.of(new Breach(
                            mayWait ? follower.phase.end() : leader.phase.end(),
                            "Its run ends with " + follower + (mayWait ? ", too early" : ", and it may not wait")))
                    : best(answers, answer -> concreteLeads ? move(pair, step, answer) : move(pair, answer, step));
            if (breach.isPresent()) {
                return breach.map(b -> new Breach(
                        b.time(),
                        "the " + (concreteLeads ? "concrete" : "abstract") + " system can go on to " + step
                                + ", and the " + other + " system cannot follow. " + b.reason()));
            }
        }
        return Optional.empty();
    }

    private Optional<Breach> keepsUp(Meeting<F> pair) {
        if (!pair.c().phase.closed()
                || pair.a().phase.closed()
                || !pair.a().phase.endsBy(pair.c().phase)) {
            return Optional.empty();
        }
        return best(pair.a().next, answer -> move(pair, pair.c(), answer))
                .map(b -> new Breach(
                        b.time(),
                        "the abstract system must switch during the final " + pair.c()
                                + ", and no switch keeps the relation. " + b.reason()));
    }

    /** (52): each concrete step lies inside the abstract phase or one of its successors, and is related to that. */
    private Optional<Breach> nested(Meeting<F> pair) {
        for (Node<F> step : pair.c().next) {
            budget.spend(pair.a().next.size());
            List<Node<F>> around = Stream.concat(Stream.of(pair.a()), pair.a().next.stream())
                    .filter(a -> !Times.before(step.phase.begin(), a.phase.begin()) && step.phase.endsBy(a.phase))
                    .toList();
            Optional<Breach> breach = around.isEmpty()
                    ? Optional.of(new Breach(step.phase.begin(), "None lasts from its beginning to its end"))
                    : best(around, answer -> move(pair, step, answer));
            if (breach.isPresent()) {
                return breach.map(b -> new Breach(
                        b.time(),
                        "the concrete system can go on to " + step
                                + ", and no related abstract configuration contains it. " + b.reason()));
            }
        }
        return Optional.empty();
    }

    private Optional<Breach> preserved(Meeting<F> pair) {
        Node<F> c = pair.c();
        Node<F> a = pair.a();
        List<Meeting<F>> moves = new ArrayList<>();
        budget.spend((long) c.next.size() * a.next.size());
        c.next.forEach(step -> a.next.forEach(answer -> moves.add(new Meeting<>(step, answer))));
        c.next.stream().filter(step -> step.phase.endsBy(a.phase)).forEach(step -> moves.add(new Meeting<>(step, a)));
        a.next.stream().filter(step -> step.phase.endsBy(c.phase)).forEach(step -> moves.add(new Meeting<>(c, step)));
        return moves.stream()
                .flatMap(to -> move(pair, to.c(), to.a()).stream())
                .min(Comparator.comparingDouble(Breach::time))
                .map(b -> new Breach(b.time(), "a choice of steps breaks the relation: " + b.reason()));
    }

    private Optional<Breach> goesOn(Node<F> moving, String side, Node<F> other, String otherSide) {
        return !moving.phase.closed() && other.phase.closed()
                ? Optional.of(new Breach(
                        Math.min(moving.phase.end(), other.phase.end()),
                        "the " + side + " system has a step after " + moving + ", but the related " + otherSide + " "
                                + other + " is final"))
                : Optional.empty();
    }

    /** Empty if some answer is good, and otherwise the breach of the one that lasts longest. */
    private Optional<Breach> best(List<Node<F>> answers, Function<Node<F>, Optional<Breach>> move) {
        List<Breach> breaches = new ArrayList<>();
        for (Node<F> answer : answers) {
            Optional<Breach> breach = move.apply(answer);
            if (breach.isEmpty()) {
                return breach;
            }
            breaches.add(breach.get());
        }
        return breaches.stream()
                .max(Comparator.comparingDouble(Breach::time))
                .map(b -> new Breach(b.time(), "At best, " + b.reason()));
    }

    /** The first breach on the window of a move to c and a. A side that waits stays where it is. */
    private Optional<Breach> move(Meeting<F> from, Node<F> c, Node<F> a) {
        budget.spend(1);
        for (Meeting<F> pair : List.of(new Meeting<>(c, from.a()), new Meeting<>(from.c(), a), new Meeting<>(c, a))) {
            if (pair.overlaps()) {
                Optional<Breach> breach = removed.contains(pair)
                        ? Optional.of(new Breach(pair.end(), "the relation cannot be kept afterwards"))
                        : product.breach(pair);
                if (breach.isPresent()) {
                    return breach.map(b -> new Breach(
                            b.time(),
                            "the concrete " + pair.c() + " meets the abstract " + pair.a() + ", where " + b.reason()));
                }
            }
        }
        return Optional.empty();
    }
}
