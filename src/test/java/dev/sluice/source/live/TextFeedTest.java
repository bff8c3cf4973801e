package dev.sluice.source.live;

import static dev.sluice.source.live.Incident.Kind.BAD_MESSAGE;
import static dev.sluice.source.live.Recording.PLAIN;
import static dev.sluice.source.live.Recording.until;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.source.log.Conventions;
import dev.sluice.source.log.LogLayout;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFeedTest {
    @TempDir
    Path folder;

    private static String header(boolean json) {
        return json ? "" : "t,level\n";
    }

    /** The level is ten times the time. */
    private static String rows(boolean json, int... times) {
        return Arrays.stream(times)
                .mapToObj(t -> json ? "{\"t\":" + t + ",\"level\":" + 10 * t + "}\n" : t + "," + 10 * t + "\n")
                .collect(Collectors.joining());
    }

    private static void append(Path file, String text) throws IOException {
        Files.writeString(file, text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    private static Recording piped(String text, FeedSettings settings) {
        return Recording.of("-", settings.withInput(new ByteArrayInputStream(text.getBytes(UTF_8))))
                .toEnd();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void each_line_is_delivered_at_once_and_silence_is_heard_while_the_read_blocks(boolean json) throws IOException {
        Pipe pipe = Pipe.open();
        Feed feed = Sources.open("-", PLAIN.withInput(Channels.newInputStream(pipe.source())), Place.of("--from"));
        try (Pipe.SinkChannel sink = pipe.sink();
                Recording seen = new Recording(Silence.after(Duration.ofMillis(30), feed))) {
            until(() -> !seen.all(Incident.Kind.SILENT).isEmpty());
            sink.write(ByteBuffer.wrap((header(json) + rows(json, 1)).getBytes(UTF_8)));
            seen.awaitSamples(1);
            sink.write(ByteBuffer.wrap((rows(json, 2) + rows(json, 3).substring(0, 3)).getBytes(UTF_8)));
            seen.awaitSamples(2);
            feed.close();
            assertThat(seen.toEnd().values("level")).containsExactly(10.0, 20.0);
            assertThat(seen.all(Incident.Kind.RESUMED)).isNotEmpty();
            assertThat(seen.all(Incident.Kind.ENDED)).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void bad_overlong_and_backward_lines_are_counted_and_skipped(boolean json) {
        int[] first = IntStream.rangeClosed(1, 1100).toArray();
        Recording seen = piped(
                header(json) + rows(json, first) + "}{\n" + rows(json, 7) + "x".repeat(3 << 20) + "\n"
                        + rows(json, 1101),
                PLAIN);
        long base = json ? 1100 : 1101;
        assertThat(seen.all(BAD_MESSAGE)).extracting(Incident::line).containsExactly(base + 1, base + 2, base + 3);
        assertThat(seen.all(BAD_MESSAGE).get(1).message()).contains("backwards");
        assertThat(seen.all(BAD_MESSAGE).get(2).message()).contains("1 MB");
        assertThat(seen.times()).hasSize(1101).endsWith(1099.0, 1100.0);
        assertThat(seen.all(Incident.Kind.ENDED)).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void a_file_is_followed_from_before_it_exists_through_rename_and_truncation(boolean json) throws IOException {
        Path file = folder.resolve("run.log");
        Path old = folder.resolve("run.log.1");
        try (Recording seen = Recording.of(file, PLAIN.withFollow(true))) {
            until(() -> !seen.incidents.isEmpty());
            String third = rows(json, 3);
            append(file, header(json) + rows(json, 1, 2) + third.substring(0, third.length() - 2));
            seen.awaitSamples(2);
            append(file, third.substring(third.length() - 2));
            Files.move(file, old);
            append(file, "");
            append(old, rows(json, 4));
            seen.awaitSamples(4);
            append(old, rows(json, 5) + rows(json, 6).substring(0, 3));
            append(file, "\ufeff" + header(json) + rows(json, 7));
            seen.awaitSamples(6);
            Files.writeString(file, header(json) + rows(json, 8, 9, 10));
            seen.awaitSamples(9);
            assertThat(seen.values("level")).containsExactly(10.0, 20.0, 30.0, 40.0, 50.0, 70.0, 80.0, 90.0, 100.0);
            assertThat(seen.all(Incident.Kind.ROTATED)).hasSize(2);
            assertThat(seen.all(BAD_MESSAGE)).extracting(Incident::line).containsExactly(json ? 6L : 7L);
            assertThat(seen.samples.get(8).line()).isEqualTo(json ? 3 : 4);
        }
    }

    @Test
    void no_line_is_lost_however_writes_and_renames_are_cut() throws IOException {
        Path file = folder.resolve("run.csv");
        Random random = new Random(5);
        int count = 0;
        try (Recording seen = Recording.of(file, PLAIN.withFollow(true))) {
            for (int generation = 0; generation < 20; generation++) {
                String text = header(false)
                        + rows(false, IntStream.range(count, count + 300).toArray());
                for (int at = 0; at < text.length(); ) {
                    int end = Math.min(at + 1 + random.nextInt(200), text.length());
                    append(file, text.substring(at, end));
                    at = end;
                }
                seen.awaitSamples(count + 1);
                count += 300;
                Files.move(file, folder.resolve("old" + generation));
            }
            seen.awaitSamples(count);
            assertThat(seen.values("level"))
                    .isEqualTo(IntStream.range(0, count).mapToObj(i -> 10.0 * i).toList());
            assertThat(seen.all(BAD_MESSAGE)).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void json_lines_read_alike_however_they_were_saved(String encoding) throws IOException {
        String text = "\r\n{\"t\":1,\"Temp [\u00b0C]\":5}\r\n\r\n{\"t\":2,\"Temp [\u00b0C]\":6}";
        Path file = Files.write(folder.resolve("run.jsonl"), text.getBytes(Charset.forName(encoding)));
        Recording seen = Recording.of(file, PLAIN).toEnd();
        assertThat(seen.values("temp")).containsExactly(5.0, 6.0);
        assertThat(seen.samples).extracting(each -> each.line()).containsExactly(2L, 4L);
    }

    @Test
    void later_signals_are_appended_under_their_aliases_and_omitted_ones_are_missing() {
        LogLayout layout = LogLayout.NONE.withSignal("x", LogLayout.Column.headed("tank.h", Place.of("f")));
        Recording seen = piped(
                "{\"t\":0,\"x\":1}\n{\"t\":1,\"tank\":{\"h\":2}}\n{\"t\":2,\"tank\":{\"h\":\"ERR\"}}\n",
                FeedSettings.of(layout));
        assertThat(seen.values("x")).containsExactly(Double.NaN, 2.0, Double.NaN);
        assertThat(seen.values("tank_h")).isEqualTo(seen.values("x"));
        assertThat(seen.all(BAD_MESSAGE)).extracting(Incident::line).containsExactly(3L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"level,flow\n5,1\n3,2\n", "{\"level\":5}\n{\"level\":3}\n"})
    void samples_with_no_time_are_timed_by_arrival_except_in_a_finished_file(String text) throws IOException {
        Recording seen = piped(text, PLAIN);
        assertThat(seen.values("level")).containsExactly(5.0, 3.0);
        assertThat(seen.times()).startsWith(0.0).isSorted();
        Path file = Files.writeString(folder.resolve("run.log"), text);
        assertThatThrownBy(() -> Recording.of(file, PLAIN).toEnd()).hasMessageContaining("rows are 1 s apart");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mqtt://ann:s3cret@localhost/a",
                "mqtts://ann:s3cret/@x@localhost:1883/a",
                "x-y://ann:s3cret@localhost",
                "mqtt://localhost/a?password=s3cret",
                "mqtt://ann:12/s3cret@localhost/a"
            })
    void a_password_in_the_address_is_refused_and_not_shown(String source) {
        assertThatThrownBy(() -> Sources.open(source, PLAIN, new Place("f", 1, 1, source)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("holds a password")
                .hasMessageNotContaining("s3cret");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,a,b\n0,1,1\n1,,1\n2,-999,1\n3,4,1\n9,,1\n",
                "{'t':0,'a':1}\n{'t':1}\n{'t':2,'a':-999}\n{'t':3,'a':4}\n{'t':9}\n"
            })
    void held_values_codes_and_gaps_apply_as_in_a_log(String text) {
        Conventions said = Conventions.NONE
                .holding()
                .withLongestGap(2)
                .withCode(new Conventions.Code(-999, false, "a", Place.of("f")));
        Recording seen = piped(text.replace('\'', '"'), FeedSettings.of(LogLayout.NONE.with(said)));
        assertThat(seen.values("a")).containsExactly(1.0, 1.0, Double.NaN, 4.0, Double.NaN);
        assertThat(seen.all(Incident.Kind.GAP)).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"t,mode\n0,\u0159\n", "{\"t\":0,\"mode\":\"\u0159\"}\n"})
    void a_followed_file_is_decoded_once_from_its_named_encoding(String text) throws IOException {
        Path file = Files.write(folder.resolve("run.log"), text.getBytes(Charset.forName("windows-1250")));
        LogLayout layout = LogLayout.NONE.with(Conventions.NONE.withEncoding("windows-1250", Place.of("f")));
        try (Recording seen = Recording.of(file, FeedSettings.of(layout).withFollow(true))) {
            seen.awaitSamples(1);
            assertThat(seen.values("mode")).containsExactly(dev.sluice.trajectory.NamedValue.code("\u0159"));
        }
    }

    @Test
    void an_unknown_scheme_and_a_missing_file_are_explained() {
        assertThatThrownBy(() -> Sources.open("mqqt://localhost:1883/a", PLAIN, Place.of("--from")))
                .hasMessageContaining("mqqt:// is not a kind of source");
        assertThatThrownBy(() -> Recording.of(folder.resolve("none"), PLAIN).toEnd())
                .hasMessageContaining("no such file");
    }
}
