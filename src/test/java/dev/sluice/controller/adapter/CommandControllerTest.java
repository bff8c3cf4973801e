package dev.sluice.controller.adapter;

import static dev.sluice.simulation.Runs.HERE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.Needs;
import dev.sluice.controller.Controller;
import dev.sluice.model.Automaton;
import dev.sluice.model.Model;
import dev.sluice.model.Surroundings;
import dev.sluice.simulation.Experiment;
import dev.sluice.simulation.Runs;
import dev.sluice.text.InputException;
import dev.sluice.text.Span;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.RunException;
import dev.sluice.trajectory.Tolerance;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandControllerTest {
    @TempDir
    Path folder;

    private Experiment tank(String fault) {
        return Runs.tank(ControllerSource.command(Misbehaving.command(fault), folder, HERE), 1, 4)
                .withAnswerTimeout(Duration.ofMillis(fault.equals("hang") || fault.equals("deaf") ? 700 : 20_000));
    }

    /** A process that is dead but not yet reaped has no command. */
    private void assertNoProcessIsLeft() throws IOException {
        long pid = Long.parseLong(Files.readString(folder.resolve("pid")));
        assertThat(ProcessHandle.of(pid).flatMap(process -> process.info().command()))
                .isEmpty();
    }

    @Test
    void a_well_behaved_program_runs_to_the_end() throws IOException {
        assertThat(Runs.of(tank("none")).sampled("level == t")).hasSize(5).containsOnly(true);
        assertNoProcessIsLeft();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "crash | 2 | exited with status 1 instead of answering | sensor lost",
                "exit | 2 | exited with status 0 | got {\"t\":2.0,",
                "hang | 2 | no answer within 0.7 s | got {\"t\":2.0,",
                "flood | 2 | flooded its standard error | noise",
                "long | 2 | more than 1 MiB | xxx",
                "nonsense | 2 | answered: hello | got",
                "extra | 3 | more lines than it was sent | got",
                "farewell | 4 | more lines than it was sent: bye | got",
                "status | 4 | exited with status 4 | got"
            })
    void a_fault_is_reported_with_its_time_and_last_words(String fault, double time, String cause, String words)
            throws IOException {
        assertThatThrownBy(() -> Runs.of(tank(fault)))
                .hasMessageContainingAll(cause, words)
                .isInstanceOfSatisfying(RunException.class, e -> {
                    assertThat(e.culprit()).isEqualTo(RunException.Culprit.CONTROLLER);
                    assertThat(e.time()).isEqualTo(time);
                });
        assertNoProcessIsLeft();
    }

    @Test
    void the_child_of_a_crashed_program_is_ended_too() throws IOException {
        Needs.program("setsid");
        assertThatThrownBy(() -> Runs.of(tank("orphan"))).hasMessageContaining("exited with status 3");
        assertNoProcessIsLeft();
    }

    @Test
    @Tag("slow")
    void a_program_that_never_reads_a_request_too_large_for_the_pipe_is_a_hang() {
        Experiment deaf = tank("deaf");
        String plant = IntStream.range(0, 800)
                .mapToObj(i -> "var " + "x".repeat(100) + i + " = 0\n")
                .collect(Collectors.joining("", "input u\n", ""));
        assertThatThrownBy(() -> Runs.of(Runs.plant(plant, 1)
                        .withController(deaf.controller(), deaf.period())
                        .withAnswerTimeout(deaf.answerTimeout())))
                .hasMessageContainingAll("At 0 s", "hung", "flush");
    }

    private static JsonLines protocol(OutputStream requests, String answers) {
        Automaton plant = Model.parse(
                        "param k = 1\ninput v in {a, b} = a\ninput u = 0\nvar x = 0\nlet big = x > k", "p")
                .automaton(Surroundings.NONE);
        Wiring wiring = new Wiring(
                plant.scope(),
                Set.of("k"),
                plant.inputs(),
                Set.of(),
                Map.of(),
                Span.ofSeconds(1),
                Tolerance.DEFAULT,
                Duration.ZERO);
        return new JsonLines(
                new Sensors(wiring),
                new Actuators(wiring, HERE),
                requests,
                new ByteArrayInputStream(answers.getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void a_request_has_the_time_and_every_signal_but_no_parameter() throws IOException {
        ByteArrayOutputStream request = new ByteArrayOutputStream();
        protocol(request, "").ask(0.1, new double[] {NamedValue.code("b"), Double.NaN, 2});
        assertThat(request.toString(StandardCharsets.UTF_8))
                .isEqualTo("{\"t\":0.1,\"v\":\"b\",\"u\":null,\"x\":2.0,\"big\":true}\n");
    }

    @Test
    void answers_may_have_a_byte_order_mark_blank_lines_and_carriage_returns() throws IOException {
        JsonLines protocol = protocol(OutputStream.nullOutputStream(), "\uFEFF{\"u\": 2}\r\n\r\n{}\r\n");
        double[] answer = {Double.NaN, Double.NaN, Double.NaN};
        protocol.apply(protocol.nextLine(), answer, true);
        protocol.apply(protocol.nextLine(), answer, false);
        assertThat(answer[1]).isEqualTo(2);
        assertThat(protocol.nextLine()).isNull();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{} | set no input",
                "{\"u\":NaN} | NaN",
                "{\"u\":nan} | answered",
                "{\"u\":1e999} | finite",
                "{\"u\":null} | null",
                "{\"u\":\"1\"} | must be a number",
                "{\"v\":\"c\"} | one of a, b",
                "{\"v\":1} | one of a, b",
                "{\"w\":1} | no input",
                "{\"u\":1,\"u\":2} | once",
                "{\"u\":1}{} | answered",
                "{\"u\":[1]} | answered",
                "{\"u\":1 | answered",
                "[1] | answered"
            })
    void a_bad_answer_is_refused(String line, String message) {
        double[] answer = {Double.NaN, Double.NaN, Double.NaN};
        assertThatThrownBy(() -> protocol(OutputStream.nullOutputStream(), "").apply(line, answer, true))
                .isInstanceOf(Misconduct.class)
                .hasMessageContaining(message);
    }

    @Test
    void a_command_is_split_as_by_a_shell_but_nothing_is_expanded() {
        assertThat(CommandLine.split(" a 'b c' \"d \\\" \\e\" f\\ g'h' '' $HOME * '|'", HERE))
                .containsExactly("a", "b c", "d \" \\e", "f gh", "", "$HOME", "*", "|");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "no-such-controller; not on the PATH",
                "./none; no such executable",
                "a \"b; never closes",
                "' '; empty",
                "a | b; no shell"
            })
    void a_command_that_cannot_start_is_an_input_error(String command, String message) {
        assertThatThrownBy(() -> ControllerSource.command(command, folder, HERE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void a_script_with_no_interpreter_is_an_input_error() throws IOException {
        Needs.program("sh");
        assertThat(Files.writeString(folder.resolve("c"), "#!/no/such/interpreter\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
        assertThatThrownBy(() -> Runs.of(Runs.tank(ControllerSource.command("./c", folder, HERE), 1, 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cannot be started");
    }

    @ParameterizedTest
    @CsvSource({"python3, python3 tank_controller.py", "gcc, sh run-c.sh tank_controller.c"})
    void the_bundled_programs_switch_at_the_marks(String program, String command) {
        Needs.program(program);
        Runs run = Runs.of(Runs.tank(ControllerSource.command(command, Path.of("controllers"), HERE), 0.1, 4));
        assertThat(run.sampled("(valve == open) == (t >= 2.5 and t < 3.5)"))
                .hasSize(41)
                .containsOnly(true);
    }

    /** Runs in a JVM of its own, whose end is what is tested. */
    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[0]);
        Controller exiting = signals -> System.exit(0);
        ControllerSource source = arguments[1].equals("exit")
                ? new JavaController("Exiting", () -> exiting, HERE)
                : ControllerSource.command(Misbehaving.command("hang"), folder, HERE);
        Runs.of(Runs.tank(source, 1, 4).withAnswerTimeout(Duration.ofSeconds(50)));
    }

    private Process sluice(String how) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName(),
                        folder.toString(),
                        how)
                .redirectErrorStream(true)
                .start();
    }

    @Test
    @Tag("slow")
    void a_program_does_not_outlive_the_jvm() throws Exception {
        Process sluice = sluice("hang");
        Awaitility.await()
                .atMost(Duration.ofSeconds(40))
                .until(() -> folder.resolve("pid").toFile().length() > 0);
        sluice.destroy();
        sluice.waitFor();
        assertNoProcessIsLeft();
    }

    @Test
    @Tag("slow")
    void a_java_controller_cannot_exit_with_success() throws Exception {
        Process sluice = sluice("exit");
        assertThat(new String(sluice.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("\"Exiting\" called System.exit");
        assertThat(sluice.waitFor()).isEqualTo(2);
    }
}
