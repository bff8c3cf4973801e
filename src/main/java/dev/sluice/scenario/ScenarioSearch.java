package dev.sluice.scenario;

import dev.sluice.search.Attempt;
import dev.sluice.search.Evaluation;
import dev.sluice.search.Point;
import dev.sluice.search.Search;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One search of a scenario: it scores each run by all the Thens, and makes one outcome of them all. */
final class ScenarioSearch {
    private final SearchTrials limits;
    private final Options options;
    private final Runner runner;
    private final ScenarioSpace space;
    private final List<Pursuit> pursuits;
    private final List<SearchFinding.Nearer> progress = new ArrayList<>();

    /** Runs that have been made but not yet counted. */
    private final Map<Point, Outcome> uncounted = new ConcurrentHashMap<>();

    /** The run that went wrong, if one did. */
    private @Nullable Outcome fault;

    /** The last run that was counted. */
    private @Nullable Outcome latest;

    private final boolean demandsCoverage;
    private Coverage covered = Coverage.NONE;
    private int firstViolation;

    ScenarioSearch(SearchTrials limits, Setup setup, Options options, Runner runner) {
        this.limits = limits;
        this.options = options;
        this.runner = runner;
        this.demandsCoverage = !setup.all(Survey.DEMANDED).isEmpty();
        this.space = new ScenarioSpace(setup);
        this.pursuits = runner.clauses().stream().map(Pursuit::new).toList();
    }

    Outcome conduct(Progress shown) {
        if (space.space().size() == 0) {
            return runner.reporting(space.at(new Point()))
                    .warning("Nothing is left open to search, so the one possible run was tried. Open something with a"
                            + " step such as: Given the parameter inflow is between 0.8 and 1.2");
        }
        List<Attempt> last = new ArrayList<>();
        Search.Result result = new Search(space.space(), limits.budget(), options.seed(), limits.threads())
                .run(
                        this::attempt,
                        (attempt, nearest) -> {
                            count(attempt);
                            shown.ran(
                                    attempt.run(),
                                    progress.get(progress.size() - 1).margin());
                            last.clear();
                            last.add(attempt);
                        },
                        attempt -> isOver());
        if (fault != null && result.runs() == 1 && fault.runs() == 0) {
            return fault;
        }
        Point point = isCutShort()
                ? last.get(0).point()
                : telling().orElse(result.reported().point());
        return covered.into(report(point, result.runs()));
    }

    private Evaluation attempt(Point point) {
        Outcome outcome = runner.trying(space.at(point));
        uncounted.put(point, outcome);
        return evaluation(outcome);
    }

    private Evaluation evaluation(Outcome outcome) {
        List<Evaluation.Score> scores = IntStream.range(0, pursuits.size())
                .mapToObj(i -> pursuits.get(i).score(outcome.judgements().get(i)))
                .toList();
        boolean aborted = outcome.ofRun() != Verdict.PASS
                || outcome.judgements().stream().anyMatch(each -> each.verdict() == Verdict.ERROR);
        return new Evaluation(scores, Coverage.of(outcome).distances(), aborted);
    }

    private void count(Attempt attempt) {
        Outcome outcome = Objects.requireNonNullElseGet(
                uncounted.remove(attempt.point()), () -> runner.trying(space.at(attempt.point())));
        for (int i = 0; i < pursuits.size(); i++) {
            pursuits.get(i)
                    .see(attempt.run(), attempt.point(), outcome.judgements().get(i));
        }
        latest = outcome;
        covered = covered.plus(Coverage.of(outcome));
        if (attempt.evaluation().aborted()) {
            fault = outcome;
        }
        if (firstViolation == 0 && attempt.evaluation().violated()) {
            firstViolation = attempt.run();
        }
        double margin = attempt.evaluation().margin();
        if (progress.isEmpty() || margin < progress.get(progress.size() - 1).margin()) {
            progress.add(new SearchFinding.Nearer(attempt.run(), margin));
        }
    }

    private boolean isCutShort() {
        return fault != null || pursuits.stream().anyMatch(Pursuit::endsTheSearch);
    }

    private boolean isOver() {
        boolean uncovered = demandsCoverage && !covered.items().stream().allMatch(Coverage.Item::covered);
        return isCutShort()
                || (!uncovered && !pursuits.isEmpty() && pursuits.stream().allMatch(Pursuit::found));
    }

    /** A run that shows an expected violation, or else one that was not decided. */
    private Optional<Point> telling() {
        return pursuits.stream()
                .sorted(Comparator.comparing(pursuit -> !pursuit.found()))
                .flatMap(pursuit -> pursuit.trouble().stream())
                .findFirst();
    }

    private SearchFinding.Ending ending() {
        if (fault != null) {
            return SearchFinding.Ending.FAULT;
        }
        if (firstViolation > 0) {
            return SearchFinding.Ending.VIOLATION;
        }
        return telling().isPresent() ? SearchFinding.Ending.UNDECIDED : SearchFinding.Ending.NOTHING_FOUND;
    }

    /** Runs the point again for the watchers. What went wrong before stands, even if it does not happen again. */
    private Outcome report(Point point, int runs) {
        Optional<Shrinking> shrunk = Optional.ofNullable(latest)
                .filter(failing -> isCutShort() && failing.runs() > 0)
                .map(failing -> new Shrinking(
                        space, point, failing, runner, i -> !pursuits.get(i).expectsViolation()));
        Outcome again = runner.reporting(shrunk.map(Shrinking::setup).orElseGet(() -> space.at(point)));
        Outcome shown = fault != null && !evaluation(again).aborted() ? fault : again;
        List<Judgement> judgements = IntStream.range(0, pursuits.size())
                .mapToObj(i -> pursuits.get(i).conclusion(shown.judgements().get(i), runs, isCutShort(), space))
                .toList();
        List<FixedStep> steps = shrunk.map(Shrinking::steps).orElseGet(() -> space.steps(point));
        Outcome reported = shown.withJudgements(judgements)
                .withRuns(runs)
                .with(new SearchFinding(runs, limits.budget(), options.seed(), ending(), steps, List.copyOf(progress)));
        return shrunk.map(each -> reported.with(each.counterexample(options.seed())))
                .orElse(reported);
    }
}
