package dev.sluice.correspondence.systems;

import dev.sluice.correspondence.systems.DiscreteSystem.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * A Galois connection (1) between sets: {@code abstraction(x)} is within {@code y} exactly when {@code x} is within
 * {@code concretization(y)}. The concrete side is the subsets of a finite universe, such as {@link HybridSystem#runs}.
 * A run has infinitely many instants, so connections that look at its states are given the instants to look at.
 */
@API(status = API.Status.STABLE)
public final class GaloisConnection<C, A> {
    private final Map<C, Set<A>> images = new LinkedHashMap<>();

    private GaloisConnection() {}

    /** (4): an element stands for all that it is related to. With pairs of runs and their timed states, (36). */
    public static <C, A> GaloisConnection<C, A> relational(Set<C> universe, Function<? super C, Set<A>> related) {
        GaloisConnection<C, A> connection = new GaloisConnection<>();
        universe.forEach(element -> connection.images.put(element, new LinkedHashSet<>(related.apply(element))));
        return connection;
    }

    /** (5), (46): an element stands for its image. */
    public static <C, A> GaloisConnection<C, A> homomorphic(Set<C> universe, Function<? super C, A> homomorphism) {
        return relational(universe, element -> Set.of(homomorphism.apply(element)));
    }

    /** A run stands for time 0 and the times at which its phases end. */
    public static <F extends Flow> GaloisConnection<List<Phase<F>>, List<Double>> timeline(Set<List<Phase<F>>> runs) {
        return homomorphic(
                runs,
                run -> Stream.concat(Stream.of(0.0), run.stream().map(Phase::end))
                        .toList());
    }

    /** (17), (18): a run stands for its state as a function of time, which forgets where its phases end. */
    public static <F extends Flow> GaloisConnection<List<Phase<F>>, Map<Double, Object>> timeEvolution(
            Set<List<Phase<F>>> runs, Set<Double> instants) {
        return homomorphic(runs, run -> evolution(run, instants));
    }

    /** (28), (64): a run stands for its samples, the one at its closed end included. */
    public static <F extends Flow> GaloisConnection<List<Phase<F>>, List<State>> sampling(
            Set<List<Phase<F>>> runs, double period) {
        Grid.checkPeriod(period);
        Budget budget = new Budget(1_000_000, "samples");
        runs.forEach(run -> run.forEach(phase -> budget.spend((long) ((phase.end() - phase.begin()) / period))));
        return homomorphic(runs, run -> {
            List<State> samples = new ArrayList<>();
            for (Phase<F> phase : run) {
                while (phase.has(samples.size() * period)) {
                    samples.add(new State(phase.flow().state(samples.size() * period), samples.size()));
                }
            }
            return List.copyOf(samples);
        });
    }

    /** A run stands for the states that it visits. The concretization of an invariant is the runs that keep it. */
    public static <F extends Flow> GaloisConnection<List<Phase<F>>, Object> reachability(
            Set<List<Phase<F>>> runs, Set<Double> instants) {
        return relational(
                runs, run -> new LinkedHashSet<>(evolution(run, instants).values()));
    }

    /** The least abstract set that covers these elements, which must be in the universe. */
    public Set<A> abstraction(Set<C> concrete) {
        Set<A> union = new LinkedHashSet<>();
        for (C element : concrete) {
            Set<A> image = images.get(element);
            if (image == null) {
                throw new SystemException(element + " is not in the universe that this connection was made from.");
            }
            union.addAll(image);
        }
        return Collections.unmodifiableSet(union);
    }

    /** All elements of the universe that this set covers. */
    public Set<C> concretization(Set<A> abstraction) {
        Set<C> covered = new LinkedHashSet<>();
        images.forEach((element, image) -> {
            if (abstraction.containsAll(image)) {
                covered.add(element);
            }
        });
        return Collections.unmodifiableSet(covered);
    }

    private static <F extends Flow> Map<Double, Object> evolution(List<Phase<F>> run, Set<Double> instants) {
        Map<Double, Object> states = new TreeMap<>();
        for (Phase<F> phase : run) {
            instants.stream()
                    .filter(phase::has)
                    .forEach(time -> states.put(time, phase.flow().state(time)));
        }
        return Collections.unmodifiableMap(states);
    }
}
