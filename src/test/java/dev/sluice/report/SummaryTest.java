package dev.sluice.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.scenario.ScenarioResult;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SummaryTest {
    @Test
    void a_tag_has_the_worst_verdict_of_its_scenarios_and_skipped_is_not_passed() {
        Report report = new Report(
                List.of(
                        result("a", Verdict.PASS, "@R-10", "@R-2", "@R-1", "@R-1", "@needs:gcc"),
                        result("b", Verdict.FAIL, "@R-10")),
                List.of(new Report.Skipped("a.feature", "c", 3, "No gcc.", List.of("@R-2", "@R-10"))));

        assertThat(report.tags())
                .extracting(row ->
                        row.tag() + " " + row.verdict() + " " + row.scenarios().size())
                .containsExactly("@R-1 pass 1", "@R-2 inconclusive 1", "@R-10 fail 2");
    }

    @Test
    void the_worst_comes_first() throws IOException {
        assertThat(markdown(List.of(
                        result("p", Verdict.PASS, "@A"), result("f", Verdict.FAIL, "@B"), result("e", Verdict.ERROR))))
                .containsSubsequence(
                        "## Sluice: error",
                        "`e`",
                        "`f`",
                        "| `@B` | **FAIL** | 0 of 1 |",
                        "| `@A` | pass | 1 of 1 |",
                        "`p`");
    }

    @Test
    void users_text_cannot_leave_its_code() throws IOException {
        assertThat(markdown(List.of(result("`` @all\n```\n<b>", Verdict.FAIL, "@a|b"))))
                .contains("```` `` @all ``` <b> ```` at", "````text\n", "\n````\n", "| `@a\\|b` |");
    }

    @Test
    void thousands_of_failures_fit_in_a_comment() throws IOException {
        String text = markdown(IntStream.range(0, 2000)
                .mapToObj(i -> result("水".repeat(500), i % 2 == 0 ? Verdict.FAIL : Verdict.PASS, "@R-" + i))
                .toList());

        assertThat(text.getBytes(StandardCharsets.UTF_8).length).isLessThan(60_000);
        assertThat(text).contains("1000 failed", "more, in `index.html`");
    }

    @Test
    void colour_touches_only_the_verdict_words() {
        String plain = ConsoleText.of(result("FAIL  ok", Verdict.PASS));

        assertThat(ConsoleText.coloured(plain))
                .startsWith("\u001b[1;32mPASS\u001b[0m  FAIL  ok ")
                .endsWith("  \u001b[1;32mok\u001b[0m always a\n");
    }

    private static String markdown(List<ScenarioResult> results) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        MarkdownSummary.write(new Report(results, List.of()), out);
        return out.toString(StandardCharsets.UTF_8);
    }

    private static ScenarioResult result(String name, Verdict verdict, String... tags) {
        return Results.of(name, Judgement.of(verdict, Basis.SAMPLES, 0).saying(name), Optional.empty(), tags);
    }
}
