package dev.sluice.scenario;

import dev.sluice.expression.Scope;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.simulation.Fault;
import dev.sluice.text.InputException;
import dev.sluice.trajectory.Observer;
import dev.sluice.verdict.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Whether a scenario's requirements notice a broken controller. Each mutant is the scenario with one more fault step.
 *
 * @param reason why there are no mutants, or else empty
 * @param error whether that reason is a mistake in the scenario
 */
@API(status = API.Status.INTERNAL)
public record Mutation(Scenario scenario, List<Mutant> mutants, String reason, boolean error) {
    /** What became of a mutant. */
    public enum Fate {
        CAUGHT,
        SURVIVED,
        /** No requirement failed, and the run did not pass either. It counts as not caught. */
        INCONCLUSIVE,
        NO_EFFECT;

        public boolean escaped() {
            return this == SURVIVED || this == INCONCLUSIVE;
        }
    }

    /**
     * One broken controller.
     *
     * @param step the Given that makes it
     * @param message why it is inconclusive, or else empty
     */
    public record Mutant(String step, Fate fate, List<RequirementResult> caughtBy, String message) {}

    private record Traced(ScenarioResult result, Map<String, OutputTrace> outputs) {}

    /** Runs the scenario, and then its mutants, on the executor. */
    public static CompletableFuture<Mutation> of(Scenario scenario, Options options, Executor executor) {
        Plan plan = Plan.of(scenario, options, step -> false);
        try {
            Setup setup = plan.soundSetup();
            if (setup.get(SimulatedRun.CONTROLLER).isEmpty()) {
                return leftOut(scenario, "It has no controller.", false);
            }
            if (plan.clauses().stream().anyMatch(Mutation::expectsViolation)) {
                return leftOut(scenario, "It expects a violation.", false);
            }
            if (!plan.clauses().isEmpty()
                    && plan.clauses().stream().map(Clause::step).allMatch(CoveragePhrases::isDemand)) {
                return leftOut(scenario, "It demands only coverage.", false);
            }
            List<String> inputs = new ArrayList<>();
            setup.get(SimulatedRun.PLANT)
                    .ifPresent(file -> inputs.addAll(setup.plant(file).inputs()));
            double period =
                    setup.get(SimulatedRun.CONTROLLER).orElseThrow().period().seconds();
            return CompletableFuture.supplyAsync(() -> trace(scenario, options, inputs), executor)
                    .thenCompose(original -> mutate(scenario, options, original, period, executor));
        } catch (InputException mistake) {
            return leftOut(scenario, Judge.describe(mistake), true);
        }
    }

    private static CompletableFuture<Mutation> mutate(
            Scenario scenario, Options options, Traced original, double period, Executor executor) {
        Verdict verdict = original.result().verdict();
        if (verdict != Verdict.PASS) {
            String reason = verdict == Verdict.ERROR ? doubts(original.result()) : "It does not pass as it stands.";
            return leftOut(scenario, reason, verdict == Verdict.ERROR);
        }
        List<CompletableFuture<Optional<Mutant>>> runs = original.outputs().values().stream()
                .flatMap(output -> output.mutants(period).stream())
                .map(step -> CompletableFuture.supplyAsync(() -> attempt(scenario, options, original, step), executor))
                .toList();
        return CompletableFuture.allOf(runs.toArray(CompletableFuture<?>[]::new))
                .thenApply(done -> {
                    List<Mutant> mutants =
                            runs.stream().flatMap(run -> run.join().stream()).toList();
                    return new Mutation(
                            scenario, mutants, mutants.isEmpty() ? "No output of its controller shows." : "", false);
                });
    }

    /** Empty if the controller turns out not to drive that input. */
    private static Optional<Mutant> attempt(Scenario scenario, Options options, Traced original, String step) {
        List<Step> steps = new ArrayList<>(scenario.steps());
        // A mutant that only keeps the run out of some mode has broken no requirement.
        steps.removeIf(CoveragePhrases::isDemand);
        steps.add(0, new Step(Step.Keyword.GIVEN, step, scenario.place(), null, List.of(), FaultPhrases.ADDED));
        Traced run = trace(
                new Scenario(
                        scenario.file(),
                        scenario.name(),
                        scenario.place(),
                        scenario.exampleLine(),
                        scenario.tags(),
                        steps),
                options,
                List.copyOf(original.outputs().keySet()));
        ScenarioResult result = run.result();
        if (result.message().filter(said -> said.contains(Fault.NOT_DRIVEN)).isPresent()) {
            return Optional.empty();
        }
        List<RequirementResult> failed = result.requirements().stream()
                .filter(each -> each.judgement().verdict() == Verdict.FAIL)
                .toList();
        if (!failed.isEmpty()) {
            return Optional.of(new Mutant(step, Fate.CAUGHT, failed, ""));
        }
        if (result.verdict() != Verdict.PASS) {
            return Optional.of(new Mutant(step, Fate.INCONCLUSIVE, failed, doubts(result)));
        }
        // Of several runs only one is seen, which says nothing of the others.
        boolean same = result.runs() == 1
                && original.outputs().entrySet().stream().allMatch(each -> {
                    OutputTrace mutated = run.outputs().get(each.getKey());
                    return mutated != null && each.getValue().matches(mutated);
                });
        return Optional.of(new Mutant(step, same ? Fate.NO_EFFECT : Fate.SURVIVED, failed, ""));
    }

    private static Traced trace(Scenario scenario, Options options, List<String> inputs) {
        Map<String, OutputTrace> outputs = new LinkedHashMap<>();
        List<Function<Scope, Observer>> watchers = new ArrayList<>();
        for (String input : inputs) {
            watchers.add(scope -> {
                if (scope.find("controller." + input).isEmpty()) {
                    return new Observer() {};
                }
                OutputTrace output = new OutputTrace(input, scope.find(input).orElseThrow());
                outputs.put(input, output);
                return output;
            });
        }
        return new Traced(Plan.of(scenario, options, step -> false).run(watchers), outputs);
    }

    private static String doubts(ScenarioResult result) {
        return result.message()
                .orElseGet(() -> result.requirements().stream()
                        .filter(each -> each.judgement().verdict() != Verdict.PASS)
                        .flatMap(each -> Stream.concat(
                                Stream.of("Line " + each.line() + ":"), each.judgement().explanation().stream()))
                        .collect(Collectors.joining(" ")));
    }

    private static boolean expectsViolation(Clause clause) {
        return Phrases.find(clause.step().text())
                .filter(phrase -> phrase.form().contains(Blank.REQUIREMENT.name()))
                .isPresent();
    }

    /** A scenario that is not mutated, for this reason. */
    public static CompletableFuture<Mutation> leftOut(Scenario scenario, String reason, boolean error) {
        return CompletableFuture.completedFuture(new Mutation(scenario, List.of(), reason, error));
    }
}
