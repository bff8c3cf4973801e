package dev.sluice.scenario;

import dev.sluice.plot.Plot;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.verdict.Verdict;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * The outcome of one scenario.
 *
 * @param feature the file as the user would name it
 * @param line as {@link Scenario#line}
 * @param verdict the worst of the run's own and its requirements'
 * @param runs how many runs were started, up to the first violation
 * @param message the error or the controller's failure that stopped the run, if any; it may span lines
 * @param notes what was assumed
 * @param warnings what deserves a look although it fails nothing, such as a vacuous pass
 * @param requirements one for each Then that is not the user's own, in order, also when there was no run
 * @param findings what a search, a sweep or coverage showed
 * @param plot the run that is reported, if there was one and plots were asked for
 * @param steps all of them in order, those of backgrounds and the user's own too
 */
@API(status = API.Status.INTERNAL)
public record ScenarioResult(
        String feature,
        String name,
        int line,
        List<String> tags,
        Verdict verdict,
        int runs,
        long seed,
        java.time.Duration duration,
        Optional<String> message,
        List<String> notes,
        List<String> warnings,
        List<RequirementResult> requirements,
        List<Finding> findings,
        Optional<Plot> plot,
        List<Step> steps) {}
