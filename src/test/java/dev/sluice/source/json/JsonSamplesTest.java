package dev.sluice.source.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Signal;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonSamplesTest {
    private JsonSamples reader = new JsonSamples(null, null, null);

    private boolean read(String json) {
        byte[] bytes = ("##" + json.replace('\'', '"') + "##").getBytes(UTF_8);
        return reader.read(bytes, 2, bytes.length - 2);
    }

    @Test
    void values_of_every_type_are_read() {
        assertThat(read("{'t':5,'a':1.5,'b':true,'c':'ON','d':null,'e':' 2e3','f':{'g':[7,8]},'T':-Infinity}"))
                .isTrue();
        assertThat(reader.signals())
                .extracting(Signal::name)
                .containsExactly("a", "b", "c", "e", "f.g[0]", "f.g[1]", "T");
        assertThat(reader.sample().values())
                .containsExactly(1.5, 1, NamedValue.code("on"), 2000, 7, 8, Double.NEGATIVE_INFINITY);
        assertThat(read("{'a':NaN,'b':2,'c':null,'e':'ERR','t':6}")).isTrue();
        assertThat(Arrays.stream(reader.sample().values())).allMatch(value -> value.isNaN());
        assertThat(reader.misfits()).containsOnlyKeys(1, 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            t         | 0.1                              | 0.3                              | 0.2
            time_ms   | 100                              | '350'                            | 0.25
            Time (us) | 100                              | 101                              | 1e-6
            ts        | 1772625600000                    | 1772625600001                    | 0.001
            timestamp | 1772625600000000001              | 1772625600000000002              | 1e-9
            time      | 1772625600.000000001             | 1772625600.000000004             | 3e-9
            time      | '2026-03-04T12:00:00.000000001Z' | '2026-03-04T13:00:01+01:00'      | 0.999999999
            _time     | '2026-03-04 12:00:00+0100'       | '2026-03-04 10:00:02-01'         | 2
            datetime  | '2026-03-04 23:59:59,5'          | '2026-03-05 00:00:00'            | 0.5
            """)
    void times_lose_nothing(String name, String first, String second, double apart) {
        assertThat(read("{'x':1,'" + name + "':" + first + "}"))
                .as(reader.problem())
                .isTrue();
        assertThat(read("{'x':1,'" + name + "':" + second + "}"))
                .as(reader.problem())
                .isTrue();
        assertThat(reader.sample().time()).isEqualTo(apart);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "5",
                "[1]",
                "{'t':1,'y':2",
                "{'t':1,'y':[2",
                "{'t':1}{'t':2}",
                "{'y':2}",
                "{'t':null}",
                "{'t':true}",
                "{'t':1,'x':1,'x':2}",
                "{'t':1e999999999}",
                "{'t':'2026-03-04T12:00:00Z'}",
                "{'t':Infinity}"
            })
    void a_refused_message_leaves_no_trace(String message) {
        assertThat(read("{'t':0,'x':1}")).isTrue();
        assertThat(read(message)).isFalse();
        assertThat(read("{'t':2,'x':3}")).isTrue();
        assertThat(reader.sample().values()).containsExactly(3);
        assertThat(reader.sample().time()).isEqualTo(2);
    }

    @Test
    void limits_are_named_and_not_used_up_by_refused_messages() {
        assertThat(read("{'a':[" + "1,".repeat(5000) + "1]}")).isFalse();
        assertThat(reader.problem()).contains("4096");
        assertThat(read("{'a':" + "[".repeat(5000))).isFalse();
        assertThat(reader.problem()).contains("16 levels");
        assertThat(read("{'b':1}")).isTrue();
    }

    @Test
    void a_bare_timestamp_asks_for_its_unit() {
        assertThat(read("{'timestamp':5000}")).isFalse();
        assertThat(reader.needsStep()).isTrue();
        assertThat(reader.problem()).contains("the time is the column \"timestamp\" in us");
    }

    @Test
    void the_hour_that_comes_twice_is_counted_twice() {
        reader.inZone(java.time.ZoneId.of("Europe/Berlin"));
        read("{'t':'2026-10-25 02:59:59'}");
        read("{'t':'2026-10-25 02:00:00'}");
        assertThat(reader.sample().time()).isEqualTo(1);
        read("{'t':'2026-10-25 02:00:01'}");
        assertThat(reader.sample().time()).isEqualTo(2);
    }

    @Test
    void the_key_is_not_a_signal() {
        reader = new JsonSamples(null, null, "id");
        assertThat(read("{'id':17,'t':0,'x':1}")).isTrue();
        assertThat(reader.key()).isEqualTo("17");
        assertThat(reader.signals()).extracting(Signal::name).containsExactly("x");
        assertThat(read("{'t':1,'x':1}")).isFalse();
    }

    @Test
    void microseconds_since_boot_do_not_pass_for_epoch_seconds() {
        assertThat(read("{'timestamp':1200000000,'x':1}")).isTrue();
        assertThat(read("{'timestamp':1200004001,'x':1}")).isFalse();
        assertThat(reader.needsStep()).isTrue();
    }
}
