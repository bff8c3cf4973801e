package dev.sluice.simulation;

import static dev.sluice.simulation.Runs.HERE;
import static dev.sluice.simulation.Runs.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.sluice.controller.adapter.ControllerSource;
import dev.sluice.text.InputException;
import dev.sluice.text.Span;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.RunException;
import dev.sluice.trajectory.Sample;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClosedLoopTest {
    private static final String INTEGRATOR = "input u = 0\nvar x = 0\nx' = u\n";

    @TempDir
    Path folder;

    private static List<ControllerSource> hystereses() {
        return List.of(
                ControllerSource.named("hysteresis.model", Runs.TANK, HERE),
                ControllerSource.named("TankController.java", Path.of("controllers"), HERE));
    }

    private static Input table(String name, double... timesAndValues) {
        return new Input(
                name,
                HERE,
                IntStream.range(0, timesAndValues.length / 2)
                        .mapToObj(row -> new Input.Change(timesAndValues[2 * row], value(timesAndValues[2 * row + 1])))
                        .toList());
    }

    private Experiment controlled(String plant, String controller, double period, double duration) throws IOException {
        return Runs.plant(plant, duration)
                .withController(Runs.file(folder, "c.model", controller), Span.ofSeconds(period));
    }

    /** Every peak is ceil(high / period) periods, and the troughs follow from the slopes 1 and -2. */
    @ParameterizedTest
    @CsvSource({
        "0, 3, 0.35, -0.35, 3.15, 3, 3.15",
        "0.5, 2.5, 0.25, 0, 2.5, ,",
        "0.5, 2.5, 0.3, 0, 2.7, ,",
        "0.5, 2.5, 0.4, 0, 2.8, ,",
        "0.25, 2.75, 0.1, 0, 2.8, ,",
        "0, 3, 0.125, 0, 3, ,",
        "0.55, 2.45, 0.1, 0, 2.5, ,",
        "0.625, 2.375, 0.25, 0, 2.5, ,",
        "0.5, 2.5, 0.6875, 0, 2.75, ,",
        "0.5, 2.5, 0.55, -0.55, 2.75, 4.125, 4.4",
        "0.5, 2.5, 0.8, 0, 3.2, 3, 3.2",
        "1, 2.75, 0.45, 0, 3.15, 3, 3.15",
        "1, 2.75, 0.48, 0, 2.88, ,"
    })
    void the_sampled_tank_matches_its_closed_form(
            double low, double high, double period, double min, double max, Double violation, Double badSample) {
        for (ControllerSource controller : hystereses()) {
            Runs run = Runs.of(
                    Runs.tank(controller, period, 60).withParameters(Map.of("low", value(low), "high", value(high))));
            double[] levels = run.pieces.stream()
                    .mapToDouble(piece -> run.at(piece.begin(), "level"))
                    .toArray();
            assertThat(Arrays.stream(levels).min().orElseThrow()).isCloseTo(min, within(1e-9));
            assertThat(Arrays.stream(levels).max().orElseThrow()).isCloseTo(max, within(1e-9));
            int sample = run.sampled("level < 0 or level > 3").indexOf(true);
            if (violation == null) {
                assertThat(sample).isEqualTo(-1);
                continue;
            }
            assertThat(run.samples.get(sample).time()).isEqualTo(badSample);
            int after = IntStream.range(0, levels.length)
                    .filter(i -> levels[i] < -1e-9 || levels[i] > 3 + 1e-9)
                    .findFirst()
                    .orElseThrow();
            Piece piece = run.pieces.get(after - 1);
            double share = ((levels[after] > 3 ? 3 : 0) - levels[after - 1]) / (levels[after] - levels[after - 1]);
            assertThat(piece.begin() + share * (piece.end() - piece.begin())).isCloseTo(violation, within(1e-9));
        }
    }

    @Test
    void a_sample_shows_the_outputs_that_it_caused() {
        for (ControllerSource controller : hystereses()) {
            Runs run = Runs.of(Runs.tank(controller, 0.1, 3));
            assertThat(run.sampled("valve").indexOf("open")).isEqualTo(25);
            assertThat(run.sampled("controller.valve == valve and high == 2.45 and controller.low == 0.55"))
                    .containsOnly(true);
            assertThat(run.samples).hasSize(31);
            assertThat(run.samples.get(3).time()).isEqualTo(0.3);
            assertThat(run.ends).containsExactly(true);
        }
    }

    @Test
    void the_plant_runs_on_past_the_last_sample() {
        Runs run = Runs.of(Runs.tank(hystereses().get(0), 0.4, 1));
        assertThat(run.sampled("t")).containsExactly(0.0, 0.4, 0.8);
        assertThat(run.pieces.get(run.pieces.size() - 1).closed()).isTrue();
        assertThat(run.at(1, "level")).isCloseTo(1, within(1e-12));
    }

    @Test
    void a_controllers_state_is_held_between_samples_even_while_its_output_stays_the_same() throws IOException {
        Runs run = Runs.of(
                controlled(INTEGRATOR, "var n = 0\nlet looked = t\noutput u = 1\neach sample do n := n + 1", 1, 3));
        assertThat(run.sampled("n")).containsExactly(1.0, 2.0, 3.0, 4.0);
        for (double time : new double[] {0, 0.5, 1, 1.99, 2.5, 3}) {
            assertThat(run.at(time, "controller.n")).isEqualTo(Math.floor(time) + 1);
            assertThat(run.at(time, "looked")).isEqualTo(Math.floor(time));
            assertThat(run.at(time, "x")).isCloseTo(time, within(1e-12));
        }
        assertThat(Runs.of(Runs.tank(hystereses().get(0), 0.1, 9)).sampled("controller.mode == valve"))
                .containsOnly(true);
    }

    @Test
    void proportional_control_follows_the_discrete_closed_form() throws IOException {
        Runs run = Runs.of(controlled("input u\nvar x = 1\nx' = -x + u", "input x\noutput u = -2 * x", 0.1, 2));
        double factor = Math.exp(-0.1) - 2 * (1 - Math.exp(-0.1));
        for (int n = 0; n <= 20; n++) {
            assertThat((Double) run.sampled("x").get(n)).isCloseTo(Math.pow(factor, n), within(1e-9));
        }
    }

    @Test
    void an_input_changes_between_samples_and_before_a_sample_at_the_same_time() {
        Runs run = Runs.of(Runs.plant(INTEGRATOR, 2)
                .withPeriod(Span.ofSeconds(1))
                .withInputs(List.of(table("u", 0.25, 4, 1, -1, 9, 5))));
        assertThat(run.sampled("u")).containsExactly(0.0, -1.0, -1.0);
        assertThat(run.at(0.5, "x")).isCloseTo(1, within(1e-12));
        assertThat(run.at(2, "x")).isCloseTo(2, within(1e-12));
    }

    @Test
    void a_set_point_reaches_the_controller_at_the_next_sample() throws IOException {
        Runs run = Runs.of(controlled(INTEGRATOR, "input goal = 1\noutput u = goal", 1, 2)
                .withInputs(List.of(table("goal", 0.5, 3))));
        assertThat(List.of(run.at(0.4, "goal"), run.at(0.6, "goal"), run.at(0.6, "u"), run.at(1, "u")))
                .containsExactly(1.0, 3.0, 1.0, 3.0);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1.5, 2", "2, 3"})
    void a_stop_ends_the_run(double stop, int samples) {
        Runs run = Runs.of(Runs.plant("var x = 0\nmode on\nx' = 1\nwhen x >= " + stop + " stop", 9)
                .withPeriod(Span.ofSeconds(1)));
        assertThat(run.samples).hasSize(samples);
        assertThat(run.pieces.get(run.pieces.size() - 1).begin()).isCloseTo(stop, within(1e-9));
        assertThat(run.ends).containsExactly(true);
    }

    @Test
    void an_open_loop_has_a_round_default_period() {
        assertThat(Runs.plant(INTEGRATOR, 60).period().seconds()).isEqualTo(0.01);
        assertThat(Runs.of(Runs.plant(INTEGRATOR, 1)).samples).hasSize(1001);
        assertThat(Runs.of(Runs.plant(INTEGRATOR, 0)).samples).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "var n = 0 | drives no input",
                "output uu = 1 | Did you mean \"u\"?",
                "output u = 1;output spare = 2 | \"spare\", which is no input",
                "input xx;output u = xx | Did you mean \"x\"?",
                "output u = mode;mode a;mode b | one of a, b"
            })
    void bad_wiring_is_refused_before_the_run(String controller, String message) {
        assertThatThrownBy(() -> ClosedLoop.prepare(controlled(INTEGRATOR, controller.replace(';', '\n'), 1, 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void names_that_nothing_declares_are_refused() {
        for (ControllerSource controller : hystereses()) {
            Experiment tank = Runs.tank(controller, 1, 1);
            Experiment misspelt = tank.withParameters(Map.of("hihg", value(1)));
            assertThatThrownBy(() -> ClosedLoop.prepare(misspelt)).hasMessageContaining("Did you mean \"high\"?");
            assertThat(Runs.of(misspelt.withOtherParameters(Set.of("hihg"))).ends)
                    .containsExactly(true);
            assertThatThrownBy(() -> ClosedLoop.prepare(tank.withInputs(List.of(table("valv", 0, 1)))))
                    .hasMessageContaining("Did you mean \"valve\"?");
            assertThatThrownBy(() ->
                            ClosedLoop.prepare(tank.withInputs(List.of(Input.constant("valve", value("open"), HERE)))))
                    .hasMessageContaining("nothing to drive");
        }
        assertThatThrownBy(() -> ClosedLoop.prepare(Runs.plant("input u\nvar x = 0\nx' = u", 1)))
                .hasMessageContaining("Nothing sets the input u");
        assertThatThrownBy(() -> table("u", 1, 0, 1, 2)).hasMessageContaining("rise from row to row");
    }

    @Test
    void a_model_that_outputs_nan_fails_and_the_run_so_far_is_shown() throws IOException {
        ClosedLoop loop = ClosedLoop.prepare(controlled(INTEGRATOR, "output u = sqrt(1.5 - t)", 1, 5));
        Runs run = new Runs();
        assertThatThrownBy(() -> loop.run(run)).isInstanceOfSatisfying(RunException.class, e -> {
            assertThat(e.culprit()).isEqualTo(RunException.Culprit.CONTROLLER);
            assertThat(e.time()).isEqualTo(2);
        });
        assertThat(run.pieces.get(run.pieces.size() - 1).end()).isEqualTo(2);
        assertThat(run.ends).containsExactly(false);
    }

    @Test
    void runs_on_several_threads_do_not_disturb_each_other() {
        for (ControllerSource controller : hystereses()) {
            ClosedLoop loop = ClosedLoop.prepare(Runs.tank(controller, 0.1, 30));
            assertThat(IntStream.range(0, 16)
                            .parallel()
                            .mapToObj(i -> {
                                Runs run = new Runs();
                                loop.run(run);
                                return run.samples.stream()
                                        .map(sample -> Arrays.toString(sample.values()))
                                        .toList();
                            })
                            .distinct())
                    .hasSize(1);
        }
    }

    @Test
    void a_sample_allocates_nothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (ControllerSource controller : hystereses()) {
            // The first run compiles the expressions that get hot.
            ClosedLoop.prepare(Runs.tank(controller, 0.001, 101)).run(new Observer() {});
            long[] bytes = new long[2];
            ClosedLoop.prepare(Runs.tank(controller, 0.001, 101)).run(new Observer() {
                @Override
                public void sample(Sample sample) {
                    if (sample.time() == 10 || sample.time() == 100) {
                        bytes[sample.time() == 10 ? 0 : 1] = threads.getCurrentThreadAllocatedBytes();
                    }
                }
            });
            assertThat(bytes[1] - bytes[0]).as("bytes in 90,000 samples").isLessThan(90_000);
        }
    }
}
