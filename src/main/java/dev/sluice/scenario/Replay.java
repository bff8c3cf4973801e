package dev.sluice.scenario;

import dev.sluice.scenario.gherkin.FeatureText;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** One run of a search as a feature of its own, which needs no search and no seed. */
@API(status = API.Status.INTERNAL)
public final class Replay {
    private static final int FORMAT = 1;
    private static final double SAME_TIME = 1e-7;

    private final Scenario origin;
    private final Path home;
    private final long seed;
    private final List<Step> steps;
    private final Verdict ofRun;
    private final List<Judgement> expected;

    /**
     * Describes the run.
     *
     * @param home the folder to which the paths in the steps are relative
     * @param expected how each requirement among the steps was judged
     */
    Replay(Scenario origin, Path home, long seed, List<Step> steps, Verdict ofRun, List<Judgement> expected) {
        this.origin = origin;
        this.home = home;
        this.seed = seed;
        this.steps = List.copyOf(steps);
        this.ofRun = ofRun;
        this.expected = List.copyOf(expected);
    }

    /** The scenario that was searched. */
    public Scenario origin() {
        return origin;
    }

    /** The feature, for a file in this folder, which must exist. */
    public String text(Path folder) throws IOException {
        FeatureText text = new FeatureText()
                .line("# Sluice counterexample, format " + FORMAT)
                .line("# Found by " + origin.feature() + ":" + origin.line() + " with seed " + seed + ".")
                .line("# If you move this file, mend its first step. Beside the original feature it needs none.")
                .line("Feature: A run that a search found")
                .line("");
        if (!origin.tags().isEmpty()) {
            text.line("  " + String.join(" ", origin.tags()));
        }
        text.line("  Scenario: " + origin.name())
                .step("Given " + PathPhrases.leading(folder.toRealPath(), home.toRealPath()), List.of());
        Step.Keyword last = Step.Keyword.GIVEN;
        for (Step step : steps) {
            text.step(step.keyword() == last ? "And" : word(step.keyword()), step);
            last = step.keyword();
        }
        return text.toString();
    }

    private static String word(Step.Keyword keyword) {
        return switch (keyword) {
            case GIVEN -> "Given";
            case WHEN -> "When";
            case THEN -> "Then";
            case ANY -> "*";
        };
    }

    /** Checks a saved file with the default options. Empty if it ends as the run did, or else what happened. */
    public Optional<String> discrepancy(Path file) {
        ScenarioResult result;
        try {
            Scenario saved = FeatureFile.read(file, file.toString()).scenarios().get(0);
            result = Plan.of(
                            saved,
                            Options.DEFAULT,
                            step -> Phrases.find(step.text()).isEmpty())
                    .run();
        } catch (InputException unreadable) {
            return Optional.of(unreadable.problem());
        }
        boolean same = result.verdict()
                        == expected.stream().map(Judgement::verdict).reduce(ofRun, Verdict::worst)
                && result.requirements().size() == expected.size()
                && IntStream.range(0, expected.size())
                        .allMatch(i -> alike(
                                expected.get(i), result.requirements().get(i).judgement()));
        return same
                ? Optional.empty()
                : Optional.of(result.message()
                        .orElse("The controller may depend on chance, on the clock or on an earlier run."));
    }

    /** Whether they give one verdict, and if there is a violation, one time for it. */
    static boolean alike(Judgement one, Judgement other) {
        double time = timeOfViolation(one);
        double otherTime = timeOfViolation(other);
        return one.verdict() == other.verdict()
                && one.vacuous() == other.vacuous()
                && (time == otherTime || Math.abs(time - otherTime) <= SAME_TIME * Math.min(time, otherTime));
    }

    /** Infinite if there is no violation. */
    static double timeOfViolation(Judgement judgement) {
        return judgement.violation().map(Violation::time).orElse(Double.POSITIVE_INFINITY);
    }
}
