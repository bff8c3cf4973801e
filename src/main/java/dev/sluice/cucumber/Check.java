package dev.sluice.cucumber;

import dev.sluice.report.CounterexampleFolder;
import dev.sluice.report.Report;
import dev.sluice.scenario.FeatureFile;
import dev.sluice.scenario.Options;
import dev.sluice.scenario.Plan;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import io.cucumber.core.feature.GluePath;
import io.cucumber.junit.platform.engine.Constants;
import io.cucumber.junit.platform.engine.CucumberTestEngine;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.discovery.FilePosition;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * One run of selected scenarios through the JUnit Platform and Cucumber. It all happens on the calling thread, which is
 * how the services that Cucumber makes find their check, and why checks on other threads do not disturb it.
 */
@API(status = API.Status.INTERNAL)
public final class Check {
    /** Hears of each scenario as it ends. */
    public interface Progress {
        void judged(ScenarioResult result);

        void skipped(Report.Skipped skipped);
    }

    private static final ThreadLocal<@Nullable Check> CURRENT = new ThreadLocal<>();

    /** With no glue setting Cucumber scans the whole class path. There is no such package to scan. */
    private static final String NO_GLUE = "dev.sluice.noglue";

    private final Options options;
    private final List<URI> glue;
    private final ClassLoader classLoader;
    private final Map<String, String> environment;
    private final Progress progress;
    private final Map<Path, FeatureFile> features = new HashMap<>();
    private final Map<String, Scenario> awaited = new LinkedHashMap<>();
    private final Report report = new Report(new ArrayList<>(), new ArrayList<>());
    private Optional<CounterexampleFolder> counterexamples = Optional.empty();

    /**
     * Prepares a check.
     *
     * @param glue the packages with users' own step definitions
     * @param classLoader finds those, and Java controllers
     */
    public Check(
            Options options,
            List<String> glue,
            ClassLoader classLoader,
            Map<String, String> environment,
            Progress progress) {
        this.options = options;
        this.glue = glue.stream().map(Check::gluePath).toList();
        this.classLoader = classLoader;
        this.environment = environment;
        this.progress = progress;
    }

    /** Sets up the phrases and the parser, which any check needs first. Another thread may do it ahead of time. */
    public static void prepare() {
        FeatureFile.parse(Path.of("any.feature"), "any.feature", "Feature: A\nScenario: B\nThen always true\n")
                .scenarios()
                .forEach(Features::usesPhrases);
    }

    /** Reads a seed that was given for the named option. */
    public static long seed(String typed, String option) {
        try {
            return Long.parseLong(typed.strip());
        } catch (NumberFormatException e) {
            throw new InputException(
                    Place.of(option), "\"" + typed + "\" is not a seed. Give a whole number, such as 7.");
        }
    }

    /** Has this check save the counterexamples that it finds. */
    public Check savingIn(CounterexampleFolder folder) {
        counterexamples = Optional.of(folder);
        return this;
    }

    Optional<CounterexampleFolder> counterexamples() {
        return counterexamples;
    }

    /** Runs the selection. Every scenario in it is in the report, whatever goes wrong. Call this once. */
    public Report run(Selection selection) {
        selection.refusals().forEach(refusal -> refuse(refusal.place(), Crash.describe(refusal)));
        selection.features().forEach(feature -> features.put(feature.path(), feature));
        for (Scenario scenario : selection.scenarios()) {
            if (scenario.steps().isEmpty()) {
                add(Plan.of(scenario, options, step -> false).run()); // Cucumber would pass it with no hook run.
            } else {
                awaited.put(scenario.feature() + ":" + scenario.line(), scenario);
            }
        }
        if (!awaited.isEmpty()) {
            Set<String> faults = launch();
            if (!faults.isEmpty() || !awaited.isEmpty()) {
                if (!awaited.isEmpty()) {
                    faults.add("These scenarios did not run: " + String.join(", ", awaited.keySet()));
                }
                refuse(Place.of("Cucumber"), String.join("\n", faults));
            }
        }
        return report;
    }

    static Optional<Check> current() {
        return Optional.ofNullable(CURRENT.get());
    }

    Options options() {
        return options;
    }

    List<URI> glue() {
        return glue;
    }

    ClassLoader classLoader() {
        return classLoader;
    }

    Map<String, String> environment() {
        return environment;
    }

    Optional<FeatureFile> feature(URI uri) {
        return Optional.ofNullable(features.get(Path.of(uri)));
    }

    void add(ScenarioResult result) {
        awaited.remove(result.feature() + ":" + result.line());
        report.scenarios().add(result);
        progress.judged(result);
    }

    void add(Report.Skipped skipped) {
        awaited.remove(skipped.feature() + ":" + skipped.line());
        report.skipped().add(skipped);
        progress.skipped(skipped);
    }

    private void refuse(Place place, String message) {
        ScenarioResult refusal = Features.refusal(place, message, options.seed());
        report.scenarios().add(refusal);
        progress.judged(refusal);
    }

    /** Returns what went wrong outside any scenario, such as glue that cannot be loaded. */
    private Set<String> launch() {
        LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request()
                .enableImplicitConfigurationParameters(false)
                .configurationParameter(Constants.GLUE_PROPERTY_NAME, NO_GLUE)
                .configurationParameter(Constants.PLUGIN_PROPERTY_NAME, CheckPlugin.class.getName())
                .configurationParameter(Constants.PLUGIN_PUBLISH_QUIET_PROPERTY_NAME, "true");
        for (Scenario scenario : awaited.values()) {
            request.selectors(
                    DiscoverySelectors.selectFile(scenario.file().toString(), FilePosition.from(scenario.line())));
        }
        LauncherConfig cucumberAlone = LauncherConfig.builder()
                .enableTestEngineAutoRegistration(false)
                .enableTestExecutionListenerAutoRegistration(false)
                .enableLauncherSessionListenerAutoRegistration(false)
                .enableLauncherDiscoveryListenerAutoRegistration(false)
                .enablePostDiscoveryFilterAutoRegistration(false)
                .addTestEngines(new CucumberTestEngine())
                .build();
        Set<String> faults = new LinkedHashSet<>();
        TestExecutionListener listener = new TestExecutionListener() {
            @Override
            public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                if (test.isContainer()) {
                    result.getThrowable().ifPresent(fault -> faults.add(fault.toString()));
                }
            }
        };
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        CURRENT.set(this);
        thread.setContextClassLoader(classLoader);
        try {
            LauncherFactory.create(cucumberAlone).execute(request.build(), listener);
        } catch (RuntimeException | VirtualMachineError | LinkageError crash) {
            faults.add(Crash.describe(crash));
        } finally {
            thread.setContextClassLoader(before);
            CURRENT.remove();
        }
        return faults;
    }

    private static URI gluePath(String name) {
        try {
            return GluePath.parse(name);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    Place.of("--glue"), "\"" + name + "\" is not the name of a package, such as com.acme.steps.");
        }
    }
}
