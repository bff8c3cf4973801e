package dev.sluice.cucumber;

import dev.sluice.report.Report;
import dev.sluice.report.ReportFolder;
import dev.sluice.scenario.Options;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.verdict.Verdict;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * The service that writes the reports under any JUnit Platform launcher. It gathers the scenarios of a whole launcher
 * session, since Surefire may hand over one suite class at a time, and touches nothing until one of ours starts.
 */
@API(status = API.Status.INTERNAL)
public final class ReportListener implements TestExecutionListener {
    private static final String SETTING = "sluice.reports";
    private static final String DEFAULT = "reports";

    /** The platform tells of a test on the thread that runs it, which is how a scenario finds its launcher. */
    private static final ThreadLocal<@Nullable Entry> CURRENT = new ThreadLocal<>();

    private final List<ScenarioResult> scenarios = new ArrayList<>();
    private final List<Report.Skipped> skipped = new ArrayList<>();
    private volatile Function<String, Optional<String>> settings = name -> Optional.empty();
    private boolean begun;
    private boolean due;

    /** The place in the report for the scenario on this thread. */
    final class Entry {
        private @Nullable ScenarioResult result;

        void begin() {
            clearOnce();
        }

        void end(ScenarioResult outcome) {
            result = outcome;
        }

        private Optional<String> setting(String name) {
            return settings.apply(name);
        }
    }

    /** For the service loader. */
    public ReportListener() {}

    /** Empty in a check, which writes its own reports. */
    static Optional<Entry> entry() {
        return Check.current().isPresent() ? Optional.empty() : Optional.ofNullable(CURRENT.get());
    }

    /** A setting of the launcher on this thread, which reads system properties and junit-platform.properties. */
    static Optional<String> setting(String name) {
        return entry().map(entry -> entry.setting(name)).orElseGet(() -> Optional.ofNullable(System.getProperty(name)));
    }

    static Path folder() {
        return folder(setting(SETTING));
    }

    private static Path folder(Optional<String> named) {
        return Path.of(named.filter(name -> !name.isBlank()).orElse(DEFAULT));
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        settings = plan.getConfigurationParameters()::get;
    }

    @Override
    public void executionStarted(TestIdentifier test) {
        if (test.isTest() && isCucumbers(test)) {
            CURRENT.set(new Entry());
        }
    }

    @Override
    public synchronized void executionFinished(TestIdentifier test, TestExecutionResult outcome) {
        if (!isCucumbers(test)) {
            return;
        }
        if (test.isTest()) {
            Entry entry = CURRENT.get();
            CURRENT.remove();
            if (entry != null && entry.result != null) {
                add(entry.result, outcome);
                due = begun;
            }
        } else if (due && outcome.getStatus() == TestExecutionResult.Status.FAILED) {
            scenarios.add(fault(Place.of("Cucumber"), outcome, List.of()));
        }
    }

    @Override
    public synchronized void testPlanExecutionFinished(TestPlan plan) {
        if (due) {
            due = false;
            scenarios.sort(Comparator.comparing(ScenarioResult::feature).thenComparingInt(ScenarioResult::line));
            skipped.sort(Comparator.comparing(Report.Skipped::feature).thenComparingInt(Report.Skipped::line));
            ReportFolder.cleared(folder(settings.apply(SETTING)), "-D" + SETTING)
                    .write(new Report(scenarios, skipped));
        }
    }

    private void add(ScenarioResult result, TestExecutionResult outcome) {
        if (outcome.getStatus() == TestExecutionResult.Status.ABORTED) {
            skipped.add(OwnSteps.skipped(result, outcome.getThrowable().orElse(null)));
        } else if (outcome.getStatus() == TestExecutionResult.Status.FAILED && result.verdict() == Verdict.PASS) {
            scenarios.add(fault(new Place(result.feature(), result.line(), 0, ""), outcome, result.tags()));
        } else if (result.verdict() == Verdict.PASS && result.requirements().isEmpty()) {
            return; // Users' own steps, with no Then among them, have checked nothing.
        } else if (!result.steps().isEmpty() || !scenarios.contains(result)) { // A refused file has two stand-ins.
            scenarios.add(result);
        }
    }

    private synchronized void clearOnce() {
        if (!due) {
            begun = true;
            due = true;
            try {
                ReportFolder.cleared(folder(settings.apply(SETTING)));
            } catch (InputException | InvalidPathException unwritable) {
                // No scenario should fail for this. The launcher shows it when the reports are written.
            }
        }
    }

    private static ScenarioResult fault(Place place, TestExecutionResult outcome, List<String> tags) {
        String message = outcome.getThrowable().map(Throwable::toString).orElse("Cucumber reported a failure.");
        return Report.refusal(place, message, Options.DEFAULT.seed(), tags);
    }

    private static boolean isCucumbers(TestIdentifier test) {
        return test.getUniqueIdObject().getSegments().stream().anyMatch(ReportListener::isCucumber);
    }

    private static boolean isCucumber(UniqueId.Segment segment) {
        return segment.getType().equals("engine") && segment.getValue().equals("cucumber");
    }
}
