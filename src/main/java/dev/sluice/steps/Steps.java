package dev.sluice.steps;

import dev.sluice.scenario.FeatureFile;
import dev.sluice.scenario.Options;
import dev.sluice.scenario.Plan;
import dev.sluice.scenario.RequirementResult;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.text.InputException;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** Judges the steps of one scenario from Java, with no feature file and no Cucumber. Every phrase can be used. */
@API(status = API.Status.STABLE)
public final class Steps {
    private static final String HEADING = "Feature: Steps\nScenario: Steps\n";

    private Steps() {}

    /**
     * Runs the steps once.
     *
     * @param folder the folder to which paths in the steps are relative
     * @param steps Given, When and Then lines, with their doc strings and tables, as they would stand in a scenario.
     *     Messages count them from line 3.
     * @return a judgement for each Then, in order. If the controller broke down, each is a failure that says so.
     * @throws IllegalArgumentException if a step, or a file that one names, is wrong
     */
    public static List<Judgement> judge(Path folder, String steps) {
        ScenarioResult result =
                Plan.of(scenario(folder, steps), Options.DEFAULT, step -> false).run();
        List<Judgement> judgements =
                result.requirements().stream().map(RequirementResult::judgement).toList();
        if (result.verdict() == Verdict.ERROR) {
            Stream<String> mistakes = judgements.stream()
                    .filter(judgement -> judgement.verdict() == Verdict.ERROR)
                    .flatMap(judgement -> judgement.explanation().stream());
            throw new IllegalArgumentException(
                    Stream.concat(result.message().stream(), mistakes).collect(Collectors.joining("\n")));
        }
        return result.message()
                .map(breakdown -> judgements.stream()
                        .map(judgement ->
                                judgement.withVerdict(result.verdict()).saying(breakdown))
                        .toList())
                .orElse(judgements);
    }

    static Scenario scenario(Path folder, String steps) {
        List<Scenario> scenarios;
        try {
            scenarios = FeatureFile.parse(folder.resolve("steps"), "steps", HEADING + steps)
                    .scenarios();
        } catch (InputException mistake) {
            throw new IllegalArgumentException(mistake.getMessage(), mistake);
        }
        if (scenarios.size() != 1) {
            throw new IllegalArgumentException("These steps make " + scenarios.size() + " scenarios. Give one.");
        }
        return scenarios.get(0);
    }
}
