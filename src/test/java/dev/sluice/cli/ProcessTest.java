package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Needs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a process of its own can show. */
@Tag("slow")
class ProcessTest {
    private static final String JAVA_HOME = System.getProperty("java.home");

    @TempDir
    Path folder;

    @Test
    void an_hour_of_the_tank_at_1_khz_is_checked_in_256_megabytes() throws Exception {
        for (String model : List.of("tank.model", "hysteresis.model", "allowed.model")) {
            Files.copy(Path.of("features", "water-tank", model), folder.resolve(model));
        }
        Files.writeString(folder.resolve("hour.feature"), """
                Feature: Water tank
                  Scenario: An hour
                    Given the plant "tank.model"
                    And the controller "hysteresis.model" sampled every 1 kHz
                    When it runs for 1 h
                    Then level stays between 0 and 3
                    And level strictly decreases while valve is open
                    And level strictly increases while valve is shut
                    And whenever level == 0, level > 0 after 50 ms
                    And the samples refine "allowed.model" where:
                      ```
                      level == abstract.y
                      valve == abstract.mode
                      ```
                """);
        Process check = sluice("hour", "check", "hour.feature");

        assertThat(finish(check)).as(printed("hour.out")).isZero();
        assertThat(printed("hour.out").lines().filter(line -> line.startsWith("  ok ")))
                .hasSize(5);
    }

    @Test
    void a_step_that_exits_with_zero_is_no_pass() throws Exception {
        Ramp.scenario(folder, "a", Ramp.RUN + "Then my step leaves the JVM");
        Process check = sluice("exit", "check", "a.feature", "--glue", Ramp.GLUE);

        assertThat(finish(check)).isEqualTo(2);
        assertThat(printed("exit.err")).contains("RampSteps", "called System.exit");
    }

    @ParameterizedTest
    @CsvSource({"exit(0), 2", "(void) 0, 0"})
    @EnabledOnOs(OS.LINUX)
    void native_code_in_the_same_process_cannot_exit_with_zero(String statement, int status) throws Exception {
        Needs.program("gcc");
        Files.writeString(folder.resolve("sum.model"), "input u = 0\nvar x = 0\nx' = u\n");
        Files.writeString(folder.resolve("c.c"), """
                #include <stdlib.h>
                #include "sluice.h"
                void sluice_sample(const sluice_signals *s) { s->set_number("u", 1); %s; }
                """.formatted(statement));
        Ramp.scenario(folder, "a", """
                Given the plant "sum.model"
                And the controller "c.c" sampled every 1 s
                And native code runs in the same process
                When it runs for 2 s
                Then always x < 3
                """);

        assertThat(finish(sluice("exit", "check", "a.feature"))).isEqualTo(status);
        assertThat(printed("exit.err").contains("called exit")).isEqualTo(status != 0);
        assertThat(printed("exit.err")).doesNotContain("JNA");
    }

    @Test
    void the_launcher_builds_once_and_again_after_a_change() throws Exception {
        Needs.program("mvn");
        Path checkout =
                Files.createDirectories(folder.resolve("a checkout/src")).getParent();
        assertThat(finish(start(
                        "copy",
                        "cp",
                        "-R",
                        absolute("sluice"),
                        absolute("pom.xml"),
                        absolute(".mvn"),
                        checkout.toString())))
                .isZero();
        assertThat(finish(start("copy", "cp", "-R", absolute("src/main"), checkout + "/src")))
                .isZero();
        String link = Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/sluice"))
                .toString();
        Ramp.feature(folder, "a", "Scenario: 3 °C\n" + Ramp.RUN + "Then always x < 1");

        Process one = start("one", link, "simulate", "ramp.model", "--for", "1s", "--every", "1s");
        Process two = start("two", link, "check", "a.feature");
        assertThat(List.of(finish(one), finish(two)))
                .as(printed("one.err") + printed("two.err"))
                .containsExactly(0, 1);
        assertThat(printed("one.out")).isEqualTo("time,x\n0,0\n1,1\n");
        assertThat(printed("two.out")).startsWith("FAIL  3 °C");
        assertThat(printed("one.err") + printed("two.err")).containsOnlyOnce("Building Sluice");

        Files.writeString(checkout.resolve("src/main/java/Broken.java"), "not Java");
        assertThat(finish(start("three", link, "--help"))).isEqualTo(2);
        assertThat(printed("three.out")).isEmpty();
        assertThat(printed("three.err")).contains("the build failed");
    }

    private static String absolute(String path) {
        return new File(path).getAbsolutePath();
    }

    private Process sluice(String name, String... args) throws IOException {
        Stream<String> java = Stream.of(
                JAVA_HOME + "/bin/java",
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName());
        return start(name, Stream.concat(java, Stream.of(args)).toArray(String[]::new));
    }

    private Process start(String name, String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve(name + ".out").toFile())
                .redirectError(folder.resolve(name + ".err").toFile());
        builder.environment().putAll(Map.of("LC_ALL", "C", "JAVA_HOME", JAVA_HOME));
        return builder.start();
    }

    private static int finish(Process process) throws InterruptedException {
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
            return process.exitValue();
        } finally {
            process.destroyForcibly();
        }
    }

    private String printed(String file) throws IOException {
        return Files.readString(folder.resolve(file));
    }
}
