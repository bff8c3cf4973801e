package dev.sluice.report;

import dev.sluice.scenario.ScenarioResult;
import dev.sluice.text.Place;
import dev.sluice.verdict.Verdict;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * The outcome of a whole check.
 *
 * @param scenarios those that were judged, and one entry for each file or option that was refused
 */
@API(status = API.Status.INTERNAL)
public record Report(List<ScenarioResult> scenarios, List<Skipped> skipped) {

    /** A scenario that was selected and not run. It has no verdict. */
    public record Skipped(String feature, String name, int line, String reason, List<String> tags) {
        /** One with no tags. */
        public Skipped(String feature, String name, int line, String reason) {
            this(feature, name, line, reason, List.of());
        }
    }

    /** The entry for a file or an option that is too wrong to give any scenario. */
    public static ScenarioResult refusal(Place place, String message, long seed) {
        return refusal(place, message, seed, List.of());
    }

    /** The same for a file with tags, so that no requirement passes while some of its scenarios cannot be read. */
    public static ScenarioResult refusal(Place place, String message, long seed, List<String> tags) {
        return new ScenarioResult(
                place.file(),
                "Nothing was checked",
                place.line(),
                tags,
                Verdict.ERROR,
                0,
                seed,
                Duration.ZERO,
                Optional.of(message),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                Optional.empty(),
                List.of());
    }

    /** The worst verdict. A check that judged nothing is inconclusive. */
    public Verdict verdict() {
        return scenarios.stream()
                .map(ScenarioResult::verdict)
                .reduce(Verdict::worst)
                .orElse(Verdict.INCONCLUSIVE);
    }

    /** The table from requirement to verdict, in the order of the tags. {@code @needs:} names no requirement. */
    public List<TagVerdict> tags() {
        return TagVerdict.of(this);
    }

    long count(Verdict verdict) {
        return scenarios.stream().filter(each -> each.verdict() == verdict).count();
    }
}
