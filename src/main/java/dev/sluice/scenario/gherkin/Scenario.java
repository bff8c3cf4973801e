package dev.sluice.scenario.gherkin;

import dev.sluice.text.Place;
import java.nio.file.Path;
import java.util.List;
import org.apiguardian.api.API;

/**
 * A scenario, or one row of an outline, with the steps of its backgrounds in front.
 *
 * @param file the feature file, to which the paths in its steps are relative
 * @param place its {@code Scenario:} line, in the file as the user would name it
 * @param exampleLine the line of its row of examples, or 0 if it has none
 * @param tags its own and those that it inherits, each with its {@code @}
 */
@API(status = API.Status.INTERNAL)
public record Scenario(Path file, String name, Place place, int exampleLine, List<String> tags, List<Step> steps) {
    /** The feature file as the user would name it. */
    public String feature() {
        return place.file();
    }

    /** The line that selects this scenario alone: that of its row of examples, or else its own. */
    public int line() {
        return exampleLine > 0 ? exampleLine : place.line();
    }
}
