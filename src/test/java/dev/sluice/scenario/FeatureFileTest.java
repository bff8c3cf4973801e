package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FeatureFileTest {
    private Workbench bench;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        bench = new Workbench(folder);
    }

    @Test
    void backgrounds_rules_and_outlines_are_expanded_with_their_places() {
        List<Scenario> scenarios = bench.read("""
                @a
                Feature: F
                  Background:
                    Given the plant "tank.model"
                  @b
                  Rule: R
                    Background:
                      * it runs for 1 s
                    Scenario Outline: Below <top>
                      Then always level < <top>
                      But the samples refine "ramp.model" where:
                        '''
                        level < <top>
                        '''
                      @c
                      Examples:
                        | top |
                        | 2   |
                        | 30  |
                """.replace("'''", "\"\"\"")).scenarios();

        assertThat(scenarios).extracting(Scenario::name).containsExactly("Below 2", "Below 30");
        Scenario second = scenarios.get(1);
        assertThat(List.of(second.place().line(), second.line())).containsExactly(9, 19);
        assertThat(second.tags()).containsExactly("@a", "@b", "@c");
        assertThat(second.steps()).extracting(Step::line).containsExactly(4, 8, 10, 11);
        assertThat(second.steps())
                .extracting(Step::keyword)
                .containsExactly(Step.Keyword.GIVEN, Step.Keyword.ANY, Step.Keyword.THEN, Step.Keyword.THEN);
        assertThat(second.steps().get(2).place())
                .isEqualTo(new Place("a.feature", 10, 12, "      Then always level < 30"));
        assertThat(second.steps().get(3).docString())
                .containsExactly(new Step.Text("level < 30", new Place("a.feature", 13, 9, "        level < 30")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void a_feature_reads_the_same_however_it_was_saved(String charset) throws IOException {
        String text = "Feature: 20 \u00b0C\r\nScenario: S\r\n\tThen\u00a0always x > 0  \r\n";
        Path file = Files.write(bench.folder().resolve("b.feature"), text.getBytes(charset));

        FeatureFile feature = FeatureFile.read(file, "b.feature");

        assertThat(feature.name()).isEqualTo("20 \u00b0C");
        assertThat(feature.scenarios().get(0).steps()).extracting(Step::text).containsExactly("always x > 0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "then level stays between 0 and 3",
                "THEN level stays between 0 and 3",
                "Then: level stays between 0 and 3",
                "Thenlevel stays between 0 and 3",
                "Tehn level stays between 0 and 3",
                "Than always level < <top>",
                "Gvien the plant \"tank.model\"",
                "given the parameter inflow is 1,5",
                "when it runs for <time> s",
                "and my own step",
                "then levl stay between 0 and 3",
                "Thn levl stay between 0 and 3",
                "level stays between 0 and 3",
                "- Then always level < 3",
                "*always level < 3",
                "Dann always level < 3",
                "Étant donné que the plant \"tank.model\"",
                "ならばalways level < 3"
            })
    void a_step_lost_under_a_scenario_or_background_is_refused(String line) {
        for (String heading : List.of("Scenario: S", "Background:")) {
            String feature = "Feature: F\n" + heading + "\n# note\n" + line + "\nThen always x > 0\nScenario: T\n* a\n";
            assertThatThrownBy(() -> bench.read(feature))
                    .hasMessageStartingWith("a.feature:4: ")
                    .hasMessageContaining("description");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "The level stays between 0 and 3.",
                "The tank has 2 valves",
                "A level stays between 0 and 3",
                "when the valve sticks, the tank overflows.",
                "Checks that the tank fills\nand then drains\nwhen it should",
                "Never overflows",
                "Thin pipes clog",
                "As an operator\nI want a safe tank\nSo that the floor stays dry",
                "Scenarios like this one are common"
            })
    void honest_prose_is_accepted_under_every_heading(String prose) {
        String feature = String.join(
                "\n" + prose + "\n",
                "Feature: F",
                "Rule: R",
                "Background:",
                "Given a\nScenario Outline: S",
                "Then b\nExamples:",
                "|x|\n|1|\n");

        assertThat(bench.read(feature).scenarios()).hasSize(1);
    }

    @Test
    void an_introduction_may_start_its_sentences_with_keywords() {
        assertThat(bench.read("Feature: F\nWhen the valve opens, the level falls\nAnd it never overflows\n"
                                + "* always be careful\nScenario: S\nThen a\n")
                        .scenarios())
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "#                                                               @ 1 @ holds no feature",
                "Feature: F                                                      @ 1 @ no scenario",
                "Scenario: S                                                     @ 1 @ must start with",
                "Feature: F;Rule: R;Rule: Q;Scenario: S;Then a                   @ 2 @ rule has no scenario",
                "Feature: F;Given the plant \"a\";Scenario: S;Then a             @ 2 @ under no scenario",
                "Feature: F;Rule: R;Then always x > 0;Scenario: S;Then a         @ 3 @ under no scenario",
                "Feature: F;scenario: S;Given mine;Scenario: T;Then a            @ 2 @ this heading",
                "#language:de;Funktion: F;Szenario: S;Then always x < 2;Dann a   @ 4 @ no keyword in German",
                "Feature: F;Szenario: S;Dann always x < 2;Scenario: T;Then a     @ 3 @ no keyword in English",
                "Feature: F;Scenario S;Given mine;Scenario: T;Then a             @ 2 @ this heading",
                "Feature: F;Backgroud:;Given mine;Scenario: T;Then a             @ 2 @ this heading",
                "Feature: F;Scenario: S;The level stays between 0 and 3;And a    @ 3 @ description",
                "Feature: F;Scenario: S;then always x < 2.;Then a                @ 3 @ no full stop",
                "Feature: F;Scenario Outline: S;Then a                           @ 2 @ no examples",
                "Feature: F;Scenario Outline: S;Then a;Examples:;|x|             @ 4 @ no rows",
                "Feature: F;Scenario Outline: S;Then a;Examples:;Then b;|x|;|1|  @ 5 @ before \"Examples:\"",
                "Feature: F;Scenario Outline: S;Then a;Examples:;|x|;|1|;Then b  @ 7 @ cannot stand here",
                "Feature: F;Scenario Outline: S;Then a;Examples:;|x|x|;|1|2|     @ 5 @ Two columns",
                "Feature: F;Scenario Outline: S;Then a;Examples:;|x|;|1|2|       @ 6 @ as many cells",
                "Feature: F;Scenario: S;Given a;then b                           @ 4 @ Did you mean \"Then\"?",
                "Feature: F;Scenario: S;Given a;Senario: T                       @ 4 @ Did you mean \"Scenario:\"?",
                "Feature: F;Scenario: S;Then a;```;```;|x|                       @ 6 @ belongs to no step",
                "Feature: F;Scenario: S;Given a;```;x                            @ 5 @ inside a doc string"
            })
    void a_broken_feature_is_refused_with_its_line(String lines, int line, String cause) {
        assertThatThrownBy(() -> bench.read(lines.replace(';', '\n') + "\n"))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("a.feature:" + line + ":")
                .hasMessageContaining(cause);
    }
}
