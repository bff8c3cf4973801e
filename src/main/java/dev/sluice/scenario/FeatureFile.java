package dev.sluice.scenario;

import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import org.apiguardian.api.API;

/**
 * A feature file, read and checked for the mistakes that Gherkin lets pass in silence.
 *
 * @param shownAs the file as the user would name it
 * @param text the file decoded and cleaned, line for line; parsing it gives these scenarios
 */
@API(status = API.Status.INTERNAL)
public record FeatureFile(Path path, String shownAs, String name, String text, List<Scenario> scenarios) {
    /**
     * Reads a feature, and expands its outlines, rules and backgrounds.
     *
     * @throws InputException if it is unreadable, is not Gherkin, has no scenario, has an outline with no rows, or
     *     has a step that Gherkin would take for description
     */
    public static FeatureFile read(Path path, String shownAs) {
        return parse(path, shownAs, TextFile.read(path, shownAs));
    }

    /** The same for a text that is taken to stand in that file, which need not exist. */
    public static FeatureFile parse(Path path, String shownAs, String text) {
        return new FeatureReader(path, shownAs, text).read();
    }
}
