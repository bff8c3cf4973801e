package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Needs;
import dev.sluice.fmi.Fmu;
import dev.sluice.fmi.FmuInstance;
import dev.sluice.verdict.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OwnFmusTest {
    private Workbench bench;

    @BeforeEach
    void bench(@TempDir Path folder) throws IOException {
        Needs.program("gcc");
        bench = new Workbench(folder);
        for (int version = 2; version <= 3; version++) {
            String define = "#define FMI_VERSION " + version + "\n";
            bench.write(
                    "tank" + version + ".fmu.c", define + Files.readString(Path.of("features/water-tank/tank.fmu.c")));
            bench.write(
                    "relay" + version + ".fmu.c",
                    define + Files.readString(Path.of("controllers/tank_controller.fmu.c")));
        }
        Files.copy(Path.of("controllers/tank_library.c"), folder.resolve("relay.c"));
        Files.copy(Path.of("controllers/TankController.java"), folder.resolve("TankController.java"));
    }

    /** The level is t until the first sample past the mark, 2.1 s, and then falls at 2 a second to 0.5 at 2.9 s. */
    private void assertTankVerdicts(String plant, String controller, String where) {
        ScenarioResult result = bench.run("""
                Given the plant "%s"
                And the controller "%s" sampled every 100 ms
                And native code runs in %s
                And the parameter high is 2.05
                When it runs for 10 s
                Then level stays between 0 and 2.101
                And level stays between 0 and 2.099
                And whenever t >= 2, level > 0.499 after 10 ms
                And whenever t >= 2, level > 0.501 after 10 ms
                """.formatted(plant, controller, where));
        assertThat(Workbench.verdicts(result))
                .as(Workbench.said(result))
                .isEqualTo(List.of(Verdict.PASS, Verdict.FAIL, Verdict.PASS, Verdict.FAIL));
    }

    @ParameterizedTest
    @CsvSource({
        "tank.model, TankController.java, a child process",
        "tank.model, relay.c, a child process",
        "tank2.fmu.c, relay3.fmu.c, a child process",
        "tank3.fmu.c, relay2.fmu.c, the same process",
    })
    void one_controller_gives_the_same_verdicts_in_each_form(String plant, String controller, String where) {
        assertTankVerdicts(plant, controller, where);
    }

    @Tag("slow")
    @Test
    void the_script_builds_both_versions() throws IOException, InterruptedException {
        Needs.program("jar");
        for (String name : List.of("tank3", "relay2")) {
            String base = bench.folder().resolve(name).toString();
            Process script = new ProcessBuilder(
                            "sh",
                            "controllers/build-fmu.sh",
                            base + ".fmu.c",
                            name.replaceAll("\\D", ""),
                            base + ".fmu")
                    .start();
            assertThat(script.waitFor()).isZero();
        }
        assertTankVerdicts("tank3.fmu", "relay2.fmu", "a child process");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tank2  | *(volatile int *) 0 = 1 | crashed with SIGSEGV
            tank3  | for (;;) {}             | hung
            relay3 | abort()                 | crashed with SIGABRT
            relay2 | exit(0)                 | exited with status 0
            relay3 | for (;;) {}             | hung
            """)
    void a_crash_ends_only_its_scenario(String name, String statement, String words) throws IOException {
        String source = Files.readString(bench.folder().resolve(name + ".fmu.c"));
        bench.write(
                "bad.fmu.c",
                source.replace("return NULL;", "if (t >= 0.999) { puts(\"oops\"); " + statement + "; } return NULL;"));
        boolean plant = name.startsWith("tank");
        ScenarioResult result =
                bench.run("""
                Given the plant "%s"
                And the controller "%s" sampled every 100 ms
                And the plant must answer within 1 s
                And the controller must answer within 1 s
                When it runs for 10 s
                Then level stays between 0 and 3
                """.formatted(plant ? "bad.fmu.c" : "tank.model", plant ? "relay.model" : "bad.fmu.c"));
        assertThat(result.verdict()).isEqualTo(plant ? Verdict.ERROR : Verdict.FAIL);
        assertThat(Workbench.said(result)).contains("At 1 s", words, "oops");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void ten_thousand_runs_leak_no_instance_and_no_file(boolean isolated) throws IOException {
        Needs.that(Files.isDirectory(Path.of("/proc/self/fd")), "/proc");
        Path source = bench.write("count.fmu.c", """
                #define FMI_VERSION %d
                #include "sluice_fmu.h"
                const fmu_variable fmu_variables[] = {{"live", FMU_OUTPUT, 0}, {"files", FMU_OUTPUT, 0}, {0}};
                static void fmu_outputs(double *v) { v[0] = fmu_live; }
                static const char *fmu_step(double *v, double t, double h) {
                    FILE *next = fopen("/dev/null", "r");
                    v[1] = fileno(next);
                    return fclose(next) ? "cannot close" : NULL;
                }
                """.formatted(isolated ? 3 : 2));
        Fmu opened = Fmu.open(source, "count.fmu.c");
        Fmu fmu = isolated ? opened : opened.inProcess();
        try (FmuInstance one = opened.inProcess().instantiate();
                FmuInstance two = opened.inProcess().instantiate()) {
            one.initialise(0);
            two.initialise(0);
            assertThat(two.get(new int[] {0})).as("the count sees a leak").containsExactly(2);
        }
        long before = openFiles();
        for (int run = 0; run < 10_000; run++) {
            try (FmuInstance instance = fmu.instantiate()) {
                instance.initialise(0);
                instance.step(0, 1);
                double[] got = instance.get(new int[] {0, 1});
                assertThat(got[0]).isEqualTo(1);
                assertThat(got[1]).isLessThan(before + 20.0);
            }
        }
        assertThat(openFiles()).isLessThan(before + 10);
    }

    private static long openFiles() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("/proc/self/fd"))) {
            return files.count();
        }
    }
}
