package dev.sluice.report;

import dev.sluice.plot.Plot;
import dev.sluice.scenario.RequirementResult;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.verdict.Judgement;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Results made by hand, each with one requirement at line 9. */
final class Results {
    private Results() {}

    static ScenarioResult of(String name, Judgement judgement, Optional<Plot> plot, String... tags) {
        return new ScenarioResult(
                "a.feature",
                name,
                6,
                List.of(tags),
                judgement.verdict(),
                1,
                1,
                Duration.ZERO,
                Optional.empty(),
                List.of(),
                List.of(),
                List.of(new RequirementResult("always a", 9, judgement)),
                List.of(),
                plot,
                List.of());
    }
}
