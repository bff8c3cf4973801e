package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvalCommandTest {
    @TempDir
    Path folder;

    private Cli eval(String log, String... args) throws IOException {
        Path file = Files.writeString(folder.resolve("log.csv"), log);
        return Cli.run(Stream.concat(Stream.of("eval", file), Stream.of(args)).toArray());
    }

    @Test
    void formulas_with_different_delays_share_their_rows() throws IOException {
        Cli cli = eval("time,x\n0,1\n1,-1\n2,2\n", "historically(x > 0)", "eventually[1:2](x > 0)", "prev(x > 0)");
        assertThat(cli.out()).isEqualTo("""
                time,"historically(x > 0)","eventually[1:2](x > 0)","prev(x > 0)"
                0,1,2,inf
                1,-1,2,1
                2,-1,-inf,-1
                """);
        assertThat(cli.err()).contains("The time is taken to be the column \"time\"");
        assertThat(cli.exit()).isZero();
    }

    @Test
    void a_long_delay_loses_no_row() throws IOException {
        String log = IntStream.range(0, 5000)
                .mapToObj(i -> i + "," + i + "\n")
                .collect(Collectors.joining("", "time,x\n", ""));
        assertThat(eval(log, "x > 0", "eventually[0:70](x > 0)").out().lines().skip(1))
                .isEqualTo(IntStream.range(0, 5000)
                        .mapToObj(i -> i + "," + i + "," + Math.min(i + 70, 4999))
                        .toList());
    }

    @Test
    void numbers_keep_every_digit_and_a_missing_value_is_told() throws IOException {
        Cli cli = eval("time,x,unused\n0,0.1,1\n1,,1\n2,1,\n", "x + 0.2 > 0");
        assertThat(cli.out().lines().skip(1)).containsExactly("0,0.30000000000000004", "1,NaN", "2,1.2");
        assertThat(cli.err()).contains("log.csv:3: ").doesNotContain("log.csv:4");
    }

    @Test
    void a_formula_may_start_with_a_minus_and_stays_text_in_the_header() throws IOException {
        assertThat(eval("time,h\n0,2\n", "-h < 3", "-1<h", "max(h, 3) > 0").out())
                .isEqualTo("time,\"'-h < 3\",\"'-1<h\",\"max(h, 3) > 0\"\n0,5,3,3\n");
    }

    @Test
    void a_misspelt_named_value_is_pointed_out() throws IOException {
        assertThat(eval("time,valve\n0,open\n1,shut\n", "valve is opne").err()).contains("Did you mean \"open\"?");
    }

    @Test
    void options_say_how_to_read_the_log() throws IOException {
        String stamped = "Level [m],stamp\n1,5000\n3,5250\n2,5700\n";
        assertThat(eval(stamped, "--time", "stamp", "--time-unit=ms", "once[0:300ms](y > 0)", "--signal", "y=Level [m]")
                        .out())
                .endsWith("\n0,1\n0.25,3\n0.7,2\n");
        assertThat(eval("a;b\n1,5;7\n2,5;8\n", "--period", "4s", "--decimal", "comma", "--signal", "y=1", "y > 0")
                        .out())
                .endsWith("\n0,1.5\n4,2.5\n");
        assertThat(eval("date,x\n03/04/2026,1\n04/04/2026,2\n", "--dates", "day-first", "x > 0")
                        .out())
                .endsWith("\n0,1\n86400,2\n");
    }

    @Test
    void bad_input_is_an_error_that_says_why() throws IOException {
        String log = "time,level\n0,1\n";
        refused(eval(log, "level > 0", "levle > 0"), "formula 2", "\"level\"");
        refused(eval(log, "always[0:(level > 0)"), "formula");
        refused(eval(log, "level > 0", "--perod", "4s"), "no such option", "--period");
        refused(eval(log, "level > 0", "--signal", "y"), "NAME=COLUMN");
        refused(eval(log, "level > 0", "--time-unit", "weeks"), "not a unit");
        refused(eval(log, "level > 0", "--time", "1", "--period", "1s"), "no time column");
        refused(eval(log), "FORMULA");
        refused(Cli.run("eval", folder.resolve("gone.csv"), "x > 0"), "gone.csv");
    }

    @Test
    void a_log_that_breaks_off_prints_no_clipped_rows() throws IOException {
        Cli cli = eval("time,x\n0,1\n1,2\n2,3\n1,4\n", "always[0:1.5](x > 0)");
        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.err()).contains("backwards");
        assertThat(cli.out().lines().skip(1)).containsExactly("0,1");
    }

    @Test
    void standard_input_is_answered_before_more_is_read() {
        StringWriter out = new StringWriter();
        List<String> printedAtEnd = new ArrayList<>();
        InputStream before = System.in;
        System.setIn(new ByteArrayInputStream("time,x\n0,1\n1,2\n".getBytes(StandardCharsets.UTF_8)) {
            @Override
            public synchronized int read(byte[] into, int at, int most) {
                if (available() == 0) {
                    printedAtEnd.add(out.toString());
                }
                return super.read(into, at, most);
            }
        });
        try {
            String[] args = {"eval", "-", "x > 0"};
            assertThat(Main.run(args, Map.of(), new PrintWriter(out), new PrintWriter(new StringWriter())))
                    .isZero();
        } finally {
            System.setIn(before);
        }
        assertThat(printedAtEnd).first().isEqualTo("time,\"x > 0\"\n0,1\n1,2\n");
    }

    private static void refused(Cli cli, String... why) {
        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.out()).isEmpty();
        assertThat(cli.err()).contains(why).doesNotContain("\tat ");
    }
}
