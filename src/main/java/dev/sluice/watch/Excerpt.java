package dev.sluice.watch;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.scenario.FeatureFile;
import dev.sluice.scenario.Options;
import dev.sluice.scenario.Plan;
import dev.sluice.scenario.WatchedThen;
import dev.sluice.scenario.gherkin.FeatureText;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The samples round one violation, as a log and a feature that checks it. How far back a requirement looks is found by
 * trial: ever longer stretches are checked until one fails at the same moment. One that lacks the stream's start says
 * that the system is already running, so an abstract model may be in any state there, and a failure is a true one.
 */
final class Excerpt {
    private static final int SHORT_STREAM = 5000;
    private static final int FIRST_TRY = 256;
    private static final double SAME_TIME = 1e-6;
    private static final Pattern QUOTED = Pattern.compile("(?<=\")[^\"\\n]++(?=\")|(?<=')[^'\\n]++(?=')");

    private final WatchedThen entry;
    private final double time;
    private final Scope scope;
    private final double[] rows;
    private final int stride;
    private final boolean fromStart;

    /** Each row is a time and then the stream's slots. */
    Excerpt(WatchedThen entry, double time, Scope stream, double[] rows, boolean fromStart) {
        this.entry = entry;
        this.time = time;
        this.scope = entry.namesOver(stream);
        this.rows = rows;
        this.stride = stream.width() + 1;
        this.fromStart = fromStart;
    }

    WatchEvent saveIn(Path folder) {
        try {
            Path log = claim(folder);
            Path feature = folder.resolve(String.valueOf(log.getFileName()).replace(".csv", ".feature"));
            String told = "Saved " + log + ". ";
            for (int first : starts()) {
                if (replays(first, log, feature)) {
                    return said(WatchEvent.Kind.SAVED, told + "To see it again: sluice check " + feature);
                }
            }
            return said(
                    WatchEvent.Kind.SAVED,
                    told + "Checking " + feature + " does not give this same violation, which depends on more of the"
                            + " stream than is kept, or on an earlier one.");
        } catch (IOException | RuntimeException e) {
            return said(WatchEvent.Kind.NOTE, "The samples could not be saved in " + folder + ": " + e.getMessage());
        }
    }

    private WatchEvent said(WatchEvent.Kind kind, String message) {
        return WatchEvent.of(kind, entry.step(), time, message);
    }

    private static Path claim(Path folder) throws IOException {
        for (int number = 1; ; number++) {
            try {
                if (!Files.exists(folder.resolve("violation-" + number + ".feature"))) {
                    return Files.createFile(folder.resolve("violation-" + number + ".csv"));
                }
            } catch (FileAlreadyExistsException earlier) {
                // An earlier violation's files are never overwritten.
            }
        }
    }

    /** The first rows to try. The very short stretches are for a violation that closely follows another. */
    private List<Integer> starts() {
        int count = rows.length / stride;
        int at = 0;
        while (at + 1 < count && rows[at * stride] < time) {
            at++;
        }
        List<Integer> starts = new ArrayList<>();
        if (fromStart && count <= SHORT_STREAM) {
            starts.add(0);
        }
        for (int back = FIRST_TRY; back > 0; back /= 2) {
            starts.add(Math.max(at - back, 0));
        }
        for (int back = 2 * FIRST_TRY; back < at; back *= 2) {
            starts.add(at - back);
        }
        starts = new ArrayList<>(new LinkedHashSet<>(starts));
        starts.add(0);
        return starts;
    }

    private boolean replays(int first, Path log, Path feature) throws IOException {
        writeLog(first, log);
        Files.writeString(feature, feature(first, log));
        Scenario scenario =
                FeatureFile.read(feature, feature.toString()).scenarios().get(0);
        return Plan.of(scenario, Options.DEFAULT, step -> false).run().requirements().stream()
                .flatMap(result -> result.judgement().violation().stream())
                .anyMatch(found -> Math.abs(rows[first * stride] + found.time() - time) <= SAME_TIME);
    }

    private void writeLog(int first, Path log) throws IOException {
        Map<String, Term> columns = new LinkedHashMap<>(scope.terms());
        columns.values().removeIf(term -> term.bare() instanceof Term.Constant);
        columns.keySet().removeIf(name -> name.equals("t") || (name.matches("column\\d+") && !entry.mentions(name)));
        List<Type> types = columns.values().stream().map(Term::type).toList();
        List<Evaluator> cells = columns.values().stream()
                .map(term -> Evaluator.of(term, Tolerance.EXACT))
                .toList();
        double[] values = new double[stride - 1];
        try (Writer out = Files.newBufferedWriter(log)) {
            out.write(
                    columns.keySet().stream().map(name -> "," + cell(name)).collect(Collectors.joining("", "t", "\n")));
            for (int at = first * stride; at < rows.length; at += stride) {
                System.arraycopy(rows, at + 1, values, 0, values.length);
                out.write(BigDecimal.valueOf(rows[at]).toPlainString());
                for (int i = 0; i < cells.size(); i++) {
                    double value = cells.get(i).at(rows[at], values);
                    Object shown = types.get(i).decode(value);
                    out.write("," + (shown instanceof String name ? cell(name) : Double.isNaN(value) ? "" : shown));
                }
                out.write('\n');
            }
        }
    }

    /** Text from the stream stays text in a spreadsheet. */
    private static String cell(String text) {
        String safe = (text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text).replaceAll("\\p{Cntrl}", " ");
        return safe.matches("[\\w.]+") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }

    private String feature(int first, Path log) throws IOException {
        Path folder = Objects.requireNonNull(log.toRealPath().getParent());
        FeatureText text =
                new FeatureText().line("Feature: A violation seen in a stream").line("");
        text.line("  Scenario: Line " + entry.step().line() + " was violated at " + Numbers.seconds(time)
                + ", and this log starts at " + Numbers.seconds(rows[first * stride]));
        text.step("Given the log \"" + log.getFileName() + "\"", List.of());
        text.step("And the time is column 1 in s", List.of());
        if (first > 0 || !fromStart) {
            text.step("And " + WatchedThen.ALREADY_RUNNING, List.of());
        }
        List<String> mapping = new ArrayList<>();
        Optional<Step> mapped = entry.mapping();
        scope.terms().forEach((name, term) -> {
            if (term.bare() instanceof Term.Constant constant && entry.mentions(name)) {
                Object value = constant.type().decode(constant.value());
                mapping.add("`" + name + "` = " + (value instanceof String ? "\"" + value + "\"" : value));
            }
        });
        mapped.ifPresent(step -> mapping.addAll(FeatureText.lines(step)));
        if (!mapping.isEmpty()) {
            text.step("And the mapping:", mapping);
        }
        for (Step given : entry.context()) {
            if (!mapped.equals(Optional.of(given))) {
                text.step("And " + given.text(), FeatureText.lines(given));
            }
        }
        text.step(
                "Then " + moved(entry.step().text(), folder),
                FeatureText.lines(entry.step()).stream()
                        .map(line -> moved(line, folder))
                        .toList());
        return text.toString();
    }

    /** The text with each file that it names as seen from the other folder. */
    private String moved(String text, Path folder) {
        return QUOTED.matcher(text).replaceAll(quoted -> {
            String name = quoted.group();
            try {
                Path file = entry.folder().resolve(name);
                if (name.contains(".") && Files.isRegularFile(file)) {
                    name = folder.relativize(file.toRealPath()).toString().replace('\\', '/');
                }
            } catch (IOException | InvalidPathException notAFile) {
                // It is some other quoted text, and stays as it is.
            }
            return Matcher.quoteReplacement(name);
        });
    }
}
