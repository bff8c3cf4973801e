package dev.sluice.scenario.gherkin;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import io.cucumber.gherkin.GherkinParser;
import io.cucumber.messages.types.Envelope;
import io.cucumber.messages.types.Feature;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apiguardian.api.API;

/** The text of a feature as Gherkin's syntax tree. */
@API(status = API.Status.INTERNAL)
public final class FeatureSyntax {
    private FeatureSyntax() {}

    /** Throws an {@link InputException} that explains the first mistake, if the text is not a feature. */
    public static Feature parse(String shownAs, String text) {
        List<Envelope> parsed = GherkinParser.builder()
                .includeSource(false)
                .includePickles(false)
                .idGenerator(() -> "")
                .build()
                .parse("feature", text.getBytes(StandardCharsets.UTF_8))
                .toList();
        parsed.stream()
                .flatMap(each -> each.getParseError().stream())
                .findFirst()
                .ifPresent(error -> {
                    int line = error.getSource()
                            .getLocation()
                            .map(at -> at.getLine().intValue())
                            .orElse(1);
                    throw GherkinErrors.explain(
                            error.getMessage(), shownAs, text.lines().toList(), line);
                });
        return parsed.stream()
                .flatMap(each -> each.getGherkinDocument().stream())
                .flatMap(document -> document.getFeature().stream())
                .findFirst()
                .orElseThrow(() -> new InputException(
                        new Place(shownAs, 1, 0, ""),
                        "This file holds no feature. Start it with \"Feature:\", and add a \"Scenario:\"."));
    }
}
