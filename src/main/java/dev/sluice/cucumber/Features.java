package dev.sluice.cucumber;

import dev.sluice.report.Report;
import dev.sluice.scenario.FeatureFile;
import dev.sluice.scenario.Phrases;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads the features that Cucumber names by URI. */
final class Features {
    private static final Pattern SHAPES = Pattern.compile(Phrases.pattern(), Pattern.UNICODE_CHARACTER_CLASS);
    private static final Pattern TAG = Pattern.compile("@[^\\s@]++");
    private static final int MOST_BYTES = 1 << 22;

    private Features() {}

    /**
     * The feature of the check on this thread, or else the file read afresh.
     *
     * @throws InputException if it is refused. Cucumber runs no hook for a scenario with no steps, and passes it, so
     *     one of those refuses its file.
     */
    static FeatureFile read(URI uri) {
        Optional<FeatureFile> known = Check.current().flatMap(check -> check.feature(uri));
        if (known.isPresent()) {
            return known.get();
        }
        Path path = path(uri);
        Path here = Path.of("").toAbsolutePath();
        FeatureFile feature = FeatureFile.read(path, (path.startsWith(here) ? here.relativize(path) : path).toString());
        for (Scenario scenario : feature.scenarios()) {
            if (scenario.steps().isEmpty()) {
                throw new InputException(
                        scenario.place(),
                        "This scenario has no steps, so it checks nothing. Give it a Then, or remove it.");
            }
        }
        return feature;
    }

    /** The entry for a refused file, under whatever tags can still be made out in it. */
    static ScenarioResult refusal(Place place, String message, long seed) {
        return Report.refusal(
                place, message, seed, place.file().endsWith(".feature") ? roughTags(place.file()) : List.of());
    }

    private static List<String> roughTags(String name) {
        try {
            if (!Files.isRegularFile(Path.of(name))) {
                return List.of();
            }
            try (InputStream in = Files.newInputStream(Path.of(name))) {
                // Without its zeros, UTF-16 reads as ASCII.
                return new String(in.readNBytes(MOST_BYTES), StandardCharsets.UTF_8)
                        .replaceAll("[\\x00\\uFEFF\\uFFFD]", "")
                        .lines()
                        .filter(line -> line.strip().startsWith("@"))
                        .flatMap(line -> TAG.matcher(line.split("\\s#", 2)[0]).results())
                        .map(MatchResult::group)
                        .distinct()
                        .toList();
            }
        } catch (IOException | InvalidPathException unreadable) {
            return List.of();
        }
    }

    static boolean usesPhrases(Scenario scenario) {
        return scenario.steps().stream().anyMatch(Features::isPhrase);
    }

    /** Whether Cucumber gives the step to us. It may still turn out to be malformed. */
    static boolean isPhrase(Step step) {
        return SHAPES.matcher(step.text()).matches();
    }

    private static Path path(URI uri) {
        URI located = uri;
        if ("classpath".equals(uri.getScheme())) {
            String name = uri.getSchemeSpecificPart().replaceFirst("^/", "");
            URL resource = Thread.currentThread().getContextClassLoader().getResource(name);
            try {
                located = resource == null ? uri : resource.toURI();
            } catch (URISyntaxException e) {
                throw notOnDisk(uri);
            }
        }
        if (!"file".equals(located.getScheme())) {
            throw notOnDisk(uri);
        }
        return located.isOpaque() ? Path.of(located.getSchemeSpecificPart()).toAbsolutePath() : Path.of(located);
    }

    private static InputException notOnDisk(URI uri) {
        return new InputException(
                Place.of(uri.toString()),
                "This feature is not a file on disk, so the paths in it lead nowhere. Select it from a folder.");
    }
}
