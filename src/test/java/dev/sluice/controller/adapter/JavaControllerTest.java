package dev.sluice.controller.adapter;

import static dev.sluice.simulation.Runs.HERE;
import static dev.sluice.simulation.Runs.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.controller.Controller;
import dev.sluice.controller.Settings;
import dev.sluice.controller.Signals;
import dev.sluice.simulation.Experiment;
import dev.sluice.simulation.Runs;
import dev.sluice.text.InputException;
import dev.sluice.text.Span;
import dev.sluice.trajectory.RunException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JavaControllerTest {
    @TempDir
    Path folder;

    private static Experiment tank(Controller controller) {
        return Runs.tank(new JavaController("Test", () -> controller, HERE), 1, 3)
                .withAnswerTimeout(Duration.ofMillis(300));
    }

    private static void fails(Controller atTwoSeconds, String... message) {
        Experiment experiment = tank(signals -> {
            signals.set("valve", "shut");
            if (signals.time() == 2) {
                atTwoSeconds.sample(signals);
            }
        });
        assertThatThrownBy(() -> Runs.of(experiment))
                .hasMessageStartingWith("At 2 s the controller \"Test\"")
                .hasMessageContainingAll(message)
                .isInstanceOfSatisfying(
                        RunException.class, e -> assertThat(e.culprit()).isEqualTo(RunException.Culprit.CONTROLLER));
    }

    @Test
    void an_exception_is_shown_with_its_line() {
        fails(signals -> List.of().get(0), "threw java.lang.", "JavaControllerTest.java:");
        fails(
                signals -> {
                    throw new StackOverflowError();
                },
                "StackOverflowError");
    }

    @Test
    void an_endless_loop_is_a_hang() {
        AtomicBoolean over = new AtomicBoolean();
        fails(
                signals -> {
                    while (!over.get()) {
                        Thread.onSpinWait();
                    }
                },
                "hung",
                "within 0.3 s",
                "JavaControllerTest.java:");
        over.set(true);
    }

    @Test
    void wrong_names_and_values_fail_even_if_caught() {
        fails(signals -> signals.number("levl"), "Did you mean \"level\"?");
        fails(signals -> signals.number("valve"), "as a number, but it is one of shut, open");
        fails(signals -> signals.set("valve", "opne"), "Did you mean \"open\"?");
        fails(signals -> signals.set("valve", Double.NaN), "NaN");
        fails(signals -> signals.set("valve", true), "must be one of shut, open");
        fails(signals -> assertThatThrownBy(() -> signals.set("level", 1)), "no input of the plant");
    }

    @Test
    void the_first_answer_must_set_every_output() {
        assertThatThrownBy(() -> Runs.of(tank(signals -> {}))).hasMessageContaining("set no input");
        Controller late = signals -> signals.set(signals.time() == 0 ? "a" : "b", 1);
        for (Map.Entry<String, String> each : Map.of("input b", "did not set b", "input b = 0", "left out of its first")
                .entrySet()) {
            assertThatThrownBy(() -> Runs.of(Runs.plant("input a\n" + each.getKey(), 2)
                            .withController(new JavaController("Late", () -> late, HERE), Span.ofSeconds(1))))
                    .isInstanceOf(RunException.class)
                    .hasMessageContaining(each.getValue());
        }
    }

    static final class Tuned implements Controller {
        private String position = "";

        @Override
        public void start(Settings settings) {
            String rest = settings.named("rest", "shut");
            position = settings.truth("flush", false) ? "open" : rest;
        }

        @Override
        public void sample(Signals signals) {
            signals.set("valve", position);
        }
    }

    @Test
    void a_class_gets_parameters_of_every_type() {
        Experiment tank = Runs.tank(ControllerSource.named(Tuned.class.getCanonicalName(), folder, HERE), 1, 1);
        assertThat(Runs.of(tank).sampled("valve")).containsOnly("shut");
        assertThat(Runs.of(tank.withParameters(Map.of("rest", value("open")))).sampled("valve"))
                .containsOnly("open");
        assertThat(Runs.of(tank.withParameters(Map.of("flush", value(true)))).sampled("valve"))
                .containsOnly("open");
        assertThatThrownBy(() -> Runs.of(tank.withParameters(Map.of("flush", value(2)))))
                .isInstanceOf(InputException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "no.Such, There is no class",
        "java.lang.String, implements",
        "Missing.java, no such file",
        "a/b.py, controller command"
    })
    void what_is_no_controller_is_an_input_error(String name, String message) {
        assertThatThrownBy(() -> ControllerSource.named(name, folder, HERE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void a_source_file_is_compiled_again_when_it_changes_and_its_static_fields_start_afresh() throws IOException {
        String source = """
                import dev.sluice.controller.*;
                public class Counter implements Controller {
                    static int count;
                    public void sample(Signals s) { s.set("u", %s); }
                }
                """;
        Experiment counting = Runs.plant("input u", 1)
                .withController(Runs.file(folder, "Counter.java", source.formatted("++count")), Span.ofSeconds(1));
        assertThat(Runs.of(counting).sampled("u")).containsExactly(1.0, 2.0);
        assertThat(Runs.of(counting).sampled("u")).containsExactly(1.0, 2.0);
        assertThatThrownBy(() -> Runs.file(folder, "Counter.java", source.formatted("cuont")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("Counter.java:4:48", "cuont");
    }
}
