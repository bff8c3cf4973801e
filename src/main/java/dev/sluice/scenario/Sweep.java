package dev.sluice.scenario;

import dev.sluice.scenario.gherkin.Step;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What came of a scenario at each value of a grid. Passing need not be monotone, so every value is tried. */
final class Sweep implements Finding {
    private final Grid grid;
    private final List<Step> steps;
    private final List<Outcome> outcomes;

    private Sweep(Grid grid, List<Step> steps, List<Outcome> outcomes) {
        this.grid = grid;
        this.steps = steps;
        this.outcomes = outcomes;
    }

    static Optional<Sweep> of(Outcome outcome) {
        return outcome.finding(Sweep.class);
    }

    /** Does at each value what would otherwise be done once. The watchers see the first worst value, or the nearest. */
    static Trials over(Grid grid, Trials each) {
        return (setup, options, runner) -> {
            Runner quiet = runner.unwatched();
            Function<BigDecimal, Outcome> trial =
                    value -> strictly(each.conduct(grid.at(setup, value), options, quiet), options);
            // A search uses all cores by itself.
            Stream<BigDecimal> values =
                    setup.get(Trials.KEY).isPresent() ? grid.values().stream() : grid.values().parallelStream();
            List<Outcome> outcomes = values.map(trial).toList();
            if (outcomes.stream()
                    .allMatch(one -> one.runs() == 0
                            && one.message().equals(outcomes.get(0).message()))) {
                return outcomes.get(0);
            }
            Sweep sweep =
                    new Sweep(grid, runner.clauses().stream().map(Clause::step).toList(), outcomes);
            int reported = sweep.worst(sweep::verdict, sweep::margin);
            if (runner.isWatched()) {
                each.conduct(grid.at(setup, grid.values().get(reported)), options, runner);
            }
            return sweep.summary(reported);
        };
    }

    private static Outcome strictly(Outcome outcome, Options options) {
        return outcome.withJudgements(outcome.judgements().stream()
                .map(each -> options.strict() && each.verdict() == Verdict.PASS && each.vacuous()
                        ? each.withVerdict(Verdict.FAIL).saying("A strict check fails a vacuous pass.")
                        : each)
                .toList());
    }

    Grid grid() {
        return grid;
    }

    /** The values that were tried, in rising order. A period is in seconds. */
    public List<BigDecimal> values() {
        return grid.values();
    }

    /** The verdict on all requirements at the value with this index. */
    public Verdict verdict(int index) {
        Outcome outcome = outcomes.get(index);
        return outcome.judgements().stream().map(Judgement::verdict).reduce(outcome.ofRun(), Verdict::worst);
    }

    /** The least margin at the value with this index, or NaN. */
    public double margin(int index) {
        return outcomes.get(index).judgements().stream()
                .mapToDouble(Judgement::robustness)
                .filter(margin -> !Double.isNaN(margin))
                .min()
                .orElse(Double.NaN);
    }

    private Judgement judgement(int index, int requirement) {
        return outcomes.get(index).judgements().get(requirement);
    }

    private IntStream indices() {
        return IntStream.range(0, outcomes.size());
    }

    /** The first index with the worst verdict; if all pass, that with the least margin. */
    private int worst(IntFunction<Verdict> verdict, IntToDoubleFunction margin) {
        return indices()
                .boxed()
                .min(Comparator.<Integer, Verdict>comparing(verdict::apply, Comparator.reverseOrder())
                        .thenComparingDouble(i -> verdict.apply(i) == Verdict.PASS ? margin.applyAsDouble(i) : 0))
                .orElseThrow();
    }

    private String with(int index) {
        return "With " + (grid.isPeriod() ? "a period of " : grid.name() + " = ")
                + grid.show(grid.values().get(index));
    }

    private Outcome summary(int reported) {
        int faulty = worst(i -> outcomes.get(i).ofRun(), i -> 0);
        Outcome whole = new Outcome(
                        outcomes.get(faulty).ofRun(),
                        outcomes.get(faulty).message().map(message -> with(faulty) + ": " + message),
                        outcomes.stream().mapToInt(Outcome::runs).sum(),
                        IntStream.range(0, steps.size()).mapToObj(this::across).toList(),
                        outcomes.get(reported).notes(),
                        outcomes.stream()
                                .flatMap(each -> each.warnings().stream())
                                .distinct()
                                .toList(),
                        outcomes.get(reported).findings())
                .with(this);
        return outcomes.stream()
                .map(Coverage::of)
                .reduce(Coverage.NONE, Coverage::plus)
                .into(whole);
    }

    /** One requirement's judgement at its worst value. It is vacuous only if it is so at every value. */
    private Judgement across(int requirement) {
        int index = worst(
                i -> judgement(i, requirement).verdict(),
                i -> judgement(i, requirement).vacuous()
                        ? Double.NaN
                        : judgement(i, requirement).robustness());
        Judgement found = judgement(index, requirement);
        boolean vacuous = indices().allMatch(i -> judgement(i, requirement).vacuous());
        return found.verdict() == Verdict.PASS
                ? found.withVacuous(vacuous)
                : found.saying(with(index) + ", the first " + grid.noun() + " with this verdict.");
    }

    /** The outcome once Thens have accepted the values that do not pass. An error is never accepted. */
    static Outcome excused(Outcome outcome) {
        boolean fault = outcome.ofRun() == Verdict.ERROR;
        return new Outcome(
                fault ? Verdict.ERROR : Verdict.PASS,
                outcome.message().filter(message -> fault),
                outcome.runs(),
                outcome.judgements().stream()
                        .map(each -> each.verdict() == Verdict.PASS || each.verdict() == Verdict.ERROR
                                ? each
                                : Judgement.of(Verdict.PASS, each.basis(), Double.NaN)
                                        .saying("It holds wherever the scenario demands, though not at every value."))
                        .toList(),
                Stream.concat(outcome.notes().stream(), outcome.message().filter(message -> !fault).stream())
                        .toList(),
                outcome.warnings(),
                outcome.findings());
    }

    private Optional<BigDecimal> passesUpTo(IntFunction<Verdict> verdict) {
        int count =
                (int) indices().takeWhile(i -> verdict.apply(i) == Verdict.PASS).count();
        return count == 0 ? Optional.empty() : Optional.of(values().get(count - 1));
    }

    @Override
    public String kind() {
        return "sweep";
    }

    @Override
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add("Swept " + (grid.isPeriod() ? "the period" : grid.name()) + " from " + grid.ranges(i -> true)
                + " in steps of " + grid.show(grid.step()) + ". Values between the steps were not tried.");
        for (Verdict verdict : Verdict.values()) {
            if (verdict == Verdict.PASS || indices().anyMatch(i -> verdict(i) == verdict)) {
                lines.add("  " + verdict + ": " + grid.ranges(i -> verdict(i) == verdict));
            }
        }
        lines.add(passesUpTo(this::verdict)
                .map(value -> "  Every " + grid.noun() + " tried up to " + grid.show(value) + " passes.")
                .orElse("  Even the smallest " + grid.noun() + " does not pass."));
        for (int k = 0; k < steps.size(); k++) {
            int requirement = k;
            IntPredicate vacuous = i -> judgement(i, requirement).vacuous();
            if (steps.size() > 1 || indices().anyMatch(vacuous)) {
                lines.add("  \"" + steps.get(k).text() + "\" passes at: "
                        + grid.ranges(i -> judgement(i, requirement).verdict() == Verdict.PASS)
                        + (indices().anyMatch(vacuous) ? "; vacuous at: " + grid.ranges(vacuous) : ""));
            }
        }
        return lines;
    }

    @Override
    public Object json() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("of", grid.isPeriod() ? "period" : "parameter");
        if (!grid.isPeriod()) {
            json.put("name", grid.name());
        }
        json.put("step", grid.step().doubleValue());
        json.putAll(passing(this::verdict));
        json.put(
                "requirements",
                IntStream.range(0, steps.size())
                        .mapToObj(k -> passing(i -> judgement(i, k).verdict()))
                        .toList());
        json.put("points", indices().mapToObj(this::point).toList());
        return json;
    }

    private Map<String, Object> passing(IntFunction<Verdict> verdict) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put(
                "passing",
                grid.stretches(i -> verdict.apply(i) == Verdict.PASS).stream()
                        .map(range ->
                                List.of(range.from().doubleValue(), range.to().doubleValue()))
                        .toList());
        passesUpTo(verdict).ifPresent(value -> json.put("passesUpTo", value.doubleValue()));
        return json;
    }

    private Map<String, Object> point(int index) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("value", values().get(index).doubleValue());
        json.put("verdict", verdict(index).toString());
        json.put("robustness", margin(index));
        return json;
    }
}
