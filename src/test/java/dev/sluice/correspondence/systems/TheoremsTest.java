package dev.sluice.correspondence.systems;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.correspondence.systems.DiscreteSystem.State;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The paper's results on random systems, in their corrected forms. A control drops a hypothesis and must fail. */
class TheoremsTest {
    private static final int CASES = 1500;
    private static final UnaryOperator<Integer> HALVE = value -> value / 2;

    private final Random random = new Random(1);
    private final Map<String, Integer> instances = new TreeMap<>();
    private final Set<String> refuted = new TreeSet<>();

    @Test
    void simulation_and_preservation_give_refinement() {
        for (int i = 0; i < CASES; i++) {
            var flows = flows(false);
            var concrete = system(flows, 0);
            var abstraction = system(flows, 0.12);
            Slots relation = relation();
            var systems = Correspondence.between(concrete, abstraction, relation);
            Predicate<String> all =
                    numbers -> Stream.of(numbers.split(" ", -1)).allMatch(n -> VerdictsTest.holds(systems, n));
            boolean live =
                    systems.related().stream().anyMatch(pair -> !pair.concrete().closed());
            for (String rule : List.of(
                    "Theorem 4:51 56:35a",
                    "Theorem 4, blocking:51 56 57:34c",
                    "to the end:SIM+ 56:34c",
                    "Theorem 8:74 76 56:35a",
                    "Theorem 8, blocking:74 76 56 57:34c",
                    "preservation:74 76:51 61",
                    "Theorem 7:69 70 71 71d:72",
                    "phases:34c:35",
                    "synchronous:59 51:52",
                    "control 4:51 56:34",
                    "control 61:51:61",
                    "control 76:51:76",
                    "control 35:35:34")) {
                String[] part = rule.split(":", -1);
                claim(part[0], live && all.test(part[1]), () -> all.test(part[2]));
            }
            assertThat(all.test("34c"))
                    .isEqualTo(concrete.runs().stream()
                            .allMatch(run ->
                                    abstraction.runs().stream().anyMatch(other -> related(relation, run, other))));
            for (Property property : List.of(Property.SIMULATION, Property.PRESERVATION)) {
                assertThat(systems.greatest(property).equals(systems.related()))
                        .isEqualTo(systems.violation(property).isEmpty());
            }
            var greatest = systems.greatest(Property.SIMULATION_TO_THE_END);
            claim(
                    "greatest",
                    !all.test("SIM+")
                            && concrete.initial().stream()
                                    .allMatch(c -> greatest.stream()
                                                    .anyMatch(pair ->
                                                            pair.concrete().equals(c))
                                            && abstraction.initial().stream()
                                                    .anyMatch(a -> greatest.contains(new Correspondence.Pair<>(c, a)))),
                    () -> all.test("34c"));
        }
        conclude(14);
    }

    @Test
    void fewer_transitions_give_fewer_runs_and_images_give_more() {
        for (int i = 0; i < CASES; i++) {
            var system = system(flows(false), 0);
            var part = thinned(system);
            claim(
                    "Lemma 1",
                    system.phases().stream().anyMatch(p -> !part.successors(p).equals(system.successors(p))),
                    () -> system.runs().containsAll(part.runs()));
            var image = system.map(flow -> flow.map(HALVE));
            var h = GaloisConnection.homomorphic(system.runs(), TheoremsTest::halved);
            var images = h.abstraction(system.runs());
            boolean merged = image.phases().size() < system.phases().size();
            claim("Theorem 1", merged, () -> image.runs().containsAll(images));
            claim("control 1", merged, () -> image.runs().equals(images));
            claim(
                    "Theorem 1, no splice",
                    merged
                            && system.phases().stream()
                                    .allMatch(p -> Set.copyOf(halved(system.successors(p)))
                                            .equals(Set.copyOf(image.successors(
                                                    halved(List.of(p)).get(0))))),
                    () -> image.runs().equals(images));
            claim("Theorem 2", merged, () -> h.concretization(image.runs()).containsAll(part.runs()));
            claim(
                    "Theorem 3",
                    merged,
                    () -> samples(images)
                            .equals(samples(system.runs()).stream()
                                    .map(run -> run.stream()
                                            .map(s -> new State(HALVE.apply((Integer) s.value()), s.rank()))
                                            .toList())
                                    .collect(Collectors.toSet())));
        }
        conclude(6);
    }

    @Test
    void sampled_runs_are_prefixes_of_discrete_runs() {
        for (int i = 0; i < CASES; i++) {
            var system = system(flows(false), 0);
            var sampled = samples(system.runs());
            var discrete = system.discretize(1).runs();
            boolean several = sampled.size() > 1;
            claim(
                    "Theorem 6",
                    several,
                    () -> sampled.stream()
                            .allMatch(run -> discrete.stream().anyMatch(d -> Collections.indexOfSubList(d, run) == 0)));
            claim(
                    "Theorem 6, no shared sample",
                    several
                            && sampled.stream().flatMap(List::stream).distinct().count()
                                    == sampled.stream().mapToLong(List::size).sum(),
                    () -> sampled.equals(discrete));
            claim("control inclusion", several, () -> discrete.containsAll(sampled));
            claim("control reverse", several, () -> sampled.containsAll(discrete));
        }
        conclude(4);
    }

    @Test
    void well_nested_refinements_compose() {
        for (int i = 0; i < CASES; i++) {
            var flows = flows(true).subList(0, 1);
            var first = system(flows, 0.15);
            var middle = system(flows, 0.15);
            var last = system(flows, 0.15);
            var links = List.of(
                    Correspondence.between(first, middle, Slots.EQUAL),
                    Correspondence.between(middle, last, Slots.EQUAL));
            var whole = Correspondence.between(first, last, Slots.EQUAL);
            Predicate<String> both = number ->
                    first.phases().size() > 1 && links.stream().allMatch(link -> VerdictsTest.holds(link, number));
            claim(
                    both.test("59") ? "Theorem 5" : "control 5",
                    both.test("35a"),
                    () -> VerdictsTest.holds(whole, "35a"));
            claim("at every instant", both.test("34c"), () -> VerdictsTest.holds(whole, "34c"));
        }
        conclude(3);
    }

    @Test
    void every_connection_obeys_the_galois_laws() {
        Set<Double> instants = Set.of(0.0, 1.0, 2.0, 3.0, 4.0);
        for (int i = 0; i < 200; i++) {
            var runs = system(flows(false), 0).runs();
            laws("timeline", GaloisConnection.timeline(runs), runs);
            laws("evolution", GaloisConnection.timeEvolution(runs, instants), runs);
            laws("sampling", GaloisConnection.sampling(runs, 2), runs);
            laws("homomorphic", GaloisConnection.homomorphic(runs, TheoremsTest::halved), runs);
            laws("relational", GaloisConnection.relational(runs, run -> new LinkedHashSet<>(run)), runs);
            laws("reachability", GaloisConnection.reachability(runs, instants), runs);
        }
        conclude(6);
    }

    private <C, A> void laws(String name, GaloisConnection<C, A> g, Set<C> universe) {
        Set<C> x = some(universe);
        Set<A> y = some(g.abstraction(universe));
        claim(
                name,
                !x.isEmpty() && !y.isEmpty(),
                () -> y.containsAll(g.abstraction(x)) == g.concretization(y).containsAll(x)
                        && g.concretization(g.abstraction(x)).containsAll(x)
                        && y.containsAll(g.abstraction(g.concretization(y)))
                        && g.abstraction(g.concretization(g.abstraction(x))).equals(g.abstraction(x))
                        && g.abstraction(universe).containsAll(g.abstraction(x))
                        && g.concretization(y).containsAll(g.concretization(some(y))));
    }

    private <T> Set<T> some(Collection<T> all) {
        return all.stream()
                .filter(element -> random.nextInt(3) > 0)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private void claim(String name, boolean premise, BooleanSupplier conclusion) {
        instances.merge(name, premise ? 1 : 0, Integer::sum);
        if (premise && !conclusion.getAsBoolean()) {
            refuted.add(name);
        }
    }

    private void conclude(int claims) {
        assertThat(instances)
                .hasSize(claims)
                .allSatisfy((name, count) -> assertThat(count).as(name).isGreaterThanOrEqualTo(20));
        assertThat(refuted)
                .containsExactlyElementsOf(instances.keySet().stream()
                        .filter(name -> name.startsWith("control"))
                        .toList());
    }

    /** The slow twin of refinement. Flows are constant on cells, so the slots are all the times. */
    private static boolean related(Slots relation, List<Phase<Cells>> run, List<Phase<Cells>> other) {
        int end = (int) Math.min(
                run.get(run.size() - 1).end(), other.get(other.size() - 1).end());
        return IntStream.rangeClosed(0, 2 * end)
                .allMatch(slot -> relation.holds(slot, at(run, slot / 2), at(other, slot / 2)));
    }

    private static int at(List<Phase<Cells>> run, int time) {
        return run.stream()
                .filter(p -> time < p.end() || p.closed())
                .findFirst()
                .orElseThrow()
                .flow()
                .state(time);
    }

    private static Set<List<State>> samples(Set<List<Phase<Cells>>> runs) {
        return GaloisConnection.sampling(runs, 1).abstraction(runs);
    }

    private static List<Phase<Cells>> halved(List<Phase<Cells>> run) {
        return run.stream()
                .map(p -> new Phase<>(p.begin(), p.end(), p.closed(), p.flow().map(HALVE)))
                .toList();
    }

    /** Drops transitions but never the last of a phase, which is the blocking condition (26). */
    private HybridSystem<Cells> thinned(HybridSystem<Cells> system) {
        HybridSystem.Builder<Cells> builder = HybridSystem.builder();
        system.initial().forEach(builder::initial);
        for (Phase<Cells> phase : system.phases()) {
            builder.phase(phase);
            system.successors(phase).stream()
                    .limit(1L + random.nextInt(2))
                    .forEach(next -> builder.transition(phase, next));
        }
        return builder.build();
    }

    private List<List<Integer>> flows(boolean sameLength) {
        int length = 2 + random.nextInt(3);
        return Stream.generate(() -> random.ints(
                                sameLength || random.nextInt(4) > 0 ? length : 1 + random.nextInt(length), 0, 3)
                        .boxed()
                        .toList())
                .limit(1L + random.nextInt(3))
                .toList();
    }

    private HybridSystem<Cells> system(List<List<Integer>> flows, double noise) {
        HybridSystem.Builder<Cells> builder = HybridSystem.builder();
        List<Phase<Cells>> all = new ArrayList<>();
        for (List<Integer> flow : flows) {
            var cells = flow.stream()
                    .map(value -> List.of(random.nextDouble() < noise ? random.nextInt(3) : value, 0))
                    .toList();
            int begin = 0;
            for (int end = 1; end <= cells.size(); end++) {
                if (end == cells.size() || random.nextInt(5) < 3) {
                    Phase<Cells> phase = Cells.phase(begin, end == cells.size(), cells.subList(begin, end));
                    if (begin == 0) {
                        builder.initial(phase);
                    } else {
                        builder.transition(all.get(all.size() - 1), phase);
                    }
                    all.add(phase);
                    begin = end;
                }
            }
        }
        all.forEach(from -> all.stream()
                .filter(to -> !from.closed() && from.end() == to.begin() && random.nextInt(6) == 0)
                .forEach(to -> builder.transition(from, to)));
        return builder.build();
    }

    private Slots relation() {
        int[] widths = random.ints(9, 0, 3).toArray();
        return random.nextInt(3) > 0 ? Slots.EQUAL : (slot, c, a) -> Math.abs(c - a) <= widths[slot];
    }
}
