package dev.sluice.correspondence.systems;

import dev.sluice.correspondence.systems.FlowRelation.Breach;
import dev.sluice.correspondence.systems.Product.Meeting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Decides (37): every concrete run is related to some abstract run. It follows the concrete phases breadth first, each
 * with the set of abstract phases that related runs can be in when it begins, so runs are never listed.
 */
final class RunInclusion<F extends Flow> {
    /** An abstract phase in progress. For (35), whether it and the concrete phase have found a related phase yet. */
    private record Candidate<F extends Flow>(Node<F> a, boolean matched, boolean concreteMatched) {}

    private record Position<F extends Flow>(Node<F> c, Set<Candidate<F>> candidates) {}

    private record Loss<F extends Flow>(Node<F> a, Breach breach) {}

    private final Product<F> product;
    private final Property property;
    private final Budget budget = Product.steps();

    RunInclusion(Product<F> product, Property property) {
        this.product = product;
        this.property = property;
    }

    Optional<Witness<F>> violation() {
        Set<Candidate<F>> starts = new LinkedHashSet<>();
        product.abstraction.starts.forEach(a -> starts.add(new Candidate<>(a, false, false)));
        Map<Position<F>, Position<F>> before = new HashMap<>();
        Deque<Position<F>> waiting = new ArrayDeque<>();
        for (Node<F> c : product.concrete.starts) {
            budget.spend(starts.size());
            waiting.add(new Position<>(c, starts));
            before.put(waiting.getLast(), waiting.getLast());
        }
        while (!waiting.isEmpty()) {
            Position<F> position = waiting.remove();
            Passage passage = new Passage(position);
            if (passage.accepted) {
                continue;
            }
            if (passage.survivors.isEmpty()) {
                return Optional.of(witness(Paths.to(position, before), passage));
            }
            for (Node<F> c : position.c.next) {
                budget.spend(passage.survivors.size());
                Position<F> next = new Position<>(c, passage.survivors);
                if (before.putIfAbsent(next, position) == null) {
                    waiting.add(next);
                }
            }
        }
        return Optional.empty();
    }

    private Witness<F> witness(List<Position<F>> path, Passage last) {
        Loss<F> loss = Collections.max(last.losses, Comparator.comparingDouble(l -> l.breach.time()));
        Set<Node<F>> kept = new HashSet<>();
        path.forEach(position -> kept.addAll(new Passage(position).kept));
        Map<Node<F>, Node<F>> before =
                Paths.search(product.abstraction.starts, a -> kept.contains(a) ? a.next : List.of());
        return new Witness<>(
                path.stream().map(position -> position.c.phase).toList(),
                Node.phases(Paths.to(loss.a, before)),
                true,
                loss.breach.time(),
                "no abstract run is related to this concrete run any longer. The one that lasts longest is in " + loss.a
                        + ", where " + loss.breach.reason());
    }

    /** What becomes of the candidates during one concrete phase. */
    private final class Passage {
        final Set<Candidate<F>> survivors = new LinkedHashSet<>();
        final List<Loss<F>> losses = new ArrayList<>();

        /** The abstract phases that were followed to their ends. */
        final Set<Node<F>> kept = new HashSet<>();

        /** Whether a pair of runs was related until one of them ended, so that nothing more is owed. */
        boolean accepted;

        private final Node<F> c;

        Passage(Position<F> position) {
            c = position.c;
            Paths.search(position.candidates, this::follow);
        }

        /** Takes a candidate through its overlap with the concrete phase, and returns those that follow within it. */
        private List<Candidate<F>> follow(Candidate<F> candidate) {
            Node<F> a = candidate.a;
            budget.spend(1L + a.next.size());
            Meeting<F> pair = new Meeting<>(c, a);
            Optional<Breach> breach = property == Property.REFINEMENT_BEFORE_THE_END
                    ? product.breachBeforeEnd(pair)
                    : product.breach(pair);
            boolean timewise = property == Property.REFINEMENT || property == Property.REFINEMENT_BEFORE_THE_END;
            boolean both = property == Property.ALL_PHASES_MATCHED;
            boolean matched = both && (candidate.matched || breach.isEmpty());
            boolean concreteMatched = !timewise && (candidate.concreteMatched || breach.isEmpty());
            boolean leavesAbstract = leaves(a.phase, c.phase);
            boolean leavesConcrete = leaves(c.phase, a.phase);
            if (timewise
                    ? breach.isPresent()
                    : (leavesConcrete && !concreteMatched) || (both && leavesAbstract && !matched)) {
                losses.add(new Loss<>(a, breach.orElseThrow()));
            } else if ((leavesAbstract && a.phase.closed()) || (leavesConcrete && c.phase.closed())) {
                accepted = true;
            } else if (!leavesAbstract) {
                survivors.add(new Candidate<>(a, matched, false));
            } else {
                kept.add(a);
                if (!leavesConcrete) {
                    return a.next.stream()
                            .map(next -> new Candidate<>(next, false, concreteMatched))
                            .toList();
                }
                a.next.forEach(next -> survivors.add(new Candidate<>(next, false, false)));
            }
            return List.of();
        }
    }

    /** Whether the other phase covers all that is left of this one. */
    private static boolean leaves(Phase<?> phase, Phase<?> other) {
        return phase.closed() ? other.has(phase.end()) : phase.endsBy(other);
    }
}
