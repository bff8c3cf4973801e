package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Needs;
import dev.sluice.foreign.CCompiler;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.text.Place;
import dev.sluice.verdict.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CControllerTest {
    private static final String INCLUDES = """
            #include <assert.h>
            #include <signal.h>
            #include <stdio.h>
            #include <stdlib.h>
            #include <string.h>
            #include "sluice.h"
            """;

    private Workbench bench;

    @BeforeEach
    void bench(@TempDir Path folder) {
        Needs.program("gcc");
        bench = new Workbench(folder);
        bench.write("sum.model", "input u = 0\nvar x = 0\nx' = u\n");
    }

    private ScenarioResult run(String controller, String steps) {
        return bench.run(
                "Given the plant \"sum.model\"\nAnd the controller \"" + controller + "\" sampled every 1 s\n" + steps);
    }

    private ScenarioResult misbehave(String statement, String given) {
        bench.write("c.c", INCLUDES + """
                void sluice_sample(const sluice_signals *s) {
                    s->set_number("u", 1);
                    if (s->time >= 2) { printf("so far so good\\n"); %s; }
                }
                """.formatted(statement));
        return run("c.c", given + "When it runs for 3 s\nThen x stays between 0 and 9");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *(volatile int *) 0 = 1 | crashed with SIGSEGV (a segmentation fault) in sluice_sample.
            assert(s->time < 0)     | crashed with SIGABRT (aborted).
            raise(SIGKILL)          | crashed with SIGKILL
            exit(0)                 | exited with status 0.
            for (;;) {}             | hung: it did not return within
            """)
    void a_crash_fails_the_scenario_and_leaves_nothing(String statement, String words) throws IOException {
        List<ProcessHandle> before = ProcessHandle.current().children().toList();
        ScenarioResult result = misbehave(statement, "And the controller must answer within 1 s\n");
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(Workbench.said(result))
                .contains("At 2 s the controller \"c.c\" " + words, "\n    so far so good")
                .doesNotContain("Java");
        assertThat(before).containsAll(ProcessHandle.current().children().toList());
        try (Stream<Path> files = Files.list(bench.folder())) {
            assertThat(files.map(file -> file.getFileName().toString()))
                    .noneMatch(name -> name.matches("(core|hs_err).*"));
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s->number("y")                       | which is no signal of the plant
            s->number("x"); s->truth("x")        | read x as
            s->number(NULL)                      | passed NULL
            s->set_number("u", 0.0 / 0.0)        | An output must be finite
            s->set_named("u", "on")              | but it must be
            volatile char b[(int) s->time << 25]; for (int i = sizeof b; i; i -= 4096) b[i - 1] = 1 | crashed with SIGSEGV
            """)
    void a_misuse_fails_the_scenario(String statement, String words) {
        ScenarioResult result = misbehave(statement, "");
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(Workbench.said(result)).contains("At 2 s", words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a child process", "the same process"})
    void statics_start_fresh_in_runs_after_and_beside_each_other(String where) {
        bench.write("c.c", INCLUDES + """
                int step;
                void sluice_sample(const sluice_signals *s) { s->set_number("u", step++); }
                """);
        Scenario scenario = bench.scenario("""
                Given the plant "sum.model"
                And the controller "c.c" sampled every 1 s
                And native code runs in %s
                When it runs for 300 s
                Then u stays between 0 and 300
                And u stays between 0 and 299
                """.formatted(where));
        assertThat(IntStream.range(0, 4).parallel().mapToObj(i -> Workbench.verdicts(Workbench.run(scenario))))
                .containsOnly(List.of(Verdict.PASS, Verdict.FAIL));
    }

    @Tag("slow")
    @Test
    void a_library_that_stays_loaded_is_not_used_again() throws IOException, InterruptedException {
        bench.write("c.c", INCLUDES + """
                static int starts;
                void sluice_start(const sluice_settings *s) { starts++; }
                void sluice_sample(const sluice_signals *s) { s->set_number("u", starts); }
                """);
        Path include = Path.of("src/main/resources/dev/sluice/include").toAbsolutePath();
        Process gcc = new ProcessBuilder(
                        "gcc", "-shared", "-fPIC", "-Wl,-z,nodelete", "-I" + include, "c.c", "-o", "libc1.so")
                .directory(bench.folder().toFile())
                .start();
        assertThat(gcc.waitFor()).isZero();
        String steps = "When it runs for 3 s\nThen u stays between 1 and 1";
        assertThat(run("libc1.so", steps).verdict()).isEqualTo(Verdict.PASS);
        assertThat(Workbench.said(run("libc1.so", "And native code runs in the same process\n" + steps)))
                .contains("cannot be unloaded");
    }

    @Test
    void a_child_serves_the_next_run_with_the_same_random_numbers() throws IOException {
        bench.write("c.c", INCLUDES + """
                #include <unistd.h>
                void sluice_start(const sluice_settings *s) {
                    FILE *log = fopen("starts", "a");
                    fprintf(log, "%d %d\\n", getpid(), rand());
                    fclose(log);
                }
                void sluice_sample(const sluice_signals *s) { s->set_number("u", 1); }
                """);
        run("c.c", "When it runs for 3 s\nThen x stays between 0 and 9");
        List<String> starts = Files.readAllLines(bench.folder().resolve("starts"));
        assertThat(starts).hasSizeGreaterThan(1).containsOnly(starts.get(0));
    }

    @Test
    void every_type_passes_both_ways() {
        bench.write("sum.model", "input u = 0\ninput on = false\ninput gear in {low, top} = low\nvar x = 0\nx' = u\n");
        bench.write("c.c", INCLUDES + """
                static bool eager; static const char *gear;
                void sluice_start(const sluice_settings *s) { eager = s->truth("eager", false); gear = s->named("first", "low"); }
                void sluice_sample(const sluice_signals *s) {
                    s->set_truth("on", eager);
                    s->set_named("gear", gear);
                    s->set_number("u", s->truth("on") + 2 * !strcmp(s->named("gear"), "top") + s->period);
                }
                """);
        ScenarioResult result = run("c.c", """
                And the parameter eager is true
                And the parameter first is top
                When it runs for 3 s
                Then x stays between 0 and 9
                And x stays between 0 and 8.99
                """);
        assertThat(Workbench.verdicts(result)).containsExactly(Verdict.PASS, Verdict.FAIL);
    }

    @Test
    void what_cannot_be_built_or_loaded_is_an_error() {
        String steps = "When it runs for 3 s\nThen x stays between 0 and 9";
        bench.write("typo.c", "int x = y;\n");
        bench.write("other.c", "int x;\n");
        bench.write("next.c", "int sluice_header_version = 2; void sluice_sample(void) {}\n");
        bench.write("text.so", "text");
        assertThat(Workbench.said(run("typo.c", steps))).contains("does not compile", "typo.c:1:9");
        assertThat(Workbench.said(run("other.c", steps))).contains("define sluice_sample");
        assertThat(Workbench.said(run("next.c", steps))).contains("version 2 of sluice.h");
        assertThat(Workbench.said(run("text.so", steps))).contains("cannot be loaded");
        assertThat(Workbench.said(run("none.so", steps))).contains("There is no file none.so");
    }

    @Test
    void the_cache_notices_a_change_in_an_included_file() {
        Path source = bench.write("c.c", "#include \"gain.h\"\nint gain = GAIN;\n");
        bench.write("gain.h", "#define GAIN 1\n");
        Path first = CCompiler.library(source, "c.c", Place.of("c.c"));
        assertThat(CCompiler.library(source, "c.c", Place.of("c.c"))).isEqualTo(first);
        bench.write("gain.h", "#define GAIN 2\n");
        assertThat(CCompiler.library(source, "c.c", Place.of("c.c"))).isNotEqualTo(first);
    }
}
