package dev.sluice.report;

import dev.sluice.scenario.RequirementResult;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.text.Place;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** Results for people: what, when, how badly and where. Each method gives whole lines. */
@API(status = API.Status.INTERNAL)
public final class ConsoleText {
    private static final int PLACE_COLUMN = 59;
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}&&[^\\t]]");
    private static final Pattern SAFE_IN_A_SHELL = Pattern.compile("[\\p{L}\\p{N}_./:@+=,-]+");

    private static final Pattern VERDICT_WORD =
            Pattern.compile("(?m)^(?:PASS|FAIL|ERROR|INCONCLUSIVE|SKIP)(?=  )|(?<=^  )(?:ok|[x!?])(?= )"
                    + "|(?<=^Verdict: )(?:pass|fail|error|inconclusive)");

    private ConsoleText() {}

    /** Text from this class with its verdict words and marks in ANSI colours. Nothing else in it changes. */
    public static String coloured(String text) {
        return VERDICT_WORD.matcher(text).replaceAll(word -> {
            int colour = switch (word.group().toLowerCase(Locale.ROOT)) {
                case "pass", "ok" -> 32;
                case "fail", "x" -> 31;
                case "error", "!" -> 35;
                default -> 33;
            };
            return "\u001b[1;" + colour + "m$0\u001b[0m";
        });
    }

    /** The words as a line to paste into a shell, with no line end. */
    public static String command(List<String> words) {
        return words.stream()
                .map(word -> SAFE_IN_A_SHELL.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    public static String of(ScenarioResult result) {
        StringBuilder text = new StringBuilder();
        String verdict = result.verdict().toString().toUpperCase(Locale.ROOT);
        placed(text, verdict + "  " + result.name(), result.feature(), result.line());
        return text + details(result, result.requirements());
    }

    /** What follows the heading, with the passes last, so that it can be cut short. */
    static String worstFirst(ScenarioResult result) {
        return details(
                result,
                result.requirements().stream()
                        .sorted(Comparator.comparing((RequirementResult each) ->
                                        each.judgement().verdict())
                                .reversed())
                        .toList());
    }

    private static String details(ScenarioResult result, List<RequirementResult> requirements) {
        StringBuilder text = new StringBuilder();
        result.message().ifPresent(message -> indented(text, "  ", message));
        for (RequirementResult requirement : requirements) {
            requirement(text, result, requirement);
        }
        result.findings().forEach(finding -> finding.lines().forEach(line -> indented(text, "  ", line)));
        result.notes().forEach(note -> indented(text, "  ", "Note: " + note));
        result.warnings().forEach(warning -> indented(text, "  ", "Warning: " + warning));
        return text.toString();
    }

    public static String of(Report.Skipped skipped) {
        StringBuilder text = new StringBuilder();
        placed(text, "SKIP  " + skipped.name(), skipped.feature(), skipped.line());
        indented(text, "  ", skipped.reason());
        return text.toString();
    }

    /** One line with the verdict of the check and the counts behind it. */
    public static String summary(Report report) {
        StringJoiner counts = new StringJoiner(", ");
        count(counts, report.count(Verdict.PASS), "passed", "passed");
        count(counts, report.count(Verdict.FAIL), "failed", "failed");
        count(counts, report.count(Verdict.INCONCLUSIVE), "inconclusive", "inconclusive");
        count(counts, report.count(Verdict.ERROR), "error", "errors");
        count(counts, report.skipped().size(), "skipped", "skipped");
        count(
                counts,
                report.scenarios().stream()
                        .mapToLong(each -> each.warnings().size())
                        .sum(),
                "warning",
                "warnings");
        return "Verdict: " + report.verdict() + " (" + counts + ")."
                + (report.scenarios().isEmpty() ? " Nothing was checked." : "") + "\n";
    }

    /** The first thing that went wrong, in one line. */
    static String headline(ScenarioResult result) {
        return result.message()
                .or(() -> result.requirements().stream()
                        .filter(each -> each.judgement().verdict() == result.verdict())
                        .map(each -> each.text() + ": "
                                + String.join(" ", each.judgement().explanation()))
                        .findFirst())
                .flatMap(text -> text.lines().findFirst())
                .orElse(result.verdict().toString());
    }

    private static void requirement(StringBuilder text, ScenarioResult result, RequirementResult requirement) {
        Judgement judgement = requirement.judgement();
        if (judgement.verdict() == Verdict.PASS) {
            String pending = judgement.pending() > 0 ? " (" + judgement.pending() + " pending at the end)" : "";
            indented(text, "  ", "ok " + requirement.text() + pending + (judgement.vacuous() ? " (vacuous)" : ""));
            judgement.explanation().stream()
                    .filter(sentence -> sentence.contains("is judged at the start of the run only")
                            || sentence.startsWith("Not violated in "))
                    .forEach(sentence -> indented(text, "      ", sentence));
            return;
        }
        String mark = switch (judgement.verdict()) {
            case FAIL -> "x";
            case ERROR -> "!";
            default -> "?";
        };
        placed(text, "  " + mark + " " + requirement.text(), result.feature(), requirement.line());
        judgement.explanation().stream()
                .filter(sentence -> !result.message().equals(Optional.of(sentence)))
                .forEach(sentence -> indented(text, "      ", sentence));
    }

    private static void count(StringJoiner counts, long count, String one, String many) {
        if (count > 0) {
            counts.add(count + " " + (count == 1 ? one : many));
        }
    }

    private static void placed(StringBuilder text, String what, String file, int line) {
        String gap = " ".repeat(Math.max(PLACE_COLUMN - what.length(), 2));
        indented(text, "", what + gap + new Place(file, line, 0, ""));
    }

    /** Control characters in a name or in a controller's last words must not reach a terminal. */
    private static void indented(StringBuilder text, String indent, String lines) {
        lines.lines()
                .forEach(line -> text.append(indent)
                        .append(UNPRINTABLE.matcher(line).replaceAll("\uFFFD"))
                        .append('\n'));
    }
}
