package dev.sluice.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * How a search went.
 *
 * @param budget the most runs that it might have tried
 * @param ending why it ended
 * @param steps those of the run that is reported
 * @param progress each run that came nearer than all before it
 */
record SearchFinding(int runs, int budget, long seed, Ending ending, List<FixedStep> steps, List<Nearer> progress)
        implements Finding {

    /** What the reported run shows. */
    public enum Ending {
        VIOLATION,
        /** A controller or a model failed, or a requirement could not be worked out. */
        FAULT,
        UNDECIDED,
        NOTHING_FOUND
    }

    /** The least margin of any requirement in a run. */
    public record Nearer(int run, double margin) {}

    static List<String> indented(List<FixedStep> steps) {
        List<String> lines = new ArrayList<>();
        for (FixedStep step : steps) {
            List<String> own = step.lines();
            lines.add((lines.isEmpty() ? "  Given " : "  And ") + own.get(0));
            own.stream().skip(1).forEach(row -> lines.add("  " + row));
        }
        return lines;
    }

    @Override
    public String kind() {
        return "search";
    }

    @Override
    public List<String> lines() {
        String tried = "Searched " + runs + (runs == budget ? "" : " of up to " + budget)
                + (budget == 1 ? " run" : " runs") + " with seed " + seed;
        if (ending == Ending.NOTHING_FOUND) {
            return List.of(tried + " and found no violation. That is evidence, not proof: other runs may fail.");
        }
        String found = switch (ending) {
            case VIOLATION -> " and found a violation";
            case FAULT -> " and stopped at a run that went wrong";
            default -> " and met a run that cannot be decided";
        };
        return Stream.concat(Stream.of(tried + found + (steps.isEmpty() ? "." : ":")), indented(steps).stream())
                .toList();
    }

    @Override
    public Object json() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("tried", runs);
        fields.put("budget", budget);
        fields.put("ending", ending.name().toLowerCase(Locale.ROOT).replace('_', ' '));
        fields.put(
                "steps",
                steps.stream().map(step -> String.join("\n", step.lines())).toList());
        fields.put(
                "progress",
                progress.stream()
                        .map(each -> new TreeMap<>(Map.of("run", each.run(), "margin", each.margin())))
                        .toList());
        return fields;
    }
}
