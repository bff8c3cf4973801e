package dev.sluice.report;

import dev.sluice.scenario.ScenarioResult;
import dev.sluice.verdict.Verdict;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One row of the table from requirement to verdict: a tag such as {@code @REQ-12}, and the scenarios that have it or
 * inherit it.
 *
 * @param tag with its {@code @}
 */
record TagVerdict(String tag, List<ScenarioResult> scenarios, List<Report.Skipped> skipped) {
    private static final Pattern PART = Pattern.compile("[0-9]+|[^0-9]+");
    private static final Pattern NUMBER = Pattern.compile("[0-9]+");

    /** The worst verdict of its scenarios. One that was skipped counts as inconclusive. */
    public Verdict verdict() {
        return scenarios.stream()
                .map(ScenarioResult::verdict)
                .reduce(skipped.isEmpty() ? Verdict.PASS : Verdict.INCONCLUSIVE, Verdict::worst);
    }

    static List<TagVerdict> of(Report report) {
        Map<String, TagVerdict> rows = new TreeMap<>(TagVerdict::compare);
        Function<String, TagVerdict> empty = tag -> new TagVerdict(tag, new ArrayList<>(), new ArrayList<>());
        for (ScenarioResult scenario : report.scenarios()) {
            requirements(scenario.tags())
                    .forEach(tag -> rows.computeIfAbsent(tag, empty).scenarios().add(scenario));
        }
        for (Report.Skipped skipped : report.skipped()) {
            requirements(skipped.tags())
                    .forEach(tag -> rows.computeIfAbsent(tag, empty).skipped().add(skipped));
        }
        return List.copyOf(rows.values());
    }

    private static Stream<String> requirements(List<String> tags) {
        return tags.stream().distinct().filter(tag -> !tag.startsWith("@needs:"));
    }

    /** Digits count as numbers, so that REQ-2 comes before REQ-10. */
    private static int compare(String one, String other) {
        int order = Arrays.compare(parts(one), parts(other), TagVerdict::compareParts);
        return order != 0 ? order : one.compareTo(other);
    }

    private static int compareParts(String one, String other) {
        return NUMBER.matcher(one).matches() && NUMBER.matcher(other).matches()
                ? new BigInteger(one).compareTo(new BigInteger(other))
                : one.compareTo(other);
    }

    private static String[] parts(String tag) {
        return PART.matcher(tag).results().map(MatchResult::group).toArray(String[]::new);
    }
}
