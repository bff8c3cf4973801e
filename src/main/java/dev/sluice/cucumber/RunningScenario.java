package dev.sluice.cucumber;

import dev.sluice.report.ConsoleText;
import dev.sluice.report.CounterexampleFolder;
import dev.sluice.scenario.Options;
import dev.sluice.scenario.Phrase;
import dev.sluice.scenario.Phrases;
import dev.sluice.scenario.Plan;
import dev.sluice.scenario.RequirementResult;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import io.cucumber.core.backend.Status;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;

/**
 * One scenario on its way through Cucumber. The run starts when the first Then needs it, so that users' own Givens
 * come before it, and judges all our Thens at once. Cucumber skips the steps after a failed one: so the first Then that
 * does not pass fails with the report of them all, or, if users' own steps are still to come, the closing hook does.
 */
@API(status = API.Status.INTERNAL)
public final class RunningScenario {
    private static final ThreadLocal<@Nullable RunningScenario> CURRENT = new ThreadLocal<>();

    private final Scenario scenario;
    private final Options options = Check.current().map(Check::options).orElseGet(RunningScenario::fromProperties);
    private final List<Step> usersOwn;
    private final boolean understood;
    private final Recording recording = new Recording();
    private int setUpStepsLeft;
    private @Nullable ScenarioResult result;
    private boolean reported;

    RunningScenario(Scenario scenario, Set<Integer> undefinedLines) {
        this.scenario = scenario;
        this.usersOwn = scenario.steps().stream()
                .filter(step -> !Features.isPhrase(step) && !undefinedLines.contains(step.line()))
                .toList();
        this.understood = undefinedLines.isEmpty();
        this.setUpStepsLeft =
                (int) scenario.steps().stream().filter(RunningScenario::isSetUp).count();
    }

    /** The scenario that Cucumber is running on this thread, if it is one of ours. */
    public static Optional<RunningScenario> current() {
        return Optional.ofNullable(CURRENT.get());
    }

    static void setCurrent(@Nullable RunningScenario running) {
        if (running == null) {
            CURRENT.remove();
        } else {
            CURRENT.set(running);
        }
    }

    /** The outcome of our own steps. The first call runs the plan. */
    public ScenarioResult result() {
        if (result == null) {
            result = run();
        }
        return result;
    }

    /** The run, which is kept only if the scenario has steps of the user's own. */
    public Recording recording() {
        ScenarioResult outcome = result();
        if (!recording.started()) {
            throw new IllegalStateException(
                    usersOwn.isEmpty()
                            ? "The run is kept only for a scenario that has steps of your own."
                            : "There is no run to look at. " + outcome.message().orElse(""));
        }
        return recording;
    }

    List<Step> usersOwn() {
        return usersOwn;
    }

    /** The outcome of our own steps, without starting a run for it. */
    ScenarioResult resultSoFar() {
        if (result != null) {
            return result;
        }
        return withoutRun(
                scenario.steps().stream().anyMatch(RunningScenario::isRequirement)
                        ? Verdict.INCONCLUSIVE
                        : Verdict.PASS,
                null);
    }

    void begin() {
        Map<String, String> environment =
                Check.current().map(Check::environment).orElseGet(System::getenv);
        Optional<String> missing = NeededPrograms.missing(scenario, environment);
        if (missing.isPresent()) {
            if (!"true".equalsIgnoreCase(environment.get("CI"))) {
                throw new TestAbortedException(missing.get());
            }
            result = withoutRun(
                    Verdict.ERROR, missing.get() + " Under CI=true that is an error, and no reason to skip.");
            failUnlessPassed();
        }
    }

    /** Cucumber has reached the step of ours at this line. */
    void step(int line, Consumer<String> log) {
        if (scenario.steps().stream().anyMatch(step -> step.line() == line && isSetUp(step))) {
            setUpStepsLeft--;
            return;
        }
        List<Judgement> here = result().requirements().stream()
                .filter(requirement -> requirement.line() == line)
                .map(RequirementResult::judgement)
                .toList();
        here.forEach(judgement -> log.accept(judgement.toString().strip()));
        if ((here.isEmpty() || here.stream().anyMatch(judgement -> judgement.verdict() != Verdict.PASS))
                && usersOwn.stream().noneMatch(step -> step.line() > line)) {
            failUnlessPassed();
        }
    }

    /** Cucumber has run the steps that it will run, and this is the worst of their outcomes. */
    void end(Status status) {
        boolean onlyUsersSteps = understood
                && usersOwn.size() == scenario.steps().size()
                && usersOwn.stream().anyMatch(OwnSteps::isThen);
        boolean due = status != Status.SKIPPED && !onlyUsersSteps && (setUpStepsLeft == 0 || !understood);
        if (due || result != null) {
            failUnlessPassed();
        }
    }

    private void failUnlessPassed() {
        if (result().verdict() != Verdict.PASS && !reported) {
            reported = true;
            throw new NotPassed(ConsoleText.of(result()).stripTrailing());
        }
    }

    private ScenarioResult run() {
        try {
            ScenarioResult judged = Plan.of(scenario, options, usersOwn::contains)
                    .runAndPlot(usersOwn.isEmpty() ? List.of() : List.of(recording::start));
            return counterexamples().map(folder -> folder.save(judged)).orElse(judged);
        } catch (RuntimeException | VirtualMachineError crash) {
            return withoutRun(Verdict.ERROR, Crash.describe(crash));
        }
    }

    private static Optional<CounterexampleFolder> counterexamples() {
        return Check.current()
                .map(Check::counterexamples)
                .orElseGet(() -> Optional.of(new CounterexampleFolder(ReportListener.folder(), List.of())));
    }

    private ScenarioResult withoutRun(Verdict verdict, @Nullable String message) {
        Judgement unjudged =
                Judgement.of(Verdict.INCONCLUSIVE, Basis.SAMPLES, Double.NaN).saying("Not judged: there was no run.");
        return new ScenarioResult(
                scenario.feature(),
                scenario.name(),
                scenario.line(),
                scenario.tags(),
                verdict,
                0,
                options.seed(),
                Duration.ZERO,
                Optional.ofNullable(message),
                List.of(),
                List.of(),
                scenario.steps().stream()
                        .filter(RunningScenario::isRequirement)
                        .map(step -> new RequirementResult(step.text(), step.line(), unjudged))
                        .toList(),
                List.of(),
                Optional.empty(),
                scenario.steps());
    }

    private static boolean isSetUp(Step step) {
        return Phrases.find(step.text()).filter(phrase -> !phrase.isThen()).isPresent();
    }

    private static boolean isRequirement(Step step) {
        return Phrases.find(step.text()).filter(Phrase::isThen).isPresent();
    }

    private static Options fromProperties() {
        long seed = ReportListener.setting("sluice.seed")
                .map(typed -> Check.seed(typed, "sluice.seed"))
                .orElse(Options.DEFAULT.seed());
        // A spelling such as "1" or "yes" must not quietly weaken the check.
        boolean strict = ReportListener.setting("sluice.strict")
                .filter(typed -> !typed.strip().equalsIgnoreCase("false"))
                .isPresent();
        return new Options(seed, strict);
    }
}
