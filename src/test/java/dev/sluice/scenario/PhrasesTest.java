package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.expression.Syntax;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.Place;
import dev.sluice.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PhrasesTest {
    static List<Phrase> phrases() {
        return Phrases.all();
    }

    @ParameterizedTest
    @MethodSource("phrases")
    void an_example_is_taken_by_its_own_phrase(Phrase phrase) {
        String loose = " " + phrase.example().replace(" ", " \u00a0\t") + " ";

        for (String text : List.of(phrase.example(), loose)) {
            Step step = new Step(phrase.keyword(), TextFile.plain(text), Place.of("step"), null, List.of(), 0);
            assertThat(Phrases.match(step).phrase()).isSameAs(phrase);
        }
        assertThat(loose).matches(phrase.pattern()).matches(Phrases.pattern());
    }

    @Test
    void cucumber_can_use_the_pattern_and_finds_no_arguments_in_it() {
        var expression = new io.cucumber.cucumberexpressions.ExpressionFactory(
                        new io.cucumber.cucumberexpressions.ParameterTypeRegistry(Locale.ROOT))
                .createExpression(Phrases.pattern());

        assertThat(expression.match("whenever x > 0, y > 0 after 1 s")).isEmpty();
        assertThat(expression.match("my own step")).isNull();
    }

    @Test
    void the_manual_lists_exactly_the_table() throws IOException {
        List<String> rows = Phrases.all().stream()
                .map(phrase -> "| `%s %s` | %s | `%s` |"
                        .formatted(
                                phrase.keyword().name().charAt(0)
                                        + phrase.keyword().name().substring(1).toLowerCase(Locale.ROOT),
                                phrase.form().replace("|", "\\|"),
                                phrase.meaning(),
                                phrase.example()))
                .toList();

        assertThat(Files.readAllLines(Path.of("docs/phrases.md")))
                .filteredOn(line -> line.matches("\\| `(Given|When|Then) .*"))
                .containsExactlyInAnyOrderElementsOf(rows);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '~',
            value = {
                "whenever max(a, b) > 1, min(c,d) < 2 within 2 s     @ max(a, b) > 1;min(c,d) < 2",
                "whenever a>1,b<2 after 1ms                          @ a>1;b<2",
                "whenever `a, b` > 1, after > 2 after 1 s            @ `a, b` > 1;after > 2",
                "whenever s == \"x, y\", u is 'it after 1' after 1 s @ s == \"x, y\";u is 'it after 1'",
                "x stays between (if a and b then 1 else 2) and 3    @ x;if a and b then 1 else 2;3",
                "always s == \u201cno flow\u201d                     @ s == \"no flow\"",
                "\u201calways s == \u2018a b\u2019\u201d is violated @ s == 'a b'",
                "\"always s == \"a\"\" is violated at 3 s            @ s == \"a\"",
                "'never s == \"is violated\"' is violated            @ s == \"is violated\""
            })
    void arguments_are_split_outside_brackets_and_quotes(String text, String expressions) {
        assertThat(Phrases.match(step(text)).arguments().expressions())
                .extracting(Syntax::text)
                .containsExactly(expressions.split(";", -1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '~',
            value = {
                "the log 'a b.csv'                     @ a b.csv",
                "the log \u201ca.csv\u201d             @ a.csv",
                "the log \u201ea.csv\u201c             @ a.csv",
                "the log \u201ca.csv\"                 @ a.csv",
                "the log \"Bob\u2019s (1).csv\"        @ Bob\u2019s (1).csv",
                "the log 'Bob's.csv'                   @ Bob's.csv",
                "the log \"a \\\"b\\\".csv\"           @ a \"b\".csv",
                "The Log \"A.csv\"                     @ A.csv"
            })
    void quoted_text_is_read_in_any_style(String text, String meant) {
        assertThat(Phrases.match(step(text)).arguments().text(0)).isEqualTo(meant);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "level stay between 0 and 3              @ VALUE stays between VALUE and VALUE",
                "level remains between 0 and 3           @ VALUE stays between VALUE and VALUE",
                "it run for 60 s                         @ it runs for DURATION",
                "the plant tank.model                    @ the plant|model \"FILE\"",
                "the paramter inflow is 2                @ the parameter NAME is VALUE",
                "the controller \"a.model\"              @ the controller \"TEXT\"",
                "level decreases while valve is open     @ VALUE strictly decreases while",
                "whenever x > 0 y > 0 within 2 s         @ whenever CONDITION, CONDITION within",
                "allways x > 0                           @ always CONDITION"
            })
    void an_unknown_phrase_suggests_the_nearest(String text, String form) {
        assertThatThrownBy(() -> Phrases.match(step(text))).hasMessageContaining("Did you mean: " + form);
    }

    private static Step step(String text) {
        return new Step(Step.Keyword.ANY, text, new Place("a.feature", 1, 1, text), null, List.of(), 0);
    }
}
