package dev.sluice.source.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.expression.Term;
import dev.sluice.source.log.Conventions;
import dev.sluice.source.log.Log;
import dev.sluice.source.log.LogLayout;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Sample;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same JSON Lines mean the same as a recorded log and as a live source. */
class JsonReadersTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1, -2.5, 3e2",
                "true, false, true",
                "'open', 'shut', 'open'",
                "'ON', 'off', 'On'",
                "'1.5', '2', 3",
                "'true', 'FALSE', true",
                "1, null, 2",
                "null, 1, 2",
                "1, NaN, 2",
                "1, 'n/a', 2",
                "1, '', 2",
                "1, 2, 'oops'",
                "'open', null, 'shut'",
                "'open', 'n/a', 'shut'",
                "' open ', 'shut', 'open'",
                "true, false, 1",
                "1, Infinity, 2",
                "'open', '#N/A', 'shut'",
                "'open', '--', 'shut'",
                "'open', '<NA>', 'shut'",
                "'open', '#VALUE!', 'shut'",
                "'open', '??', 'shut'",
                "'--', 1, 2"
            })
    void values_agree(String values) {
        StringBuilder text = new StringBuilder();
        int time = 0;
        for (String value : values.split(", ")) {
            text.append("{'t':%d,'x':%s,'a':{'b':%2$s},'q':[0,%2$s]}\n".formatted(time++, value));
        }
        assertAgree(text.toString(), "x", "a.b", "q[1]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t: 5, 5.25, 6",
                "time_ms: 0, 250, 1000",
                "timestamp: 1772627405, 1772627405.25, 1772627406",
                "timestamp: 1772627405000, 1772627405250, 1772627406000",
                "time: '2026-03-04T12:30:05Z', '2026-03-04T12:30:05.250Z', '2026-03-04T13:30:06+01:00'",
                "time: '2026-03-04 23:59:59', '2026-03-04 23:59:59.25', '2026-03-05 00:00:00'"
            })
    void times_agree(String times) {
        String[] parts = times.split(": |, ");
        StringBuilder text = new StringBuilder();
        for (int i = 1; i < parts.length; i++) {
            text.append("{'%s':%s,'x':7}\n".formatted(parts[0], parts[i]));
        }
        assertThat(assertAgree(text.toString(), "x").times()).containsExactly(0.0, 0.25, 1.0);
    }

    @Test
    void both_refuse_a_code_for_a_misspelt_signal() {
        String text = "{'t':0,'level':-999}\n";
        LogLayout layout = LogLayout.NONE.with(
                Conventions.NONE.withCode(new Conventions.Code(-999, false, "levle", Place.of("f"))));
        assertThatThrownBy(() -> Log.open(bytes(text), "run", layout)).isInstanceOf(InputException.class);
        Recording live = Recording.of("-", FeedSettings.of(layout).withInput(bytes(text)));
        assertThatThrownBy(live::toEnd)
                .cause()
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("no signal \"levle\"", "level");
        assertThat(live.all(Incident.Kind.NOTE)).anyMatch(note -> note.message().contains("no signal \"levle\""));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void a_held_value_does_not_outlast_a_line_lost_in_a_rotation(boolean json, @TempDir Path folder)
            throws IOException {
        Path file = Files.writeString(
                folder.resolve("run.log"), json ? "{\"t\":0,\"x\":1,\"y\":1}\n{\"t\":1,\"x\":" : "t,x,y\n0,1,1\n1,");
        try (Recording live = Recording.of(
                file,
                FeedSettings.of(LogLayout.NONE.with(Conventions.NONE.holding())).withFollow(true))) {
            live.awaitSamples(1);
            Files.move(file, folder.resolve("run.log.1"));
            Files.writeString(file, json ? "{\"t\":2,\"y\":2}\n" : "t,x,y\n2,,2\n");
            live.awaitSamples(2);
            assertThat(live.values("x")).containsExactly(1.0, Double.NaN);
        }
    }

    @Test
    void a_live_table_has_the_signals_of_the_same_json() {
        for (String text : List.of("t,Level\n5,7\n", "{'t':5,'Level':7}\n")) {
            Recording live =
                    Recording.of("-", Recording.PLAIN.withInput(bytes(text))).toEnd();
            assertThat(live.scope.terms()).containsOnlyKeys("Level", "level");
            assertThat(live.values("level")).containsExactly(7.0);
        }
    }

    @Test
    void a_time_column_that_the_feature_names_stays_a_signal() {
        LogLayout layout = LogLayout.NONE.withSignal("stamp", LogLayout.Column.headed("t", Place.of("f")));
        Recording live = Recording.of("-", FeedSettings.of(layout).withInput(bytes("t,x\n5,7\n")))
                .toEnd();
        assertThat(live.values("stamp")).containsExactly(5.0);
    }

    private static Recording assertAgree(String text, String... names) {
        Recording live =
                Recording.of("-", Recording.PLAIN.withInput(bytes(text))).toEnd();
        Log log = Log.open(bytes(text), "run", LogLayout.NONE);
        List<Sample> recorded = new ArrayList<>();
        log.replay(new Observer() {
            @Override
            public void sample(Sample sample) {
                recorded.add(sample.copy());
            }
        });
        assertThat(live.times())
                .hasSize(3)
                .isEqualTo(recorded.stream().map(Sample::time).toList());
        for (String name : names) {
            Term.Slot slot = (Term.Slot) log.scope().find(name).orElseThrow();
            assertThat(live.scope.find(name).orElseThrow().type().kind())
                    .as(text)
                    .isEqualTo(slot.type().kind());
            assertThat(live.values(name))
                    .as(text)
                    .isEqualTo(recorded.stream()
                            .map(sample -> sample.values()[slot.index()])
                            .toList());
        }
        return live;
    }

    private static InputStream bytes(String text) {
        return new ByteArrayInputStream(text.replace('\'', '"').getBytes(UTF_8));
    }
}
