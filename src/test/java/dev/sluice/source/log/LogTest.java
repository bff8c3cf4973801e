package dev.sluice.source.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.text.InputException;
import dev.sluice.text.Span;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Type;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogTest {
    private static final double MISSING = Double.NaN;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,level,valve\n0,1.5,on\n0.5,-2,off\n",
                "t,level,valve\r\n0,1.5,ON\r\n0.5,-2,Off",
                "t,level,valve\r0,1.5,on\r0.5,-2,off\r",
                "```csv\nt,level,valve\n-,-,\n0,\uff11.\uff15,on\n0.5,-2,off\nTotal,-0.5,\n```\n",
                "t;level;valve\n0;1,5;on\n0,5;-2;off\n",
                "sep=;\nt;level;valve;\n0;1,5;on;\n;;;\n0,5;\u22122;off;\n\n",
                "t\tlevel\tvalve\n0\t1,5\ton\t\n0,5\t-2\toff\t\n",
                "t | level | valve\n--|-------|------\n0 | 1.5 | on\n0.5 | -2 | off\n",
                "# t level valve\n  0   1.5 on\n# checked\n0.5  -2 off\n",
                "Time [s] Level [m] Valve\n0 1,5 on\n0,5 -2 off\n",
                "Time in s   Level   Valve\n0   1.5   on\n0.5   -2   off\n",
                "\"t\",\"level\",\"valve\"\n\"0\",\"1,5\",\"on\"\n\"0,5\", \"-2\" ,\"off\"\n",
                "t,\tlevel,\tvalve\n0,\t1.5,\ton\n0.5,\t-2\u00a0,\toff\n",
                "Tank log,,\nRate,2,\n2026-03-04,,\n\nTime,Level,Valve\nms,m,\n1000,1.5,on\n1500,-2,off\nEnd of log\n",
                ",valve,level,time_us\n0,on,1.5,7\n1,off,-2,500007\n",
                "t,level,valve\n0,1.5,on\nt,level,valve\n0.5,-2,off\n",
                "t,level,valve,note\n0,1.5,on,\"a, \"\"b\"\"\nc\"\n0.5,-2,off,d\n",
                "Date;Time;Level;Valve\n31.12.2025;23:59:59,75;1,5;on\n01.01.2026;00:00:00,25;-2;off\n"
            })
    void a_log_as_people_save_it_gives_the_clean_result(String text) {
        Replay replay = Replay.of(text);
        assertThat(replay.times()).containsExactly(0, 0.5);
        assertThat(replay.values("level")).containsExactly(1.5, -2.0);
        assertThat(replay.values("valve")).containsExactly("on", "off");
        assertThat(replay.problemLines()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
    void the_encoding_does_not_matter(String encoding, @TempDir Path folder) throws IOException {
        Path file =
                Files.writeString(folder.resolve("a.csv"), "t,Oil [\u00b0C]\n0,1\n1,2\n", Charset.forName(encoding));
        Replay replay = Replay.of(Log.open(file, "a.csv", LogLayout.NONE));
        assertThat(replay.values("Oil [\u00b0C]")).containsExactly(1.0, 2.0);
        assertThat(replay.log().stamp(3)).contains("1");
    }

    @Test
    void a_log_with_no_header_loses_no_row() {
        LogLayout layout = LogLayout.NONE.withSignal("level", LogLayout.Column.numbered(2, Replay.STEP));
        assertThat(Replay.of("0,5\n1,6\n2,7\n", layout).values("level")).containsExactly(5.0, 6.0, 7.0);
        assertThat(Replay.of("0,,\n1,7,1\n2,6,1\n", layout).values("level")).containsExactly(MISSING, 7.0, 6.0);
    }

    @Test
    void one_column_with_decimal_commas_is_not_two() {
        Replay replay = Replay.of("level\n1,5\n2,25\n", LogLayout.NONE.withPeriod(Span.ofSeconds(4), Replay.STEP));
        assertThat(replay.values("level")).containsExactly(1.5, 2.25);
        assertThat(replay.times()).containsExactly(0, 4);
    }

    @Test
    void columns_have_types_and_plain_names() {
        Replay replay = Replay.of("t,Flow rate [l/h],Alarm,Mode,P [W],P [%]\n5,1,TRUE,idle,1,2\n6,2,false,run,1,2\n");
        assertThat(replay.log().scope().terms()).containsKey("flow_rate").doesNotContainKeys("t", "p");
        assertThat(replay.values("alarm")).containsExactly(true, false);
        assertThat(replay.log().scope().find("mode").orElseThrow().type().names())
                .containsExactly("idle", "run");
    }

    @Test
    void a_name_in_another_case_is_read_as_its_usual_spelling() {
        Replay replay = Replay.of("t,valve\n0,SHUT\n1,shut\n2,shut\n");
        assertThat(replay.values("valve")).containsExactly("shut", "shut", "shut");
        assertThat(replay.log().notes()).contains("\"SHUT\" in column 2 is read as \"shut\".");
    }

    @Test
    void an_unreadable_cell_is_missing_and_reported() {
        Replay replay = Replay.of("t,x\n0,n/a\n1,\n2,ERR\n3,4\n4,1e999\n5,1.2.3\n6,7\n");
        assertThat(replay.log().scope().signals().get(1).type()).isEqualTo(Type.NUMBER);
        assertThat(replay.values("x")).containsExactly(MISSING, MISSING, MISSING, 4.0, MISSING, MISSING, 7.0);
        assertThat(replay.problemLines()).containsExactly(2L, 3L, 4L, 6L, 7L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"4,9", "4,9\n", "4,9.00,9.0", "4,9,9,9\n", "x4,9,9\n", ",9,9\n", "4,9,\"9\n", "Reset\n5,1,1\n"})
    void a_damaged_row_is_not_trusted(String row) {
        Replay replay = Replay.of("t,x,y\n0,1,1.00\n1,1,1.00\n2,1,1.00\n3,1,1.00\n" + row);
        assertThat(replay.values("x").get(4)).isEqualTo(MISSING);
        assertThat(replay.problemLines()).containsExactly(6L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,1", "ERR,ERR,ERR", "oops,1,2", "n/a,n/a,n/a", "0,ERR,FAIL"})
    void a_damaged_first_row_is_not_taken_for_a_header(String row) {
        assertThat(Replay.of("t,x,y\n" + row + "\n1,2,3\n2,3,4\n3,4,5\n").problemLines())
                .contains(2L);
    }

    @Test
    void only_needed_columns_have_problems_and_their_list_is_bounded() {
        String text = "t,x,y\n0,1,1\n" + "1,,\n".repeat(500);
        Log log = Log.open(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "a", LogLayout.NONE);
        log.replay(new Observer() {}, BitSet.valueOf(new long[] {2}));
        assertThat(log.problemCount()).isEqualTo(500);
        assertThat(log.problems()).hasSize(20);
    }

    @Test
    void thousands_are_told_from_decimals_or_refused() {
        assertThat(Replay.of("t;x\n0;1.234,5\n1;2.000\n").values("x")).containsExactly(1234.5, 2000.0);
        assertThat(Replay.of("t,x\n0,\"1,234\"\n1,2.5\n").values("x")).containsExactly(1234.0, 2.5);
        String doubtful = "t;x\n0;1,234\n1;2,345\n";
        assertRefused(doubtful, "run.csv:2", "the decimal mark is a comma");
        assertRefused("t;x\n0,5;1.234\n1,5;987\n", "run.csv:2", "the decimal mark is a comma");
        assertThat(Replay.of(doubtful, LogLayout.NONE.withDecimalComma(true, Replay.STEP))
                        .values("x"))
                .containsExactly(1.234, 2.345);
    }

    @Test
    void a_wrong_log_is_refused_with_its_line() {
        assertRefused("", "run.csv:1", "empty");
        assertRefused("t,x\n", "run.csv:1", "no rows");
        assertRefused("t,x\n0,1\n2,1\n2,1\n1,1\n", "run.csv:5", "backwards");
        assertRefused("t,x\n0,0,1,5\n0,5,2,5\n", "run.csv:2", "decimal commas");
        assertRefused("a,b\n3,1\n2,1\n", "run.csv:1", "the rows are 1 s apart");
        assertRefused("t,x\n0,1\n1," + "1".repeat(Lines.LONGEST), "run.csv:3", "limit of 1 MB");
        assertRefused("t" + ",x".repeat(5000) + "\n0" + ",1".repeat(5000), "run.csv:1", "limit of 4096");
    }

    @Test
    void an_unknown_or_repeated_header_is_refused_at_its_step() {
        LogLayout layout = LogLayout.NONE.withSignal("h", LogLayout.Column.headed("levle", Replay.STEP));
        assertThatThrownBy(() -> Replay.of("t,level\n0,1\n", layout))
                .hasMessageContainingAll("a.feature", "Did you mean \"level\"");
        assertThatThrownBy(() -> Replay.of("t,levle,levle\n0,1,2\n", layout)).hasMessageContaining("Columns 2 and 3");
    }

    @Test
    void a_row_from_a_pipe_is_delivered_before_the_next_is_asked_for() {
        List<String> lines = List.of("t,x\r\n", "0,1\r\n", "1,2\r\n", "2,3\r\n");
        List<String> events = new ArrayList<>();
        InputStream pipe = new InputStream() {
            private int sent;

            @Override
            public int read() {
                throw new AssertionError("reads byte by byte");
            }

            @Override
            public int read(byte[] into, int at, int most) {
                if (sent == lines.size()) {
                    return -1;
                }
                events.add("sent " + (sent + 1));
                byte[] line = lines.get(sent++).getBytes(StandardCharsets.UTF_8);
                System.arraycopy(line, 0, into, at, line.length);
                return line.length;
            }
        };
        Log.open(pipe, "-", LogLayout.NONE).replay(new Observer() {
            @Override
            public void sample(Sample sample) {
                events.add("got " + sample.line());
            }
        });
        assertThat(events).containsExactly("sent 1", "sent 2", "got 2", "sent 3", "got 3", "sent 4", "got 4");
    }

    @Test
    void numbers_are_rounded_as_the_jdk_rounds_them() {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("t,x\r\n");
        List<Object> expected = new ArrayList<>();
        for (int i = 0; i < 20_000; i++) {
            BigDecimal number =
                    new BigDecimal(new java.math.BigInteger(1 + random.nextInt(80), random), random.nextInt(60) - 25);
            String cell = (random.nextBoolean() ? number : number.negate()).toString();
            expected.add(Double.parseDouble(cell));
            text.append(i).append(',').append(cell).append("\r\n");
        }
        Replay replay = Replay.of(text.toString());
        assertThat(replay.values("x")).isEqualTo(expected);
        assertThat(replay.samples().get(19_999).line()).isEqualTo(20_001);
    }

    private static void assertRefused(String text, String... parts) {
        assertThatThrownBy(() -> Replay.of(text))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(parts);
    }
}
