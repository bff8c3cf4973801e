package dev.sluice.cucumber;

import dev.sluice.scenario.FeatureFile;
import dev.sluice.scenario.Phrases;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import io.cucumber.core.gherkin.Feature;
import io.cucumber.core.gherkin.FeatureParser;
import io.cucumber.core.gherkin.FeatureParserException;
import io.cucumber.core.gherkin.messages.GherkinMessagesFeatureParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/**
 * The service that reads features for Cucumber. It hands on the decoded text of a file, and turns a refused file into a
 * scenario that fails: an exception here would stop every other file from running. A sound feature that has none of
 * our phrases is left as it is.
 */
@API(status = API.Status.INTERNAL)
public final class FeatureProvider implements FeatureParser {
    /** The step of the scenario that stands in for a refused file. */
    static final String READABLE = "Sluice accepts this feature file";

    private static final Pattern AFTER_KEYWORD = Pattern.compile("(?m)^\\h*+[^#\\s]\\S*+\\h++(.*\\S)");
    private static final Pattern TAG = Pattern.compile("(?<!\\S)@[^\\s@#]++");

    private final FeatureParser gherkin = new GherkinMessagesFeatureParser();

    /** For the service loader. */
    public FeatureProvider() {}

    /** Cucumber takes the parser whose version sorts last. */
    @Override
    public String version() {
        return gherkin.version() + "+sluice";
    }

    @Override
    public Optional<Feature> parse(URI uri, InputStream source, Supplier<UUID> ids) throws IOException {
        byte[] bytes = source.readAllBytes();
        try {
            FeatureFile feature = Features.read(uri);
            boolean ours =
                    Check.current().isPresent() || feature.scenarios().stream().anyMatch(Features::usesPhrases);
            return read(uri, ours ? feature.text().getBytes(StandardCharsets.UTF_8) : bytes, ids);
        } catch (InputException refusal) {
            // The ASCII of the file, whichever encoding it has.
            String rough = new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", "");
            if (AFTER_KEYWORD
                    .matcher(rough)
                    .results()
                    .noneMatch(line -> Phrases.find(line.group(1)).isPresent())) {
                try {
                    Optional<Feature> foreign = read(uri, bytes, ids);
                    if (foreign.stream().allMatch(FeatureProvider::hasStepsThroughout)) {
                        return foreign;
                    }
                } catch (FeatureParserException alsoRefused) {
                    refusal.addSuppressed(alsoRefused);
                }
            }
            return read(uri, standIn(refusal.place(), rough).getBytes(StandardCharsets.UTF_8), ids);
        }
    }

    @Override
    @Deprecated
    public Optional<Feature> parse(URI uri, String source, Supplier<UUID> ids) {
        try {
            return parse(uri, new ByteArrayInputStream(source.getBytes(StandardCharsets.UTF_8)), ids);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Optional<Feature> read(URI uri, byte[] bytes, Supplier<UUID> ids) throws IOException {
        return gherkin.parse(uri, new ByteArrayInputStream(bytes), ids);
    }

    private static boolean hasStepsThroughout(Feature feature) {
        return !feature.getPickles().isEmpty()
                && feature.getPickles().stream()
                        .noneMatch(pickle -> pickle.getSteps().isEmpty());
    }

    /** One scenario with no tag and one with all the file's tags, so that neither "@a" nor "not @a" hides the refusal. */
    private static String standIn(Place place, String rough) {
        String tags =
                TAG.matcher(rough).results().map(MatchResult::group).distinct().collect(Collectors.joining(" "));
        String step = "\nThen " + READABLE + "\n";
        return "Feature: " + place.file().replaceAll("\\R", " ") + "\n".repeat(Math.max(place.line() - 1, 1))
                + "Scenario: Refused file" + step
                + (tags.isEmpty() ? "" : tags + "\nScenario: Refused file, under its tags" + step);
    }
}
