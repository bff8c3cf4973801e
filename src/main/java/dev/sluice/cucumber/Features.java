package dev.sluice.cucumber;

import dev.sluice.scenario.FeatureFile;
import dev.sluice.scenario.Phrases;
import dev.sluice.scenario.Scenario;
import dev.sluice.scenario.Step;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the features that Cucumber names by URI. */
final class Features {
    private static final Pattern SHAPES = Pattern.compile(Phrases.pattern(), Pattern.UNICODE_CHARACTER_CLASS);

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
