package dev.sluice.report;

import dev.sluice.scenario.ScenarioResult;
import dev.sluice.text.Place;
import dev.sluice.verdict.Verdict;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes {@code summary.md} for a pull request: the worst first, in under 60,000 bytes. Users' text appears only as
 * code, where a forge makes no markup, link or mention of it.
 */
final class MarkdownSummary {
    private static final int BYTES_FOR_FAILURES = 30_000;
    private static final int BYTES_FOR_A_LIST = 5_500;
    private static final int LONGEST_NAME = 200;
    private static final int LONGEST_EXPLANATION = 2_500;
    private static final Pattern BACKTICKS = Pattern.compile("`+");
    private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    private final StringBuilder text = new StringBuilder();

    private MarkdownSummary() {}

    static void write(Report report, OutputStream out) throws IOException {
        out.write(new MarkdownSummary().of(report).getBytes(StandardCharsets.UTF_8));
    }

    private String of(Report report) {
        text.append("## Sluice: ").append(report.verdict()).append("\n\n").append(ConsoleText.summary(report));
        List<ScenarioResult> notPassed = report.scenarios().stream()
                .filter(each -> each.verdict() != Verdict.PASS)
                .sorted(Comparator.comparing(ScenarioResult::verdict).reversed())
                .toList();
        int explained = fit(notPassed.stream().map(MarkdownSummary::explained), BYTES_FOR_FAILURES);
        list("Also not passed", "", notPassed.stream().skip(explained).map(MarkdownSummary::item));
        list(
                "Requirements",
                "| Tag | Verdict | Scenarios passed |\n|---|---|---|\n",
                report.tags().stream()
                        .sorted(Comparator.comparing(TagVerdict::verdict).reversed())
                        .map(MarkdownSummary::row));
        list(
                "Warnings",
                "",
                report.scenarios().stream()
                        .flatMap(each -> each.warnings().stream())
                        .map(warning -> "- " + code(warning) + "\n"));
        list(
                "Skipped",
                "",
                report.skipped().stream()
                        .map(each -> "- " + named(each.name(), each.feature(), each.line()) + ": " + code(each.reason())
                                + "\n"));
        if (report.count(Verdict.PASS) > 0) {
            text.append("\n<details><summary>")
                    .append(report.count(Verdict.PASS))
                    .append(" passed</summary>\n\n");
            lines(report.scenarios().stream()
                    .filter(each -> each.verdict() == Verdict.PASS)
                    .map(each -> "- " + named(each.name(), each.feature(), each.line()) + "\n")
                    .toList());
            text.append("\n</details>\n");
        }
        return text.toString();
    }

    private void list(String title, String head, Stream<String> entries) {
        List<String> all = entries.toList();
        if (!all.isEmpty()) {
            text.append("\n### ").append(title).append("\n\n").append(head);
            lines(all);
        }
    }

    private void lines(List<String> all) {
        int left = all.size() - fit(all.stream(), BYTES_FOR_A_LIST);
        if (left > 0) {
            text.append("\nAnd ").append(left).append(" more, in `index.html`.\n");
        }
    }

    /** Appends as many of the first entries as the bytes allow, and says how many. */
    private int fit(Stream<String> entries, int bytes) {
        int count = 0;
        int left = bytes;
        for (Iterator<String> each = entries.iterator(); each.hasNext(); count++) {
            String entry = each.next();
            left -= entry.getBytes(StandardCharsets.UTF_8).length;
            if (left < 0) {
                break;
            }
            text.append(entry);
        }
        return count;
    }

    private static String explained(ScenarioResult result) {
        String details = cut(ConsoleText.worstFirst(result).stripTrailing().stripIndent(), LONGEST_EXPLANATION);
        String fence = fence(details, 3);
        return "\n### " + word(result.verdict()) + " " + named(result.name(), result.feature(), result.line()) + "\n\n"
                + fence + "text\n" + details + "\n" + fence + "\n";
    }

    private static String item(ScenarioResult result) {
        return "- " + word(result.verdict()) + " " + named(result.name(), result.feature(), result.line()) + "\n";
    }

    private static String row(TagVerdict row) {
        long passed = row.scenarios().stream()
                .filter(each -> each.verdict() == Verdict.PASS)
                .count();
        int skipped = row.skipped().size();
        // A bar ends a cell even in code, and renderers disagree on one that follows a backslash.
        String tag = code(row.tag()).replace("\\|", "\\ |").replace("|", "\\|");
        return "| " + tag + " | " + word(row.verdict()) + " | " + passed + " of "
                + (row.scenarios().size() + skipped) + (skipped > 0 ? " (" + skipped + " skipped)" : "") + " |\n";
    }

    private static String word(Verdict verdict) {
        return verdict == Verdict.PASS ? "pass" : "**" + verdict.name() + "**";
    }

    private static String named(String name, String feature, int line) {
        return code(name.isBlank() ? "(no name)" : name) + " at " + code(new Place(feature, line, 0, "").toString());
    }

    private static String code(String words) {
        String line = cut(BREAKS.matcher(words).replaceAll(" "), LONGEST_NAME);
        String fence = fence(line, 1);
        String gap = line.isEmpty() || line.contains("`") ? " " : "";
        return fence + gap + line + gap + fence;
    }

    /** More backticks than the text has in a row, so that nothing in it can end the code. */
    private static String fence(String inside, int least) {
        return "`"
                .repeat(BACKTICKS
                        .matcher(inside)
                        .results()
                        .mapToInt(run -> run.group().length() + 1)
                        .reduce(least, Math::max));
    }

    private static String cut(String words, int longest) {
        return words.codePointCount(0, words.length()) <= longest
                ? words
                : words.substring(0, words.offsetByCodePoints(0, longest)) + "…";
    }
}
