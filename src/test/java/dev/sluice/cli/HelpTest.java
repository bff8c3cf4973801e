package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Needs;
import dev.sluice.scenario.Phrase;
import dev.sluice.scenario.Phrases;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
    @TempDir
    Path folder;

    private static CommandLine sluice() {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        return Main.commands(Map.of(), nowhere, nowhere, false);
    }

    static Set<String> commands() {
        return sluice().getSubcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void every_command_has_examples_that_it_accepts(String name) throws IOException {
        Cli help = Cli.run(name, "--help");
        List<String> examples = help.out()
                .lines()
                .dropWhile(line -> !line.equals("Examples:"))
                .skip(1)
                .toList();

        assertThat(help.exit()).isZero();
        assertThat(Cli.run("help", name).out()).isEqualTo(help.out());
        assertThat(Files.readString(Path.of("docs/commands.md"))).contains("## `sluice " + name);
        assertThat(examples).isNotEmpty().allSatisfy(example -> {
            List<String> words = Transcript.words(example.replaceAll(".*sluice (?=" + name + ")|\\)$| > \\S+$", ""));
            assertThat(sluice().parseArgs(words.toArray(String[]::new))
                            .subcommand()
                            .commandSpec()
                            .name())
                    .isEqualTo(name);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "chek, check",
        "sim, simulate",
        "help inti, init",
        "tank.feature, sluice check tank.feature",
        "--verison, --version",
        "mutate --stirct, --strict",
        "mutate --tag=@a, --tags",
        "simulate a.model --fro 1s, --for",
        "steps snesor, sensor"
    })
    void a_mistyped_word_gets_the_nearest(String typed, String meant) {
        Cli cli = Cli.run(Transcript.words(typed).toArray());

        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.err()).contains("Did you mean \"" + meant + "\"?");
        assertThat(cli.out()).isEmpty();
    }

    @Test
    void steps_lists_each_phrase_once() {
        String listed = Cli.run("steps").out();

        assertThat(listed.lines()
                        .filter(line -> line.matches("  (Given|When|Then) .*"))
                        .map(line -> line.split(" ", 4)[3]))
                .containsExactlyInAnyOrderElementsOf(
                        Phrases.all().stream().map(Phrase::form).toList());
        Phrases.all().forEach(phrase -> assertThat(listed).contains(phrase.meaning(), phrase.example()));
    }

    @Test
    void steps_keeps_the_phrases_that_have_every_word() {
        assertThat(Cli.run("steps", "Sensor", "delayed").out())
                .startsWith("Faults\n")
                .containsOnlyOnce("Example: ")
                .contains("Example: Given the sensor level is delayed by 250 ms");
    }

    @ParameterizedTest
    @CsvSource({"sluice mon, monitor", "sluice check --str, --strict", "sluice check --color al, always"})
    void bash_completes(String typed, String completed) throws IOException, InterruptedException {
        Needs.program("bash");
        Path script = Files.writeString(
                folder.resolve("sluice.bash"), Cli.run("completion").out());
        Process bash = new ProcessBuilder("bash", "-c", """
                source "$1"
                COMP_LINE=$2 COMP_WORDS=($2)
                COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                _complete_sluice
                echo "${COMPREPLY[@]}"
                """, "bash", script.toString(), typed).start();

        assertThat(new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip())
                .isEqualTo(completed);
        assertThat(bash.waitFor()).isZero();
    }

    @Test
    void colour_comes_unasked_only_on_a_capable_terminal() {
        assertThat(Colour.suits(true, Map.of("TERM", "xterm"))).isTrue();
        assertThat(Colour.suits(true, Map.of("TERM", "xterm", "NO_COLOR", ""))).isTrue();
        assertThat(Colour.suits(true, Map.of("WT_SESSION", "1"))).isTrue();
        assertThat(Colour.suits(false, Map.of("TERM", "xterm"))).isFalse();
        assertThat(Colour.suits(true, Map.of("TERM", "xterm", "NO_COLOR", "0"))).isFalse();
        assertThat(Colour.suits(true, Map.of("TERM", "dumb"))).isFalse();
        assertThat(Colour.suits(true, Map.of())).isFalse();
    }

    @Test
    void colour_adds_nothing_but_colour_and_stays_out_of_the_reports() {
        Cli.run("init", folder);
        String plain = Cli.check(folder, folder).out();
        Cli coloured = Cli.check(folder, folder, "--color");

        assertThat(plain).doesNotContain("\u001b");
        assertThat(coloured.out()).startsWith("\u001b[1;32mPASS");
        assertThat(coloured.out().replaceAll("\u001b\\[[\\d;]+m", "")).isEqualTo(plain);
        assertThat(coloured.reports().resolve("junit.xml")).content().doesNotContain("[0m");
    }
}
