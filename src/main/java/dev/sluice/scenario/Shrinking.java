package dev.sluice.scenario;

import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.scenario.tables.InputTable;
import dev.sluice.search.Point;
import dev.sluice.search.Shrinker;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Turns the failing run of a search into the simplest that fails the same requirements: fewest faults, fewest changes,
 * plainest numbers and shortest time. Nothing in it is random.
 */
final class Shrinking {
    /** The most runs that it makes. */
    static final int BUDGET = 400;

    private static final int KEPT_FOR_STEPS_AND_TIME = 40;
    private static final int MOST_LENGTHS = 12;
    private static final double SAME = 1e-9;

    private final ScenarioSpace space;
    private final Runner runner;
    private final IntPredicate ofOneRun;
    private final Set<Place> droppedFaults = new LinkedHashSet<>();
    private final List<String> leftOut = new ArrayList<>();
    private final List<Integer> violated;
    private Point point;
    private Setup setup;
    private Outcome outcome;
    private int runs;

    /**
     * Shrinks a run.
     *
     * @param outcome how the run at the point ended
     * @param ofOneRun tells the clauses that one run can violate from those that speak of the search as a whole
     */
    Shrinking(ScenarioSpace space, Point point, Outcome outcome, Runner runner, IntPredicate ofOneRun) {
        this.space = space;
        this.runner = runner;
        this.ofOneRun = ofOneRun;
        this.point = point;
        this.setup = space.at(point);
        this.outcome = outcome;
        this.violated = clauses()
                .filter(i -> outcome.judgements().get(i).verdict() == Verdict.FAIL)
                .boxed()
                .toList();
        // A controller that hangs would take its whole time to answer in each of hundreds of runs.
        if (outcome.ofRun() == Verdict.PASS && !violated.isEmpty()) {
            dropFaults();
            int budget = Math.max(BUDGET - KEPT_FOR_STEPS_AND_TIME - runs, 0);
            Point simplest = Shrinker.shrink(space.space(), point, budget, this::failsAt);
            if (!simplest.equals(point)) {
                dropFaults();
            }
            if (setup.all(FaultPhrases.FAULT).values().stream().noneMatch(FaultPhrases::isRandom)) {
                setup = setup.without(FaultPhrases.SEED, "");
            }
            dropIdleInputs();
            shorten();
        }
    }

    /** The settings of the shrunk run. */
    Setup setup() {
        return setup;
    }

    /** What is left of the steps that the search chose. */
    List<FixedStep> steps() {
        return setup.steps().stream()
                .filter(step -> isChosen(step) && !step.equals(length()))
                .map(step -> new FixedStep(step.text(), rows(step)))
                .toList();
    }

    private boolean isChosen(Step step) {
        return !setup.scenario().steps().contains(step);
    }

    private static List<List<String>> rows(Step step) {
        return step.table().stream()
                .map(row -> row.stream().map(Step.Text::value).toList())
                .toList();
    }

    Counterexample counterexample(long seed) {
        Scenario origin = setup.scenario();
        List<Step> own = usersOwn();
        List<Step> steps = new ArrayList<>(setup.steps());
        Step when = length();
        steps.remove(when);
        // A demand on all the runs leaves a setting too, but says nothing of one run.
        steps.removeIf(step -> Phrases.find(step.text()).filter(Phrase::isThen).isPresent());
        setup.step(Trials.KEY, "").ifPresent(steps::remove);
        setup.step(PathPhrases.FOLDER, "").ifPresent(steps::remove);
        Step plainWhen = new Step(Step.Keyword.WHEN, runsFor(seconds()), when.place(), null, List.of(), 0);
        steps.replaceAll(step -> as(Step.Keyword.GIVEN, step));
        Predicate<Step> before = step ->
                step.keyword() == Step.Keyword.ANY ? step.line() < when.line() : step.keyword() != Step.Keyword.THEN;
        own.stream().filter(before).forEach(steps::add);
        steps.add(plainWhen);
        List<Judgement> expected = new ArrayList<>();
        for (int i = 0; i < runner.clauses().size(); i++) {
            if (ofOneRun.test(i)) {
                steps.add(as(Step.Keyword.THEN, runner.clauses().get(i).step()));
                expected.add(outcome.judgements().get(i));
            }
        }
        own.stream().filter(before.negate()).forEach(steps::add);
        return new Counterexample(
                new Replay(origin, setup.folder(), seed, steps, outcome.ofRun(), expected),
                seconds(),
                List.copyOf(leftOut),
                Shrinker.changes(space.space(), point),
                runs,
                Optional.empty());
    }

    private static Step as(Step.Keyword keyword, Step step) {
        return new Step(keyword, step.text(), step.place(), step.docString(), step.table(), step.section());
    }

    private List<Step> usersOwn() {
        return setup.scenario().steps().stream()
                .filter(step -> Phrases.find(step.text()).isEmpty())
                .toList();
    }

    private IntStream clauses() {
        return IntStream.range(0, runner.clauses().size()).filter(ofOneRun);
    }

    private boolean failsAt(Point other) {
        Setup tried;
        try {
            tried = space.at(other);
        } catch (InputException refused) {
            return false;
        }
        for (String fault : tried.all(FaultPhrases.FAULT).keySet()) {
            if (droppedFaults.contains(tried.place(FaultPhrases.FAULT, fault))) {
                tried = tried.without(FaultPhrases.FAULT, fault);
            }
        }
        boolean fails = adopt(tried, this::stillFails);
        point = fails ? other : point;
        return fails;
    }

    private void dropFaults() {
        for (String name : setup.all(FaultPhrases.FAULT).keySet()) {
            Place place = setup.place(FaultPhrases.FAULT, name);
            if (drop(FaultPhrases.FAULT, name, this::stillFails)) {
                droppedFaults.add(place);
            }
        }
    }

    /** An input that the user fixed is a premise of the test, so it goes only if that changes nothing. */
    private void dropIdleInputs() {
        for (String name : setup.all(SimulatedRun.INPUT).keySet()) {
            Step step = setup.step(SimulatedRun.INPUT, name).orElseThrow();
            if (step.table().isEmpty() && !isChosen(step)) {
                drop(SimulatedRun.INPUT, name, other -> endsAlike(other) && marginsAlike(other));
            }
        }
    }

    private boolean drop(Setup.Key<?> key, String name, Predicate<Outcome> test) {
        Step step = setup.step(key, name).orElseThrow();
        boolean dropped = runs < BUDGET - MOST_LENGTHS && adopt(setup.without(key, name), test);
        if (dropped) {
            leftOut.add(setup.scenario().steps().stream()
                    .filter(written -> written.place().equals(step.place()))
                    .findFirst()
                    .orElse(step)
                    .text());
        }
        return dropped;
    }

    /**
     * Every verdict and the time of every violation must stay. So a run is never cut to where a requirement is pending,
     * or to where it fails only for lack of time. Users' own steps may look at any part of the run.
     */
    private void shorten() {
        if (!usersOwn().isEmpty()) {
            return;
        }
        double last = violated.stream()
                .mapToDouble(i -> Replay.timeOfViolation(outcome.judgements().get(i)))
                .max()
                .orElseThrow();
        for (double length : lengths(last, seconds())) {
            Step when = length();
            Setup shorter = setup.without(SimulatedRun.DURATION, "");
            new FixedStep(runsFor(length)).arrange(shorter, when);
            if (adopt(withInputsUpTo(shorter, length), this::endsAlike)) {
                return;
            }
        }
    }

    /** Round times past a violation and short of the run's end, with ever more room for a verdict to settle. */
    static List<Double> lengths(double violation, double whole) {
        SortedSet<Double> lengths = new TreeSet<>();
        double past = Math.max(violation * 1.02, whole / 1000);
        for (int i = 0; past < whole && i < MOST_LENGTHS; i++) {
            BigDecimal exact = BigDecimal.valueOf(past);
            BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen(exact.precision() - exact.scale() - 1);
            // One digit, or two of which the last is a five.
            BigDecimal grid = exact.compareTo(unit.multiply(BigDecimal.valueOf(5))) < 0
                    ? unit.divide(BigDecimal.valueOf(2))
                    : unit;
            double round =
                    exact.divide(grid, 0, RoundingMode.CEILING).multiply(grid).doubleValue();
            lengths.add(round);
            past = Math.max(round * 1.02, violation + (whole - violation) * (i + 1) / MOST_LENGTHS);
        }
        return List.copyOf(lengths.headSet(whole));
    }

    /** Cuts the tables that the search wrote. */
    private Setup withInputsUpTo(Setup whole, double length) {
        Setup cut = whole;
        for (String name : whole.all(SimulatedRun.INPUT).keySet()) {
            Step step = whole.step(SimulatedRun.INPUT, name).orElseThrow();
            if (!step.table().isEmpty() && isChosen(step)) {
                long late = InputTable.changes(step).stream()
                        .filter(change -> change.time() > length)
                        .count();
                List<List<String>> rows = rows(step).subList(0, step.table().size() - (int) late);
                cut = cut.without(SimulatedRun.INPUT, name);
                new FixedStep(step.text(), rows).arrange(cut, step);
            }
        }
        return cut;
    }

    private Step length() {
        return setup.step(SimulatedRun.DURATION, "").orElseThrow();
    }

    private double seconds() {
        return setup.get(SimulatedRun.DURATION).orElseThrow().seconds();
    }

    private static String runsFor(double seconds) {
        return "it runs for " + FixedStep.number(seconds) + " s";
    }

    private boolean adopt(Setup other, Predicate<Outcome> test) {
        runs++;
        Outcome tried = runner.trying(other);
        if (tried.ofRun() != Verdict.PASS || !test.test(tried)) {
            return false;
        }
        setup = other;
        outcome = tried;
        return true;
    }

    /** Every requirement that was found violated still is, so none of them is reported as met; and none breaks down. */
    private boolean stillFails(Outcome other) {
        return clauses().allMatch(i -> {
            Verdict verdict = other.judgements().get(i).verdict();
            return violated.contains(i)
                    ? verdict == Verdict.FAIL
                    : verdict != Verdict.ERROR || outcome.judgements().get(i).verdict() == Verdict.ERROR;
        });
    }

    private boolean endsAlike(Outcome other) {
        return IntStream.range(0, runner.clauses().size())
                .allMatch(i -> Replay.alike(
                        outcome.judgements().get(i), other.judgements().get(i)));
    }

    private boolean marginsAlike(Outcome other) {
        return clauses().allMatch(i -> {
            double one = outcome.judgements().get(i).robustness();
            double two = other.judgements().get(i).robustness();
            return Double.compare(one, two) == 0
                    || Math.abs(one - two) <= SAME * Math.min(Math.abs(one), Math.abs(two));
        });
    }
}
