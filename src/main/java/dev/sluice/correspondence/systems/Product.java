package dev.sluice.correspondence.systems;

import dev.sluice.correspondence.systems.FlowRelation.Breach;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The pairs of a concrete and an abstract phase that meet in time, and which of them are related (30). */
final class Product<F extends Flow> {
    /** A concrete node c and an abstract node a. */
    record Meeting<F extends Flow>(Node<F> c, Node<F> a) {
        double begin() {
            return Math.max(c.phase.begin(), a.phase.begin());
        }

        double end() {
            return Math.min(c.phase.end(), a.phase.end());
        }

        boolean overlaps() {
            return c.phase.overlaps(a.phase);
        }

        /** Whether both have the instant at which the first of them ends, which is then the last of a run. */
        boolean closed() {
            return c.phase.has(end()) && a.phase.has(end());
        }
    }

    final HybridSystem<F> concrete;
    final HybridSystem<F> abstraction;
    final FlowRelation<F> relation;
    private final Map<Meeting<F>, Optional<Breach>> breaches = new HashMap<>();
    private @Nullable List<Meeting<F>> meetings;

    Product(HybridSystem<F> concrete, HybridSystem<F> abstraction, FlowRelation<F> relation) {
        this.concrete = concrete;
        this.abstraction = abstraction;
        this.relation = relation;
    }

    static Budget steps() {
        return new Budget(5_000_000, "steps of search");
    }

    /** All overlapping pairs, earliest first. They are counted before the relation is asked about any. */
    List<Meeting<F>> meetings() {
        if (meetings == null) {
            Budget budget = new Budget(1_000_000, "pairs of configurations that meet in time");
            Comparator<Node<F>> byBegin = Comparator.comparingDouble(node -> node.phase.begin());
            List<Node<F>> cs = concrete.nodes().stream().sorted(byBegin).toList();
            List<Node<F>> as = abstraction.nodes().stream().sorted(byBegin).toList();
            List<Meeting<F>> found = new ArrayList<>();
            for (int i = 0, j = 0; i < cs.size() && j < as.size(); ) {
                int before = found.size();
                if (byBegin.compare(cs.get(i), as.get(j)) <= 0) {
                    Node<F> c = cs.get(i++);
                    for (int k = j; k < as.size() && c.phase.has(as.get(k).phase.begin()); k++) {
                        found.add(new Meeting<>(c, as.get(k)));
                    }
                } else {
                    Node<F> a = as.get(j++);
                    for (int k = i; k < cs.size() && a.phase.has(cs.get(k).phase.begin()); k++) {
                        found.add(new Meeting<>(cs.get(k), a));
                    }
                }
                budget.spend(found.size() - before);
            }
            found.sort(Comparator.comparingDouble(Meeting::begin));
            meetings = found;
        }
        return meetings;
    }

    List<Meeting<F>> related() {
        return meetings().stream().filter(this::related).toList();
    }

    boolean related(Meeting<F> pair) {
        return pair.overlaps() && breach(pair).isEmpty();
    }

    /** The first breach over the shared times of an overlapping pair. */
    Optional<Breach> breach(Meeting<F> pair) {
        return breaches.computeIfAbsent(
                pair, p -> breachBeforeEnd(p).or(() -> p.closed() ? at(p.end(), p) : Optional.empty()));
    }

    Optional<Breach> breachBeforeEnd(Meeting<F> pair) {
        if (!Times.before(pair.begin(), pair.end())) {
            return Optional.empty();
        }
        return at(pair.begin(), pair)
                .or(() -> relation.breachBetween(pair.begin(), pair.end(), pair.c.phase.flow(), pair.a.phase.flow()));
    }

    Optional<Breach> at(double time, Meeting<F> pair) {
        return relation.breachAt(time, pair.c.phase.flow(), pair.a.phase.flow());
    }

    /** Whether an overlapping pair is related at some shared instant. */
    boolean touches(Meeting<F> pair) {
        return at(pair.begin(), pair).isEmpty()
                || (pair.closed() && at(pair.end(), pair).isEmpty())
                || (Times.before(pair.begin(), pair.end())
                        && relation.meetsBetween(pair.begin(), pair.end(), pair.c.phase.flow(), pair.a.phase.flow()));
    }

    /** Finds a pair that is at fault: the nearest to the start along related runs, or else the earliest. */
    Optional<Witness<F>> nearest(List<Meeting<F>> pairs, Function<Meeting<F>, Optional<Breach>> fault) {
        Map<Meeting<F>, Breach> faults = new LinkedHashMap<>();
        pairs.forEach(pair -> fault.apply(pair).ifPresent(breach -> faults.put(pair, breach)));
        if (faults.isEmpty()) {
            return Optional.empty();
        }
        Budget budget = steps();
        Map<Meeting<F>, Meeting<F>> before = Paths.search(
                pairsOf(concrete.starts, abstraction.starts, budget),
                pair -> related(pair) ? onward(pair, budget) : List.of());
        Meeting<F> found = Stream.concat(before.keySet().stream(), faults.keySet().stream())
                .filter(faults::containsKey)
                .findFirst()
                .orElseThrow();
        List<Meeting<F>> path = Paths.to(found, before);
        Breach breach = Objects.requireNonNull(faults.get(found));
        return Optional.of(new Witness<>(
                Node.phases(path.stream().map(Meeting::c).distinct().toList()),
                Node.phases(path.stream().map(Meeting::a).distinct().toList()),
                before.containsKey(found),
                breach.time(),
                breach.reason()));
    }

    /** The pairs that come next in time: whichever side ends first steps, or both do. */
    private List<Meeting<F>> onward(Meeting<F> pair, Budget budget) {
        return pairsOf(onward(pair.c, pair.a), onward(pair.a, pair.c), budget);
    }

    private List<Node<F>> onward(Node<F> node, Node<F> other) {
        return !node.phase.closed() && node.phase.endsBy(other.phase) ? node.next : List.of(node);
    }

    private List<Meeting<F>> pairsOf(List<Node<F>> cs, List<Node<F>> as, Budget budget) {
        budget.spend((long) cs.size() * as.size());
        return cs.stream()
                .flatMap(c -> as.stream().map(a -> new Meeting<>(c, a)))
                .toList();
    }

    /** A witness against (56), which names the abstract start that stays related longest. */
    Optional<Witness<F>> uninitialized() {
        new Budget(1_000_000, "pairs of initial configurations")
                .spend((long) concrete.starts.size() * abstraction.starts.size());
        for (Node<F> c : concrete.starts) {
            List<Meeting<F>> pairs =
                    abstraction.starts.stream().map(a -> new Meeting<>(c, a)).toList();
            if (pairs.stream().noneMatch(this::related)) {
                Meeting<F> best = Collections.max(
                        pairs,
                        Comparator.comparingDouble(p -> breach(p).orElseThrow().time()));
                Breach breach = breach(best).orElseThrow();
                return Optional.of(new Witness<>(
                        List.of(c.phase),
                        List.of(best.a.phase),
                        true,
                        breach.time(),
                        "the concrete system can start with " + c
                                + ", and no abstract start is related to it. The nearest is " + best.a + ", where "
                                + breach.reason()));
            }
        }
        return Optional.empty();
    }

    /** The earliest witness against (59). */
    Optional<Witness<F>> unnested() {
        Map<Node<F>, Node<F>> cs = concrete.reachable();
        Map<Node<F>, Node<F>> as = abstraction.reachable();
        for (Meeting<F> pair : meetings()) {
            Phase<F> c = pair.c.phase;
            Phase<F> a = pair.a.phase;
            boolean early = Times.before(c.begin(), a.begin());
            if (cs.containsKey(pair.c)
                    && as.containsKey(pair.a)
                    && (early || !(c.closed() ? a.has(c.end()) : c.endsBy(a)))) {
                return Optional.of(new Witness<>(
                        Node.phases(Paths.to(pair.c, cs)),
                        Node.phases(Paths.to(pair.a, as)),
                        true,
                        early ? a.begin() : a.end(),
                        "the abstract " + a + (early ? " begins" : " ends") + " during the concrete " + c
                                + ", which should lie inside it"));
            }
        }
        return Optional.empty();
    }
}
