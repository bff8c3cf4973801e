package dev.sluice.fmi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Needs;
import dev.sluice.cli.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FmuTest {
    private static final String XML = """
            <fmiModelDescription fmiVersion="2.0" guid="g">
            <CoSimulation modelIdentifier="m" canBeInstantiatedOnlyOncePerProcess="true"/>
            <ModelVariables>
            <ScalarVariable name="status" valueReference="0" causality="parameter"><Real start="0"/></ScalarVariable>
            <ScalarVariable name="ends" valueReference="1" causality="parameter"><Real start="0"/></ScalarVariable>
            <ScalarVariable name="x" valueReference="2" causality="output"><Real/></ScalarVariable>
            <ScalarVariable name="der(a.b)" valueReference="2"><Real/></ScalarVariable>
            </ModelVariables></fmiModelDescription>
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"2", "3"})
    @Tag("slow")
    void the_loop_closes_and_the_plant_is_judged_between_the_controllers_samples(String version) throws Exception {
        Needs.program("gcc");
        run("sh", "controllers/build-fmu.sh", "features/water-tank/tank.fmu.c", version, folder + "/tank.fmu");
        run("sh", "controllers/build-fmu.sh", "controllers/tank_controller.fmu.c", version, folder + "/c.fmu");
        // The level is 0.5 + t until the controller sees 2.5, at 2 s, and then falls at 2 a second.
        Cli result = check("""
                Given the plant "tank.fmu"
                And the controller "c.fmu" sampled every 100 ms
                And level starts at 0.5
                When it runs for 10 s
                Then level stays between 0.49 and 2.51
                And level strictly decreases while valve is open
                And "level stays below 1.025" is violated at 0.53 s
                And "always valve is shut" is violated at 2 s
                """);
        assertThat(result.exit()).as(result.out()).isZero();
        assertThat(result.results().findValuesAsText("basis")).containsOnly("samples");
    }

    @ParameterizedTest
    @CsvSource({"2,fmi2Discard", "3,fmi2Error", "4,fmi2Fatal"})
    void a_bad_status_is_an_error_with_the_log_and_spoils_no_later_run(int status, String name) throws Exception {
        Path fmu = moody();
        Cli result = Cli.run("simulate", fmu, "--for", "2s", "--every", "0.5s", "--param", "status=" + status);
        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).contains("At 1 s", name, "stuck at 1.00, code -7 of 32 (100%)");
        assertThat(Cli.run("simulate", fmu, "--for", "1s", "--every", "1s").out())
                .isEqualTo("time,x,der(a.b)\n0,0,0\n1,1,1\n");
    }

    @Test
    void a_controller_that_errs_fails_the_scenario() throws Exception {
        moody();
        Files.writeString(folder.resolve("p.model"), "input x = 0\nvar y = 0\ny' = x\n");
        Cli result = check("""
                Given the plant "p.model"
                And the controller "m.fmu" sampled every 500 ms
                And the parameter status is 3
                When it runs for 2 s
                Then y stays below 100
                """);
        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.out()).contains("fmi2Error");
    }

    @Test
    void an_fmu_may_end_the_run() throws Exception {
        Cli result = Cli.run(
                "simulate", moody(), "--for", "2s", "--every", "0.5s", "--param", "status=2", "--param", "ends=1");
        assertThat(result.out()).endsWith("\n0.5,0.5,0.5\n1,1,1\n");
        assertThat(result.err()).contains("ended the run at 1 s");
    }

    @Test
    void a_fixed_step_is_never_cut_short() throws Exception {
        assertThat(Cli.run("simulate", moody(), "--for", "1.2s", "--every", "0.5s")
                        .err())
                .contains("only steps of one size");
    }

    @Test
    void instances_that_must_be_alone_share_no_state() throws Exception {
        Fmu fmu = Fmu.open(moody(), "m.fmu");
        try (FmuInstance one = fmu.instantiate();
                FmuInstance other = fmu.instantiate()) {
            one.initialise(0);
            other.initialise(0);
            one.step(0, 0.5);
            assertThat(one.get(new int[] {2})).containsExactly(0.5);
            assertThat(other.get(new int[] {2})).containsExactly(0);
        }
    }

    @Test
    void a_missing_function_is_named() throws Exception {
        assertThat(Cli.run("simulate", moody("-DNO_STEP"), "--for", "1s").err())
                .contains("lacks the function fmi2DoStep");
    }

    @ParameterizedTest
    @CsvSource({
        "2.0, 1.0, a, FMI 1.0",
        "CoSimulation, ModelExchange, a, model exchange only",
        "g, g, binaries/win32/m.dll, It has win32",
        "g, g, ../escaped, outside its folder",
        "start=\"0\", start=\"zero\", a, must be a number"
    })
    void an_unusable_fmu_is_refused_with_the_cause(String from, String to, String entry, String cause)
            throws Exception {
        Cli result = Cli.run("simulate", zip(XML.replace(from, to), entry, new byte[1]), "--for", "1s");
        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).contains(cause);
    }

    @Test
    void an_archive_that_was_cut_short_is_refused() throws Exception {
        Path fmu = zip(XML, "a", new byte[1]);
        Files.write(fmu, Arrays.copyOf(Files.readAllBytes(fmu), 100));
        assertThat(Cli.run("simulate", fmu, "--for", "1s").err()).contains("not a whole zip archive");
    }

    private Cli check(String steps) throws IOException {
        return Cli.check(folder, Files.writeString(folder.resolve("a.feature"), "Feature: F\nScenario: S\n" + steps));
    }

    private Path moody() throws Exception {
        return moody("-O0");
    }

    private Path moody(String flag) throws Exception {
        Needs.that(System.getProperty("os.name").equals("Linux"), "Linux");
        Path library = folder.resolve("m.so");
        run(
                Needs.program("gcc").toString(),
                flag,
                "-shared",
                "-fPIC",
                "-o",
                library.toString(),
                "src/test/resources/dev/sluice/fmi/moody.c");
        return zip(XML, "binaries/linux64/m.so", Files.readAllBytes(library));
    }

    private Path zip(String xml, String entry, byte[] content) throws IOException {
        Path file = folder.resolve("m.fmu");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("modelDescription.xml"));
            zip.write(xml.getBytes(StandardCharsets.UTF_8));
            zip.putNextEntry(new ZipEntry(entry));
            zip.write(content);
        }
        return file;
    }

    private static void run(String... command) throws Exception {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
    }
}
