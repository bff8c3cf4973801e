package dev.sluice.steps;

import static org.awaitility.Awaitility.await;

import dev.sluice.controller.Controller;
import dev.sluice.scenario.FeatureFile;
import dev.sluice.scenario.Options;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.scenario.WatchPlan;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import dev.sluice.watch.WatchEvent;
import dev.sluice.watch.WatchStatus;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Judges a running system by a feature's Then steps. One thread pushes samples, or runs a wrapped controller, while any
 * other reads or awaits the verdicts. Times in verdicts count from the first sample.
 *
 * <p>A requirement is named by its step's text, without the keyword. A wait that fails throws an {@link AssertionError}
 * that says how each requirement stands.
 */
@API(status = API.Status.STABLE)
public final class LiveMonitor {
    private static final Duration POLL = Duration.ofMillis(10);
    private static final long LONGEST_SILENCE = Duration.ofSeconds(5).toNanos();

    private final PushedStream stream;
    private final List<BiConsumer<String, Violation>> callbacks = new CopyOnWriteArrayList<>();
    private final Map<String, Violation> firstViolations = new ConcurrentHashMap<>();
    private final AtomicReference<@Nullable String> breakdown = new AtomicReference<>();

    private LiveMonitor(Supplier<List<Scenario>> scenarios) {
        try {
            this.stream = new PushedStream(WatchPlan.of(scenarios.get(), Options.DEFAULT));
        } catch (InputException mistake) {
            throw new IllegalArgumentException(mistake.getMessage(), mistake);
        }
    }

    /**
     * Watches each distinct requirement of a feature. Its plant, controller and When steps are not run.
     *
     * @throws IllegalArgumentException if the feature is wrong, or has nothing to watch
     */
    public static LiveMonitor of(Path feature) {
        return new LiveMonitor(
                () -> FeatureFile.read(feature, feature.toString()).scenarios());
    }

    /**
     * The same for steps, as they would stand in a scenario.
     *
     * @param folder the folder to which paths in the steps are relative
     */
    public static LiveMonitor of(Path folder, String steps) {
        return new LiveMonitor(() -> List.of(Steps.scenario(folder, steps)));
    }

    /**
     * Adds a callback for the start of each violation. It gets the requirement and the witness, on the thread that pushed
     * the sample and with no lock held. What it throws reaches that thread, and does the monitor no harm.
     */
    public LiveMonitor onViolation(BiConsumer<String, Violation> callback) {
        callbacks.add(Objects.requireNonNull(callback, "callback"));
        return this;
    }

    /**
     * A controller that acts as the given one, and pushes a sample after each of its own: all that it has ever read, and
     * the outputs in force. If it throws, or sets an output that is not finite, every requirement fails.
     *
     * @param numbers further signals to read, which requirements name and the controller does not always read
     */
    public Controller wrap(Controller controller, String... numbers) {
        return new WatchedController(Objects.requireNonNull(controller, "controller"), this, List.of(numbers));
    }

    /**
     * Takes one sample. After {@link #finish} it is ignored, so that the system need not be stopped first.
     *
     * @param time seconds from any origin, which never decrease
     * @param values numbers, booleans, strings or enums; a signal that is left out is missing at this sample
     * @throws IllegalArgumentException if the time or a value's type is wrong; nothing has changed then
     */
    public void sample(double time, Map<String, ?> values) {
        tell(stream.push(time, values));
    }

    private void tell(List<WatchEvent> started) {
        List<Map.Entry<String, Violation>> all = started.stream()
                .map(event ->
                        Map.entry(String.valueOf(event.requirement()), new Violation(event.time(), event.values(), 0)))
                .toList();
        try {
            all.forEach(each -> callbacks.forEach(callback -> callback.accept(each.getKey(), each.getValue())));
        } finally {
            all.forEach(each -> firstViolations.putIfAbsent(each.getKey(), each.getValue()));
        }
    }

    void brokeDown(String how) {
        breakdown.compareAndSet(null, how);
    }

    /** Whether a requirement has been violated, or the wrapped controller has broken down. This is cheap. */
    public boolean violated() {
        return breakdown.get() != null
                || stream.status().requirements().stream().anyMatch(each -> each.violations() > 0);
    }

    /** Each requirement with the judgement that it would get if the run ended now. The monitor goes on. */
    public List<Map.Entry<String, Judgement>> judgements() {
        return entries(stream.soFar());
    }

    /** Ends the run, and gives each requirement with its judgement. Calling it again returns the same. */
    public List<Map.Entry<String, Judgement>> finish() {
        List<ScenarioResult> results = stream.finish();
        tell(stream.started());
        return entries(results);
    }

    private List<Map.Entry<String, Judgement>> entries(List<ScenarioResult> results) {
        String how = breakdown.get();
        return results.stream()
                .flatMap(result -> result.requirements().stream())
                .map(each -> Map.entry(
                        each.text(),
                        how == null
                                ? each.judgement()
                                : each.judgement().withVerdict(Verdict.FAIL).saying(how)))
                .toList();
    }

    /**
     * Waits that long, and returns only if every requirement would then pass. It fails as soon as one is violated, and
     * also if no sample comes for half of the time, or for 5 s.
     */
    public void awaitNoViolation(Duration time) {
        long limit = Math.min(time.toNanos() / 2, LONGEST_SILENCE);
        long[] samples = {stream.status().samples()};
        long[] heardAt = {System.nanoTime()};
        poll(time, () -> {
            long now = System.nanoTime();
            long count = stream.status().samples();
            heardAt[0] = count > samples[0] ? now : heardAt[0];
            samples[0] = count;
            if (!violated() && now - heardAt[0] > limit) {
                throw failure("No sample came for " + Numbers.seconds(limit / 1e9) + ".", judgements());
            }
            return violated();
        });
        List<Map.Entry<String, Judgement>> all = judgements();
        if (all.stream().anyMatch(each -> each.getValue().verdict() != Verdict.PASS)) {
            throw failure("Expected every requirement to hold.", all);
        }
    }

    /**
     * Waits until a requirement would pass, and not vacuously, if the run ended. It fails as soon as that is violated.
     *
     * @throws IllegalArgumentException if there is no such requirement
     */
    public void awaitMet(String requirement, Duration atMost) {
        requireKnown(requirement);
        boolean met = poll(atMost, () -> {
            List<Map.Entry<String, Judgement>> all = judgements();
            List<Judgement> own = all.stream()
                    .filter(each -> each.getKey().equals(requirement))
                    .map(Map.Entry::getValue)
                    .toList();
            if (own.stream().anyMatch(each -> each.verdict() == Verdict.FAIL)) {
                throw failure("\"" + requirement + "\" has failed.", all);
            }
            return own.stream().allMatch(each -> each.verdict() == Verdict.PASS && !each.vacuous());
        });
        if (!met) {
            throw failure("\"" + requirement + "\" was not met in " + shown(atMost) + ".", judgements());
        }
    }

    /**
     * Waits until a requirement has been violated and the callbacks have heard of it, and gives its first violation.
     *
     * @throws IllegalArgumentException if there is no such requirement
     */
    public Violation awaitViolation(String requirement, Duration atMost) {
        requireKnown(requirement);
        poll(atMost, () -> firstViolations.containsKey(requirement));
        Violation first = firstViolations.get(requirement);
        if (first == null) {
            throw failure("\"" + requirement + "\" was not violated in " + shown(atMost) + ".", judgements());
        }
        return first;
    }

    private void requireKnown(String requirement) {
        List<String> texts = stream.status().requirements().stream()
                .map(WatchStatus.Standing::text)
                .toList();
        if (!texts.contains(requirement)) {
            throw new IllegalArgumentException(
                    "No requirement reads \"" + requirement + "\". They are:\n  " + String.join("\n  ", texts));
        }
    }

    /** Whether the condition held in time. It is asked at least once, and once more when the time is up. */
    private static boolean poll(Duration time, Callable<Boolean> condition) {
        long start = System.nanoTime();
        boolean[] held = {false};
        await().pollInSameThread()
                .dontCatchUncaughtExceptions()
                .ignoreNoExceptions()
                .pollDelay(Duration.ZERO)
                .pollInterval(POLL)
                .forever()
                .until(() -> {
                    boolean up = System.nanoTime() - start >= time.toNanos();
                    held[0] = condition.call();
                    return held[0] || up;
                });
        return held[0];
    }

    private static String shown(Duration time) {
        return Numbers.seconds(time.toNanos() / 1e9);
    }

    private static AssertionError failure(String headline, List<Map.Entry<String, Judgement>> all) {
        return new AssertionError(all.stream()
                .map(each -> "\n  " + each.getKey() + ": " + each.getValue())
                .collect(Collectors.joining("", headline, "")));
    }
}
