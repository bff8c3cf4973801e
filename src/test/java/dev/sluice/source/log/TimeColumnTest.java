package dev.sluice.source.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.text.InputException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeColumnTest {
    private static String log(String header, String first, String second) {
        return "x;" + header + "\n7;" + first + "\n3;" + second + "\n";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time       | 0.1                       | 0.3                       | 0.2
            Time (min) | 1                         | 2.5                       | 90
            t/ms       | -5                        | 5                         | 0.01
            TimeUS     | 2233445                   | 2237445                   | 0.004
            time       | 12:59:59:750              | 13:00:00:125              | 0.375
            millis     | 100                       | 350                       | 0.25
            timestamp  | 1772627405.1              | 1772627405.4              | 0.3
            timestamp  | 1772627405000             | 1772627405020             | 0.02
            timestamp  | 1772627405000000001       | 1772627405000000004       | 3e-9
            Date       | 46085.5                   | 46085.75                  | 21600
            when       | 2026-03-29T01:59:00+01:00 | 2026-03-29T03:00:00+02:00 | 60
            when       | 03/04/2026 11:59 AM       | 03/04/2026 12:01 PM       | 120
            when       | 12/04/2026 00:00          | 13/04/2026 00:00          | 86400
            when       | 20260304235959            | 20260305000001            | 2
            time       | 23:59:59                  | 00:00:01.5                | 2.5
            time       | 00:59.5                   | 01:00.0                   | 0.5
            """)
    void the_time_is_found_and_read_exactly(String header, String first, String second, double seconds) {
        assertThat(Replay.of(log(header, first, second)).times()).containsExactly(0, seconds);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            timestamp    | 100        | 200        | the time is the column "timestamp" in us
            time [ticks] | 100        | 200        | the time is the column "time [ticks]" in us
            time [10 ms] | 100        | 200        | is not known
            time_ps      | 0          | 5          | is not known
            %time        | 0          | 10000000   | is not known
            when         | 26-03-14 23:59 | 26-03-15 00:00 | a year after
            time         | 12.10.01   | 12.10.02   | a year after
            time         | 12:30      | 12:31      | the time is the column "time" in min
            date         | 03/04/2026 | 04/04/2026 | the dates are day first
            """)
    void an_ambiguous_time_names_the_step_that_settles_it(String header, String first, String second, String step) {
        assertThatThrownBy(() -> Replay.of(log(header, first, second)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(step);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sec,nanosec,x                | 1772627405,750000000,1          | 1772627406,50000000,1           | 0.3
            stamp.sec,stamp.nanosec,x    | 7,250000000,1                   | 7,500000000,1                   | 0.25
            Date,Time,Millitm,x          | 03/14/2026,23:59:59,900,1       | 03/15/2026,00:00:00,100,1       | 0.2
            Time,ms,x                    | 12:00:00,0,1                    | 12:00:00,40,1                   | 0.04
            time,ms,x                    | 1,23,1                          | 2,80,1                          | 1
            time_s,time_ms,x             | 0,0,1                           | 1,1000,1                        | 1
            Date,Time,x                  | 20260314,125959,1               | 20260314,130000,1               | 1
            Start time,Sample time,x     | 2026-03-14 00:00,2026-03-14 08:00,1 | 2026-03-14 00:00,2026-03-14 08:01,1 | 60
            Batch,t,x                    | 2026-03-14 00:00,2,1            | 2026-03-14 00:00,2.5,1          | 0.5
            t,x,Time (ms)                | 0,1,12                          | 0.5,1,10                        | 0.5
            """)
    void the_time_is_told_from_columns_that_resemble_it_and_joined_with_those_that_complete_it(
            String header, String first, String second, double seconds) {
        assertThat(Replay.of(String.join("\n", header, first, second, "")).times())
                .containsExactly(0, seconds);
    }

    @Test
    void hours_with_their_minutes_in_another_column_are_refused() {
        assertThatThrownBy(() -> Replay.of("Hour,Minute,x\n12,58,1\n12,59,1\n13,0,1\n"))
                .hasMessageContaining("Join them");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ms,inH2O,gpm", "clock,Tank level,Feed\nms,ft,gpm", "ms,m,l/s\n,Avg,Min"})
    void rows_that_describe_the_columns_do_not_displace_the_header(String below) {
        Replay replay = Replay.of("Time,level,flow\n" + below + "\n0,1,5\n250,2,6\n");
        assertThat(replay.times()).containsExactly(0, 0.25);
        assertThat(replay.values("level")).containsExactly(1.0, 2.0);
        assertThat(replay.problemLines()).isEmpty();
    }

    @Test
    void stamps_that_a_spreadsheet_rounded_to_one_are_pointed_out() {
        assertThat(Replay.of("time,x\n1.77263E+12,1\n1.77263E+12,2\n").log().notes())
                .anyMatch(note -> note.contains("the same time"));
    }

    @Test
    void a_time_headed_t_gets_no_other_name() {
        assertThat(Replay.of("t,x\n0,1\n").log().scope().terms()).containsOnlyKeys("x");
    }

    @Test
    void the_steps_settle_it() {
        assertThat(Replay.of(log("timestamp", "100", "200"), Replay.timeIn("timestamp", "us"))
                        .times())
                .containsExactly(0, 1e-4);
        assertThat(Replay.of(log("time", "12:30", "12:31"), Replay.timeIn("time", "min"))
                        .times())
                .containsExactly(0, 60);
        LogLayout monthFirst = LogLayout.NONE.withDateOrder(LogLayout.DateOrder.MONTH_FIRST, Replay.STEP);
        assertThat(Replay.of(log("date", "03/04/2026", "04/04/2026"), monthFirst)
                        .times())
                .containsExactly(0, 31 * 86_400);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "yyyy-MM-dd'T'HH:mm:ssXXX", "dd.MM.yyyy HH:mm:ss Z", "M/d/yy h:mm:ss a Z", "EEE, d MMM yyyy HH:mm:ss Z",
                "MMMM d, yyyy HH:mm:ss z", "yyyyMMdd'T'HHmmssZ", "EEE MMM d HH:mm:ss z yyyy", "dd/MMM/yyyy HH:mm:ss Z"
            })
    void dates_agree_with_the_jdk(String pattern) {
        DateTimeFormatter format =
                DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZoneId.of("Europe/Berlin"));
        long[] seconds =
                new Random(2).longs(200, 900_000_000, 2_000_000_000).sorted().toArray();
        String rows = Arrays.stream(seconds)
                .mapToObj(each -> format.format(Instant.ofEpochSecond(each)) + ";1\n")
                .collect(Collectors.joining());
        assertThat(Replay.of("when;x\n" + rows).times())
                .containsExactly(Arrays.stream(seconds)
                        .mapToDouble(each -> each - seconds[0])
                        .toArray());
    }
}
