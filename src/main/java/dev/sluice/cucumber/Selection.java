package dev.sluice.cucumber;

import dev.sluice.report.CounterexampleFolder;
import dev.sluice.scenario.FeatureFile;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import io.cucumber.tagexpressions.Expression;
import io.cucumber.tagexpressions.TagExpressionException;
import io.cucumber.tagexpressions.TagExpressionParser;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** The scenarios that paths, lines, tags and names select. What is wrong with one path does not hide the others. */
@API(status = API.Status.INTERNAL)
public final class Selection {
    private static final Pattern WITH_LINES = Pattern.compile("(.+?)((?::\\d{1,9})+)");
    private static final String ENDING = ".feature";

    private final Map<Path, Optional<FeatureFile>> features = new LinkedHashMap<>();
    private final Set<Scenario> scenarios = new LinkedHashSet<>();
    private final List<InputException> refusals = new ArrayList<>();

    private Selection() {}

    /**
     * Reads the features and selects from them. Selecting nothing is a refusal.
     *
     * @param paths each a folder, a file, or a file and lines such as {@code tank.feature:6}
     * @param tags Cucumber's tag expressions, of which all must hold
     * @param names parts of a name or regular expressions, of which one must be found
     * @throws InputException if a tag expression is malformed
     */
    public static Selection of(List<String> paths, List<String> tags, List<String> names) {
        List<Expression> expressions =
                tags.stream().map(Selection::tagExpression).toList();
        Selection selection = new Selection();
        for (String path : paths) {
            try {
                selection.add(path);
            } catch (InputException e) {
                selection.refusals.add(e);
            } catch (IOException | InvalidPathException e) {
                selection.refuse(path, "This path cannot be read: " + e.getMessage());
            }
        }
        List<Scenario> all = List.copyOf(selection.scenarios);
        selection.scenarios.removeIf(scenario -> !expressions.stream().allMatch(each -> each.evaluate(scenario.tags()))
                || !(names.isEmpty() || names.stream().anyMatch(name -> isNamed(scenario, name))));
        if (selection.scenarios.isEmpty() && !all.isEmpty()) {
            String filters = Stream.concat(
                            tags.stream().map(tag -> "--tags \"" + tag + "\""),
                            names.stream().map(name -> "--name \"" + name + "\""))
                    .collect(Collectors.joining(" "));
            String known = all.stream()
                    .flatMap(scenario -> tags.isEmpty() ? Stream.of(scenario.name()) : scenario.tags().stream())
                    .distinct()
                    .limit(12)
                    .collect(Collectors.joining(", "));
            selection.refuse(
                    String.join(" ", paths),
                    "No scenario matches " + filters + "."
                            + (known.isEmpty() ? " None has a tag." : " Some to choose from: " + known + "."));
        }
        return selection;
    }

    List<FeatureFile> features() {
        return features.values().stream().flatMap(Optional::stream).toList();
    }

    public Collection<Scenario> scenarios() {
        return scenarios;
    }

    public List<InputException> refusals() {
        return refusals;
    }

    private void add(String typed) throws IOException {
        Matcher withLines = WITH_LINES.matcher(typed);
        boolean hasLines = withLines.matches();
        Path path = Path.of(hasLines ? withLines.group(1) : typed);
        if (!Files.exists(path)) {
            refuse(
                    path.toString(),
                    "There is no such file or folder. Name a " + ENDING + " file, or a folder that holds some.");
        } else if (Files.isDirectory(path)) {
            List<Path> files = hasLines ? List.of() : featuresUnder(path);
            if (files.isEmpty()) {
                refuse(
                        typed,
                        hasLines
                                ? "Only a file has lines, and this is a folder."
                                : "This folder has no features: no file in it or below it ends in " + ENDING + ".");
            }
            for (Path file : files) {
                read(file).ifPresent(feature -> scenarios.addAll(feature.scenarios()));
            }
        } else if (hasLines) {
            for (String line : withLines.group(2).substring(1).split(":", -1)) {
                read(path).ifPresent(feature -> scenarios.addAll(at(feature, Integer.parseInt(line))));
            }
        } else {
            read(path).ifPresent(feature -> scenarios.addAll(feature.scenarios()));
        }
    }

    private Optional<FeatureFile> read(Path file) throws IOException {
        if (!file.toString().endsWith(ENDING)) {
            refuse(file.toString(), "This is not a feature file: its name must end in " + ENDING + ", in lower case.");
            return Optional.empty();
        }
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent()).toRealPath();
        return features.computeIfAbsent(folder.resolve(file.getFileName()), path -> {
            try {
                return Optional.of(FeatureFile.read(path, file.toString()));
            } catch (InputException e) {
                refusals.add(e);
                return Optional.empty();
            }
        });
    }

    /** The scenario or the row of examples at a line, or the scenario whose own steps span it. */
    private static List<Scenario> at(FeatureFile feature, int line) {
        List<Scenario> found = feature.scenarios().stream()
                .filter(scenario -> line == scenario.line()
                        || line == scenario.place().line()
                        || (line > scenario.place().line()
                                && scenario.steps().stream().anyMatch(step -> step.line() >= line)))
                .toList();
        if (found.isEmpty()) {
            throw new InputException(
                    new Place(feature.shownAs(), line, 0, ""),
                    "There is no scenario at this line. Scenarios are at: "
                            + feature.scenarios().stream()
                                    .limit(20)
                                    .map(each -> String.valueOf(each.line()))
                                    .collect(Collectors.joining(", "))
                            + ".");
        }
        return found;
    }

    private List<Path> featuresUnder(Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
                return !inner.equals(folder) && CounterexampleFolder.isOne(inner)
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                // Editors and macOS leave hidden twins, such as ".#a.feature" and "._a.feature".
                String name = String.valueOf(file.getFileName());
                if (name.toLowerCase(Locale.ROOT).endsWith(ENDING) && !name.startsWith(".")) {
                    files.add(file);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException cause) {
                if (!(cause instanceof FileSystemLoopException)) {
                    refuse(file.toString(), "This cannot be read, and it may hold features.");
                }
                return FileVisitResult.CONTINUE;
            }
        });
        Collections.sort(files);
        return files;
    }

    private void refuse(String path, String problem) {
        refusals.add(new InputException(Place.of(path), problem));
    }

    private static boolean isNamed(Scenario scenario, String name) {
        try {
            return scenario.name().contains(name)
                    || Pattern.compile(name).matcher(scenario.name()).find();
        } catch (PatternSyntaxException plainText) {
            return false;
        }
    }

    private static Expression tagExpression(String typed) {
        try {
            return TagExpressionParser.parse(typed);
        } catch (TagExpressionException e) {
            throw new InputException(Place.of("--tags"), e.getMessage() + " An example: \"@safety and not @slow\".");
        }
    }
}
