package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    @TempDir
    Path folder;

    @Test
    void rows_have_the_time_first_and_full_precision() throws IOException {
        Cli cli = simulate(
                "param k = 1\nvar x = 1\nx' = -k * x\nlet half = x / 2", "--for=1s", "--every=0.1s", "--param=k=2");
        List<String> rows = cli.out().lines().toList();

        assertThat(cli.exit()).isZero();
        assertThat(rows).hasSize(12).startsWith("time,x,half", "0,1,0.5");
        assertThat(rows.get(4)).startsWith("0.3,");
        assertThat(Double.parseDouble(rows.get(11).split(",")[1])).isCloseTo(Math.exp(-2), within(1e-9));
    }

    @Test
    void inputs_follow_a_schedule() throws IOException {
        Cli cli = simulate(
                "input v in {shut, open} = shut\nvar x = 0\nx' = if v == open then 1 else 0",
                "--for=3s",
                "--every=1s",
                "--input=v=open@0.5s",
                "--input=v=shut@2s");

        assertThat(cli.out()).isEqualTo("time,v,x\n0,shut,0\n1,open,0.5\n2,shut,1.5\n3,shut,1.5\n");
    }

    @Test
    void a_stop_between_samples_is_the_last_row() throws IOException {
        Cli cli = simulate("var x = 0\nx' = 1\nwhen x >= 1.5 stop", "--for=9s", "--every=1s");

        assertThat(cli.exit()).isZero();
        assertThat(cli.out().lines()).hasSize(4);
        assertThat(cli.err()).contains("ended the run at 1.5 s");
    }

    @Test
    void a_fault_of_the_model_comes_after_the_rows_so_far() throws IOException {
        Cli cli = simulate("var x = 0\nmode up\nx' = 1\ninvariant x <= 1.5", "--for=9s", "--every=1s");

        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.out().lines()).hasSize(3);
        assertThat(cli.err()).contains("1.5 s", "up");
    }

    @Test
    void a_name_stays_text_in_a_spreadsheet() throws IOException {
        assertThat(simulate("var `=a,b` = 0", "--for=0s").out()).startsWith("time,\"'=a,b\"\n");
    }

    @ParameterizedTest
    @CsvSource({
        "--param=gian=1,gain",
        "--param=gain,NAME=VALUE",
        "--every=0s,above zero",
        "--every=1,no unit",
        "--input=u=1,u"
    })
    void a_wrong_option_prints_no_rows(String option, String said) throws IOException {
        Cli cli = simulate("param gain = 1\nvar x = gain", "--for=1s", option);

        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.out()).isEmpty();
        assertThat(cli.err()).contains(said).doesNotContain("Internal");
    }

    private Cli simulate(String model, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("m.model"), model);
        return Cli.run(
                Stream.concat(Stream.of("simulate", file), Stream.of(options)).toArray());
    }
}
