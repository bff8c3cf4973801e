package dev.sluice.scenario.gherkin;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** Writes a feature. Whatever text it is given stays inside its own comment, heading, step, doc string or cell. */
@API(status = API.Status.INTERNAL)
public final class FeatureText {
    private final StringBuilder text = new StringBuilder();

    /** A line such as a heading or a comment, whose opening words are the caller's own. */
    public FeatureText line(String line) {
        text.append(oneLine(line).stripTrailing()).append('\n');
        return this;
    }

    public FeatureText step(String step, List<String> docString) {
        line("    " + step);
        if (!docString.isEmpty()) {
            line("      \"\"\"");
            docString.forEach(each -> line("      " + each.replace("\"\"\"", "\\\"\\\"\\\"")));
            line("      \"\"\"");
        }
        return this;
    }

    public FeatureText step(String keyword, Step step) {
        step(keyword + " " + step.text(), lines(step));
        List<List<String>> rows = step.table().stream()
                .map(row -> row.stream().map(FeatureText::cell).toList())
                .toList();
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        rows.forEach(row -> Arrays.setAll(
                widths, i -> Math.max(widths[i], i < row.size() ? row.get(i).length() : 0)));
        for (List<String> row : rows) {
            line(IntStream.range(0, row.size())
                    .mapToObj(
                            i -> row.get(i) + " ".repeat(widths[i] - row.get(i).length()))
                    .collect(Collectors.joining(" | ", "      | ", " |")));
        }
        return this;
    }

    /** The lines of a step's doc string, or none. */
    public static List<String> lines(Step step) {
        return Objects.requireNonNullElse(step.docString(), List.<Step.Text>of()).stream()
                .flatMap(line -> Stream.of(line.value().split("\n", -1)))
                .toList();
    }

    private static String cell(Step.Text cell) {
        return cell.value().replace("\\", "\\\\").replace("|", "\\|").replace("\n", "\\n");
    }

    private static String oneLine(String words) {
        return words.replaceAll("\\R|[\\p{Cc}&&[^\\t]]", " ");
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
