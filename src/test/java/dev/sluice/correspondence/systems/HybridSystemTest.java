package dev.sluice.correspondence.systems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.correspondence.systems.DiscreteSystem.State;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HybridSystemTest {
    private static final Ramp ZERO = new Ramp(0, 0);

    @Test
    void a_witness_gives_the_path_the_instant_and_the_reason() {
        var idle = new Phase<>(0, 1, false, ZERO);
        var pump = HybridSystem.<Ramp>builder()
                .initial(idle)
                .transition(idle, new Phase<>(1, 3, true, new Ramp(-1, 1)))
                .build();
        var systems = Correspondence.between(pump, only(new Phase<>(0, 3, true, ZERO)), Ramp.within(0.5));
        for (Property property : List.of(Property.SIMULATION, Property.REFINEMENT, Property.PRESERVATION)) {
            assertThat(systems.violation(property).orElseThrow().time()).isEqualTo(1.5);
        }
        assertThat(systems.violation(Property.REFINEMENT).orElseThrow().toString())
                .contains(
                        "At 1.5 s: no abstract run",
                        "the values move more than 0.5 apart",
                        "concrete: 0 on [0, 1) -> -1 + 1 t on [1, 3]",
                        "abstract: 0 on [0, 3]");
    }

    @Test
    void the_nearest_of_two_faults_is_the_witness() {
        var systems = Correspondence.between(
                Cells.system("[0,1):0 [1,2):0 [2,3):0 [3,5]:1 | [0,2):0 [2,4):0 [4,5]:1 | [0,4):0 [4,5]:2"),
                Cells.system("[0,5]:0"),
                Slots.EQUAL);
        assertThat(systems.violation(Property.SIMULATION).orElseThrow().concrete())
                .containsExactly(Cells.phase("[0,4):0"));
        assertThat(systems.violation(Property.REFINEMENT).orElseThrow().concrete())
                .hasSize(2);
    }

    @Test
    void the_greatest_simulation_drops_pairs_that_lead_to_a_fault() {
        var systems = Correspondence.between(
                Cells.system("[0,1):0 [1,2):0 [2,3]:1"),
                Cells.system("[0,1):0 [1,2):0 [2,3]:2 | [0,3]:0,0,1"),
                Slots.EQUAL);
        assertThat(systems.related()).hasSize(5);
        assertThat(systems.greatest(Property.SIMULATION))
                .hasSize(3)
                .allMatch(pair -> pair.abstraction().equals(Cells.phase("[0,3]:0,0,1")));
    }

    @Test
    void rounding_at_a_shared_switch_leaves_no_sliver() {
        assertThat(Correspondence.between(step(0.1 + 0.2), step(0.3), Ramp.within(0))
                        .violation(Property.REFINEMENT))
                .isEmpty();
        assertThat(Correspondence.between(step(0.300001), step(0.3), Ramp.within(0))
                        .violation(Property.REFINEMENT))
                .isPresent();
    }

    @Test
    void runs_too_many_to_list_are_still_decided() {
        var system = layers(60, 2);
        assertThat(Correspondence.between(system, system, Ramp.within(0)).violation(Property.REFINEMENT))
                .isEmpty();
        assertThatThrownBy(system::runs).hasMessageContaining("1,000,000");
    }

    @Test
    void too_many_pairs_or_samples_are_refused() {
        var system = layers(1, 1100);
        assertThatThrownBy(() ->
                        Correspondence.between(system, system, Ramp.within(0)).related())
                .hasMessageContaining("1,000,000 pairs");
        assertThatThrownBy(() -> system.discretize(1e-6)).hasMessageContaining("1,000,000 samples");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            [1,2]:0;         begins at time 0
            [0,1):0;         Nothing follows
            [0,1]:0 [1,2]:0; it is final
            [0,1):0 [2,3]:0; begins when the one before it ends
            [0,0]:0;         a later, finite time
            """)
    void an_ill_formed_system_is_refused(String system, String message) {
        assertThatThrownBy(() -> Cells.system(system))
                .isInstanceOf(SystemException.class)
                .hasMessageContaining(message);
    }

    @Test
    void a_switch_between_samples_is_named() {
        var systems = Correspondence.between(step(0.3), step(0.3), Ramp.within(0));
        assertThat(systems.violation(SamplingProperty.DISCRETE_SIMULATION, 0.1)).isEmpty();
        assertThat(systems.violation(SamplingProperty.ALIGNMENT, 0.25)
                        .orElseThrow()
                        .time())
                .isEqualTo(0.3);
        assertThatThrownBy(() -> step(0.3).discretize(0.25)).hasMessageContaining("between two samples");
    }

    @Test
    void ramps_that_cross_meet_but_those_that_only_end_together_do_not() {
        assertThat(Ramp.within(0).meetsBetween(0, 2, new Ramp(-1, 1), ZERO)).isTrue();
        assertThat(Ramp.within(0).meetsBetween(0, 1, new Ramp(-1, 1), ZERO)).isFalse();
    }

    @Test
    void merged_phases_splice_runs() {
        var system = Cells.system("[0,1):0 [1,2):2 [2,3]:0 | [0,1):1 [1,2):3 [2,3]:1");
        assertThat(system.runs()).hasSize(2);
        assertThat(system.map(flow -> flow.map(value -> Math.min(value, 2))).runs())
                .hasSize(4);
    }

    @Test
    void discretization_splices_crossing_runs_hides_short_ones_and_keeps_the_last_sample() {
        var crossing = HybridSystem.<Ramp>builder()
                .initial(new Phase<>(0, 2, true, new Ramp(0, 1)))
                .initial(new Phase<>(0, 2, true, new Ramp(2, -1)))
                .build();
        assertThat(crossing.discretize(1).runs()).hasSize(4);
        assertThat(Cells.system("[0,1]:0 | [0,2]:0").discretize(1).runs())
                .containsExactly(List.of(new State(0, 0), new State(0, 1), new State(0, 2)));
    }

    @Test
    void each_connection_keeps_what_it_is_named_for() {
        var runs = Cells.system("[0,1):0 [1,2]:1 | [0,2]:0,1").runs();
        Set<Double> instants = Set.of(0.0, 1.0, 3.0);
        assertThat(GaloisConnection.timeline(runs).abstraction(runs))
                .containsExactly(List.of(0.0, 1.0, 2.0), List.of(0.0, 2.0));
        assertThat(GaloisConnection.timeEvolution(runs, instants).abstraction(runs))
                .containsExactly(Map.of(0.0, 0, 1.0, 1));
        assertThat(GaloisConnection.sampling(runs, 2).abstraction(runs))
                .containsExactly(List.of(new State(0, 0), new State(1, 1)));
        assertThat(GaloisConnection.reachability(runs, instants).abstraction(runs))
                .containsExactly(0, 1);
    }

    private static HybridSystem<Ramp> only(Phase<Ramp> phase) {
        return HybridSystem.<Ramp>builder().initial(phase).build();
    }

    private static HybridSystem<Ramp> step(double time) {
        var low = new Phase<>(0, time, false, ZERO);
        return HybridSystem.<Ramp>builder()
                .initial(low)
                .transition(low, new Phase<>(time, 1, true, new Ramp(1, 0)))
                .build();
    }

    /** In each second, any of some values. */
    private static HybridSystem<Ramp> layers(int seconds, int values) {
        IntFunction<Stream<Phase<Ramp>>> layer =
                t -> IntStream.range(0, values).mapToObj(v -> new Phase<>(t, t + 1, t + 1 == seconds, new Ramp(v, 0)));
        HybridSystem.Builder<Ramp> builder = HybridSystem.builder();
        layer.apply(0).forEach(builder::initial);
        IntStream.range(1, seconds)
                .forEach(t ->
                        layer.apply(t - 1).forEach(from -> layer.apply(t).forEach(to -> builder.transition(from, to))));
        return builder.build();
    }

    @Test
    void a_band_relates_a_sample_to_states_that_the_abstract_system_lacks() {
        var rest = only(new Phase<>(0, 1, true, ZERO));
        var raised = only(new Phase<>(0, 1, true, new Ramp(1, 0)));
        for (var property : List.of(SamplingProperty.NO_ISOLATED_STATE, SamplingProperty.DISCRETE_SIMULATION)) {
            assertThat(Correspondence.between(rest, rest, Ramp.within(0)).violation(property, 0.5))
                    .isEmpty();
            assertThat(Correspondence.between(rest, raised, Ramp.within(0)).violation(property, 0.5))
                    .isPresent();
            assertThat(Correspondence.between(rest, rest, Ramp.within(0.5))
                            .violation(property, 0.5)
                            .orElseThrow()
                            .reason())
                    .contains("the abstract state 0.5");
        }
    }
}
