package dev.sluice.scenario;

import dev.sluice.scenario.gherkin.Descriptions;
import dev.sluice.scenario.gherkin.FeatureSyntax;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import io.cucumber.gherkin.GherkinDialect;
import io.cucumber.gherkin.GherkinDialects;
import io.cucumber.messages.types.Background;
import io.cucumber.messages.types.DocString;
import io.cucumber.messages.types.Examples;
import io.cucumber.messages.types.Feature;
import io.cucumber.messages.types.FeatureChild;
import io.cucumber.messages.types.Location;
import io.cucumber.messages.types.Rule;
import io.cucumber.messages.types.RuleChild;
import io.cucumber.messages.types.StepKeywordType;
import io.cucumber.messages.types.TableCell;
import io.cucumber.messages.types.TableRow;
import io.cucumber.messages.types.Tag;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Expands Gherkin's syntax tree as Cucumber does, but keeps the place of every step, line and cell. */
final class FeatureReader {
    private static final int MOST_STEPS = 1_000_000;

    private final Path path;
    private final String shownAs;
    private final String text;
    private final List<String> lines;
    private final List<Scenario> scenarios = new ArrayList<>();
    private long stepCount;

    /** What a feature or a rule hands down to its scenarios. */
    private record Inherited(List<String> tags, List<Step> steps) {}

    FeatureReader(Path path, String shownAs, String text) {
        this.path = path;
        this.shownAs = shownAs;
        this.text = text;
        this.lines = text.lines().toList();
    }

    FeatureFile read() {
        Feature feature = FeatureSyntax.parse(shownAs, text);
        GherkinDialect dialect =
                GherkinDialects.getDialect(feature.getLanguage()).orElseThrow();
        Descriptions prose = new Descriptions(shownAs, lines, dialect, Phrases::isWellFormed);
        prose.checkIntroduction(line(feature.getLocation()), feature.getDescription());
        Inherited inherited = new Inherited(tags(List.of(), feature.getTags()), List.of());
        for (FeatureChild child : feature.getChildren()) {
            if (child.getBackground().isPresent()) {
                inherited = background(child.getBackground().get(), inherited, prose);
            } else if (child.getScenario().isPresent()) {
                scenario(child.getScenario().get(), inherited, prose, dialect);
            } else {
                rule(child.getRule().orElseThrow(), inherited, prose, dialect);
            }
        }
        if (scenarios.isEmpty()) {
            throw new InputException(
                    whole(feature.getLocation()),
                    "This feature has no scenario, so it checks nothing. Add \"Scenario:\" and its steps.");
        }
        return new FeatureFile(path, shownAs, feature.getName(), text, List.copyOf(scenarios));
    }

    private void rule(Rule rule, Inherited outer, Descriptions prose, GherkinDialect dialect) {
        prose.checkIntroduction(line(rule.getLocation()), rule.getDescription());
        Inherited inherited = new Inherited(tags(outer.tags(), rule.getTags()), outer.steps());
        int before = scenarios.size();
        for (RuleChild child : rule.getChildren()) {
            if (child.getBackground().isPresent()) {
                inherited = background(child.getBackground().get(), inherited, prose);
            } else {
                scenario(child.getScenario().orElseThrow(), inherited, prose, dialect);
            }
        }
        if (scenarios.size() == before) {
            throw new InputException(
                    whole(rule.getLocation()),
                    "This rule has no scenario, so it checks nothing. Add \"Scenario:\" and its steps.");
        }
    }

    private Inherited background(Background background, Inherited outer, Descriptions prose) {
        int section = line(background.getLocation());
        prose.checkBeforeSteps(section, background.getDescription(), continues(background.getSteps()));
        return new Inherited(
                outer.tags(), steps(outer.steps(), background.getSteps(), section, UnaryOperator.identity()));
    }

    private void scenario(
            io.cucumber.messages.types.Scenario written, Inherited outer, Descriptions prose, GherkinDialect dialect) {
        prose.checkBeforeSteps(line(written.getLocation()), written.getDescription(), continues(written.getSteps()));
        Inherited inherited = new Inherited(tags(outer.tags(), written.getTags()), outer.steps());
        if (written.getExamples().isEmpty()) {
            if (dialect.getScenarioOutlineKeywords().contains(written.getKeyword())) {
                throw new InputException(
                        whole(written.getLocation()),
                        "This outline has no examples, so it checks nothing. Add \"Examples:\" with a table, or write"
                                + " \"Scenario:\".");
            }
            add(written, inherited, 0, UnaryOperator.identity());
        }
        for (Examples examples : written.getExamples()) {
            prose.checkBeforeSteps(line(examples.getLocation()), examples.getDescription(), false);
            List<String> names = columns(examples);
            Inherited tagged = new Inherited(tags(inherited.tags(), examples.getTags()), inherited.steps());
            for (TableRow row : examples.getTableBody()) {
                add(written, tagged, line(row.getLocation()), template -> filled(template, names, row));
            }
        }
    }

    private List<String> columns(Examples examples) {
        if (examples.getTableBody().isEmpty()) {
            throw new InputException(
                    whole(examples.getLocation()),
                    "These examples have no rows, so they check nothing. Write a header row and at least one more.");
        }
        List<String> names = new ArrayList<>();
        for (TableCell cell : examples.getTableHeader().orElseThrow().getCells()) {
            if (!cell.getValue().isEmpty() && names.contains(cell.getValue())) {
                throw new InputException(
                        at(cell.getLocation()),
                        "Two columns are named \"" + cell.getValue() + "\", and the second would never be used.");
            }
            names.add(cell.getValue());
        }
        return names;
    }

    private static String filled(String template, List<String> names, TableRow row) {
        String filled = template;
        for (int i = 0; i < names.size(); i++) {
            filled = filled.replace(
                    "<" + names.get(i) + ">", row.getCells().get(i).getValue());
        }
        return filled;
    }

    private void add(
            io.cucumber.messages.types.Scenario written, Inherited inherited, int row, UnaryOperator<String> fill) {
        Place place = whole(written.getLocation());
        if (written.getSteps().isEmpty()) {
            // As in Cucumber, a scenario with no steps of its own does not run its backgrounds.
            scenarios.add(new Scenario(path, fill.apply(written.getName()), place, row, inherited.tags(), List.of()));
            return;
        }
        List<Step> steps = steps(inherited.steps(), written.getSteps(), place.line(), fill);
        stepCount += steps.size();
        if (stepCount > MOST_STEPS) {
            throw new InputException(
                    place, "With its examples written out, this feature has over " + MOST_STEPS + " steps. Split it.");
        }
        scenarios.add(new Scenario(path, fill.apply(written.getName()), place, row, inherited.tags(), steps));
    }

    private List<Step> steps(
            List<Step> earlier,
            List<io.cucumber.messages.types.Step> written,
            int section,
            UnaryOperator<String> fill) {
        List<Step> steps = new ArrayList<>(earlier);
        for (io.cucumber.messages.types.Step step : written) {
            Step.Keyword keyword = switch (step.getKeywordType().orElse(StepKeywordType.UNKNOWN)) {
                case CONTEXT -> Step.Keyword.GIVEN;
                case ACTION -> Step.Keyword.WHEN;
                case OUTCOME -> Step.Keyword.THEN;
                case CONJUNCTION ->
                    steps.isEmpty()
                            ? Step.Keyword.ANY
                            : steps.get(steps.size() - 1).keyword();
                case UNKNOWN -> Step.Keyword.ANY;
            };
            Step.Text words = ending(line(step.getLocation()), step.getText(), fill);
            List<Step.Text> docString =
                    step.getDocString().map(doc -> docString(doc, fill)).orElse(null);
            List<List<Step.Text>> table = step.getDataTable().stream()
                    .flatMap(each -> each.getRows().stream())
                    .map(row -> row.getCells().stream()
                            .map(cell -> new Step.Text(fill.apply(cell.getValue()), at(cell.getLocation())))
                            .toList())
                    .toList();
            steps.add(new Step(keyword, words.value(), words.place(), docString, table, section));
        }
        return List.copyOf(steps);
    }

    private List<Step.Text> docString(DocString doc, UnaryOperator<String> fill) {
        List<Step.Text> content = new ArrayList<>();
        int first = line(doc.getLocation()) + 1;
        doc.getContent().lines().forEach(each -> content.add(ending(first + content.size(), each.strip(), fill)));
        return List.copyOf(content);
    }

    /** Text that ends a line. Its place shows the line filled in, so that a caret under it points true. */
    private Step.Text ending(int line, String template, UnaryOperator<String> fill) {
        String source = lines.get(line - 1);
        String before = source.substring(0, Math.max(source.lastIndexOf(template), 0));
        String value = fill.apply(template);
        return new Step.Text(value, new Place(shownAs, line, before.length() + 1, before + value));
    }

    private static boolean continues(List<io.cucumber.messages.types.Step> steps) {
        return !steps.isEmpty() && steps.get(0).getKeywordType().orElse(null) == StepKeywordType.CONJUNCTION;
    }

    private static List<String> tags(List<String> inherited, List<Tag> own) {
        return Stream.concat(inherited.stream(), own.stream().map(Tag::getName))
                .distinct()
                .toList();
    }

    private Place whole(Location location) {
        return new Place(shownAs, line(location), 0, lines.get(line(location) - 1));
    }

    private Place at(Location location) {
        return whole(location).plus(location.getColumn().orElse(1L).intValue() - 1);
    }

    private static int line(Location location) {
        return location.getLine().intValue();
    }
}
