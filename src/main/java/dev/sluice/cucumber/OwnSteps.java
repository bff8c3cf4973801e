package dev.sluice.cucumber;

import dev.sluice.report.Report;
import dev.sluice.scenario.RequirementResult;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import io.cucumber.plugin.event.PickleStepTestStep;
import io.cucumber.plugin.event.Result;
import io.cucumber.plugin.event.Status;
import io.cucumber.plugin.event.TestStepFinished;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What Cucumber saw of users' own steps and hooks in one scenario, to be merged with our result. */
final class OwnSteps {
    private final Map<Integer, Result> byLine = new HashMap<>();
    private final List<Result> hooks = new ArrayList<>();

    static boolean isThen(Step step) {
        return step.keyword() == Step.Keyword.THEN || step.keyword() == Step.Keyword.ANY;
    }

    static Report.Skipped skipped(ScenarioResult result, @Nullable Throwable cause) {
        String reason = cause == null || cause.getMessage() == null ? "A step gave up." : cause.getMessage();
        return new Report.Skipped(result.feature(), result.name(), result.line(), reason, result.tags());
    }

    void finished(TestStepFinished event) {
        if (event.getTestStep() instanceof PickleStepTestStep step) {
            byLine.put(step.getStep().getLine(), event.getResult());
        } else {
            hooks.add(event.getResult());
        }
    }

    /** Our result with the users' Thens among the requirements, and whatever else broke as an error. */
    ScenarioResult addedTo(ScenarioResult ours, List<Step> usersOwn) {
        List<RequirementResult> requirements = new ArrayList<>(ours.requirements());
        Map<Integer, Result> others = new TreeMap<>(byLine);
        for (Step step : usersOwn) {
            if (isThen(step)) {
                requirements.add(
                        new RequirementResult(step.text(), step.line(), judgement(others.remove(step.line()))));
            }
        }
        requirements.sort(Comparator.comparingInt(RequirementResult::line));
        List<String> faults = new ArrayList<>();
        others.forEach((line, result) ->
                fault(result).ifPresent(text -> faults.add(ours.feature() + ":" + line + ": " + text)));
        hooks.forEach(result -> fault(result).ifPresent(text -> faults.add("A hook failed: " + text)));
        Verdict verdict = requirements.stream()
                .map(requirement -> requirement.judgement().verdict())
                .reduce(faults.isEmpty() ? ours.verdict() : Verdict.ERROR, Verdict::worst);
        return new ScenarioResult(
                ours.feature(),
                ours.name(),
                ours.line(),
                ours.tags(),
                verdict,
                ours.runs(),
                ours.seed(),
                ours.duration(),
                Stream.concat(faults.stream(), ours.message().stream()).reduce((one, next) -> one + "\n" + next),
                ours.notes(),
                ours.warnings(),
                requirements,
                ours.findings(),
                ours.plot(),
                ours.steps());
    }

    private static Judgement judgement(@Nullable Result result) {
        Judgement passed = Judgement.of(Verdict.PASS, Basis.SAMPLES, Double.NaN);
        if (result == null || result.getStatus() == Status.SKIPPED) {
            return passed.withVerdict(Verdict.INCONCLUSIVE)
                    .saying("Not run: Cucumber skips your steps once a step has failed or given up.");
        }
        if (result.getStatus() == Status.PASSED) {
            return passed;
        }
        return passed.withVerdict(result.getError() instanceof AssertionError ? Verdict.FAIL : Verdict.ERROR)
                .saying(fault(result).orElse("No step definition takes this step."));
    }

    /** What went wrong, unless our own result already says it. */
    private static Optional<String> fault(Result result) {
        Throwable error = result.getError();
        if (error == null || error instanceof NotPassed || result.getStatus() == Status.SKIPPED) {
            return Optional.empty();
        }
        boolean plain = error instanceof AssertionError || result.getStatus() == Status.AMBIGUOUS;
        return Optional.of((plain && error.getMessage() != null ? error.getMessage() : error.toString()).strip());
    }
}
