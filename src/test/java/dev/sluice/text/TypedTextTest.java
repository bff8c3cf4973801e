package dev.sluice.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedTextTest {
    private static final Place HERE = new Place("a.feature", 3, 0, "");

    @ParameterizedTest
    @CsvSource({
        "100 ms, 0.1",
        "100ms, 0.1",
        "2 minutes, 120",
        "1.5 h, 5400",
        "250 µs, 0.00025",
        "1e-3 s, 0.001",
        "4 Hz, 0.25",
        "2 kHz, 0.0005"
    })
    void periods_take_units_of_time_and_of_frequency(String text, double seconds) {
        assertThat(Span.period(text, HERE).seconds()).isEqualTo(seconds);
    }

    @Test
    void a_sample_time_is_rounded_once() {
        assertThat(Span.period("100 ms", HERE).times(3)).isEqualTo(0.3);
        assertThat(Span.period("3 Hz", HERE).times(3_000_000)).isEqualTo(1e6);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "1,5 s; Write 1.5 or 15",
                "5; no unit of time",
                "5 m; no unit of time",
                "-1 s; negative",
                "0 ms; above zero",
                "0 Hz; above zero",
                "soon; not a duration"
            })
    void a_bad_period_says_what_would_be_right(String text, String message) {
        assertThatThrownBy(() -> Span.period(text, HERE))
                .hasMessageStartingWith("a.feature:3: ")
                .hasMessageContaining(message);
    }

    @Test
    void numbers_are_shown_short_but_never_as_their_bound() {
        assertThat(Numbers.show(0.1 + 0.2)).isEqualTo("0.3");
        assertThat(Numbers.show(1.5e-9)).isEqualTo("1.5e-9");
        assertThat(Numbers.showApart(3.00000002, 3)).isEqualTo("3.00000002");
    }

    @Test
    void only_a_near_word_is_suggested() {
        assertThat(Spelling.nearest("levle", List.of("valve", "level"))).contains("level");
        assertThat(Spelling.nearest("pressure", List.of("valve", "level"))).isEmpty();
    }

    @Test
    void a_list_that_is_cut_short_keeps_the_likeliest() {
        List<String> names = List.of("a b c d e f g h i j k l abstract.degrees".split(" "));

        assertThat(Spelling.hint("abstract.temperature", names)).startsWith(" There are: abstract.degrees, ");
    }
}
