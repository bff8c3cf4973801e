package dev.sluice.source.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.text.InputException;
import dev.sluice.trajectory.Observer;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlowStreamTest {
    /** A log of which no byte has arrived before it is asked for. */
    private static Log slow(String text) {
        InputStream bytes = new ByteArrayInputStream(text.getBytes(UTF_8));
        InputStream trickle = new InputStream() {
            @Override
            public int read() throws java.io.IOException {
                return bytes.read();
            }

            @Override
            public int read(byte[] into, int at, int most) throws java.io.IOException {
                return bytes.read(into, at, Math.min(most, 1));
            }
        };
        return Log.openLive(trickle, "standard input", LogLayout.NONE);
    }

    @Test
    void microseconds_since_boot_are_refused_before_a_wrong_time_is_given() {
        Replay replay = new Replay(slow("timestamp,x\n1200000000,1\n1200004001,2\n1200008002,3\n"), new ArrayList<>());
        assertThatThrownBy(() -> replay.log().replay(replay))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("The unit of the time");
        assertThat(replay.times()).containsExactly(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,x/0,starting/1,2/2,3/          | "x" was misread
            t,valve/0,Open/1,open/2,open/    | "valve" was misread
            t;x/0;1.250/1;950/               | ambiguous
            a,t,time/1,0,5/2,1,5/3,2,5/      | times were misread
            """)
    void a_first_row_that_misleads_is_an_error(String lines, String message) {
        assertThatThrownBy(() -> Replay.of(slow(lines.replace('/', '\n'))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void a_column_that_is_not_judged_may_mislead() {
        Log log = slow("t,x,note\n0,1,starting\n1,2,7\n2,3,8\n");
        log.judge(column -> column == 1);
        log.follow(new Observer() {}, problem -> {});
        assertThat(log.rows()).isEqualTo(3);
    }

    @Test
    void a_plain_stream_reads_as_its_file_does() {
        String text = IntStream.range(0, 1200)
                .mapToObj(i -> (1_772_627_405 + i) + "," + i + ".5," + (i % 3 == 0 ? "open" : "shut") + "\r\n")
                .collect(Collectors.joining("", "timestamp,x,valve\r\n", ""));
        Replay stream = Replay.of(slow(text));
        assertThat(stream.times()).hasSize(1200).endsWith(1199);
        assertThat(stream.values("x")).isEqualTo(Replay.of(text).values("x"));
    }
}
