package dev.sluice.model.spaceex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.Needs;
import dev.sluice.expression.Syntax;
import dev.sluice.model.Automaton;
import dev.sluice.model.Choices;
import dev.sluice.model.Execution;
import dev.sluice.model.Model;
import dev.sluice.model.Surroundings;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.RunException;
import dev.sluice.trajectory.Tolerance;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PublishedModelsTest {
    private static Path file(String name) {
        return Needs.shared("spaceex/" + name + ".xml");
    }

    private static Model model(String name) {
        return Model.read(file(name), name);
    }

    private static List<Double> switches(Model model, double until, Choices choices) {
        List<Double> times = new ArrayList<>();
        Observer observer = new Observer() {
            @Override
            public void piece(Piece piece) {
                if (piece.switched() && piece.begin() > 0) {
                    times.add(piece.begin());
                }
            }
        };
        Execution run = new Execution(model.automaton(Surroundings.NONE), Tolerance.DEFAULT, choices);
        run.advance(until, observer);
        run.finish(observer, false);
        return times;
    }

    @Test
    void the_heater_switches_as_late_as_it_may_unless_it_is_told_otherwise() {
        List<Double> late = switches(model("heaterLygeros"), 14, Choices.DEFAULT);
        assertThat(late).hasSize(3);
        assertThat(late.get(0)).isCloseTo(10 * Math.log(18.2 / 18), within(1e-7));
        assertThat(late.get(1) - late.get(0)).isCloseTo(10 * Math.log(19.0 / 8), within(1e-7));
        assertThat(late.get(2) - late.get(1)).isCloseTo(10 * Math.log(29.0 / 18), within(1e-7));
        Choices eager = new Choices() {
            @Override
            public double waits(Automaton.Transition may) {
                return 0;
            }
        };
        assertThat(switches(model("heaterLygeros"), 1, eager).get(0))
                .isCloseTo(10 * Math.log(18.2 / 18.1), within(1e-7));
    }

    @Test
    void labels_make_the_heater_follow_its_controller() {
        assertThat(switches(model("controller_heater"), 8.5, Choices.DEFAULT)).containsExactly(2.0, 3.5, 6.5, 8.0);
        Simulated timed = Simulated.of(
                file("controller_heater"),
                "25s",
                "5s",
                "--config",
                Needs.shared("spaceex/timed_controller_heater.cfg"));
        assertThat(timed.column("Heater.mode")).hasSize(5).startsWith("heater_off");
        assertThat(timed.last("temp")).isCloseTo(18, within(1e-9));
        assertThat(timed.cli().err()).contains("blocked at 20 s", "t <= t_max");
    }

    @Test
    void the_ball_bounces_until_its_bounces_accumulate() {
        Model ball = model("bball").startingAt("x", Syntax.parse("10", Place.of("test")));
        List<Double> bounces = switches(ball, 12, Choices.DEFAULT);
        assertThat(bounces).hasSize(2);
        assertThat(bounces.get(0)).isCloseTo(Math.sqrt(20), within(1e-9));
        assertThat(bounces.get(1)).isCloseTo(2.5 * Math.sqrt(20), within(1e-9));
        assertThatThrownBy(() -> switches(ball, 40, Choices.DEFAULT))
                .isInstanceOfSatisfying(RunException.class, zeno -> {
                    assertThat(zeno).hasMessageContaining("Zeno");
                    // Bounces lower than the tolerance of 1e-9 are not resolved, and each of those lasts under 1e-4 s.
                    assertThat(zeno.time()).isCloseTo(7 * Math.sqrt(20), within(1e-5));
                });
    }

    @Test
    void disturbances_are_at_their_middle_in_a_simulation() {
        assertThat(Simulated.of(file("bball_nondet"), "2s", "1s").last("x")).isCloseTo(8.1, within(1e-9));
        assertThat(Simulated.of(file("bball"), "2s", "1s", "--param", "ball.g=2")
                        .last("x"))
                .isCloseTo(6.1, within(1e-9));
    }

    @Test
    void van_der_pol_agrees_with_scipy() {
        Simulated run = Simulated.of(file("vanderpol"), "10s", "5s");
        assertThat(run.last("x")).isCloseTo(-1.821383, within(1e-6));
        assertThat(run.last("y")).isCloseTo(-1.199152, within(1e-6));
        assertThat(run.column("forbidden")).startsWith("false").endsWith("true");
    }

    @Test
    void the_tanks_give_their_levels_until_the_first_is_empty() {
        Simulated run = Simulated.of(file("tank6"), "400s", "5s");
        double[] levels = {1.151369, 3.777983, 3.991573, 2.183548, 9.445044, 4.356206};
        for (int i = 0; i < levels.length; i++) {
            assertThat(run.last("x" + (i + 1))).isCloseTo(levels[i], within(1e-6));
        }
        assertThat(run.cli().exit()).isNotZero();
        assertThat(run.cli().err()).contains("tank6.xml:7", "rate of x1", "at 7.8992", "negative number");
    }

    @Test
    void invariants_choose_among_the_converters_transitions() {
        Simulated run = Simulated.of(file("buck_dcm_vs1"), "0.0375s", "0.1ms");
        assertThat(run.cli().exit()).as(run.cli().err()).isZero();
        assertThat(run.column("buckboost_template_1.mode")).contains("charging", "discharging", "dcm");
        assertThat(run.column("il")).allMatch(current -> Double.parseDouble(current) > -1e-9);
    }

    @Test
    void the_oscillator_starts_where_its_invariant_holds() {
        Simulated run = Simulated.of(file("filtered_oscillator"), "0.25s", "0.25s");
        assertThat(run.column("osc.osci.mode")).containsOnly("pp");
        assertThat(run.last("x")).isCloseTo(0.7 - 0.45 * Math.exp(-0.5), within(1e-9));
        assertThat(run.last("y")).isCloseTo(0.7 * Math.exp(-0.25) - 0.7, within(1e-9));
        assertThat(Simulated.of(file("filtered_oscillator"), "4s", "0.02s").column("osc.osci.mode"))
                .contains("pp", "pn", "nn", "np");
    }
}
