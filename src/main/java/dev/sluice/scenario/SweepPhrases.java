package dev.sluice.scenario;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The steps that sweep the period or a parameter, and those that say which of its values must pass. */
final class SweepPhrases {
    /** Present if a Then says which values must pass, so that the others may fail. */
    static final Setup.Key<Boolean> CLAIMED = new Setup.Key<>("the outcome of the sweep", null);

    private static final String PERIODS = " from DURATION to DURATION[ in steps of DURATION]";
    private static final String NUMBERS = " from NUMBER to NUMBER[ in steps of NUMBER]";

    private SweepPhrases() {}

    static List<Phrase> all() {
        return Stream.concat(sweeps().stream(), claims().stream()).toList();
    }

    private static List<Phrase> sweeps() {
        return List.of(
                Phrase.when(
                        "it runs for DURATION, for each period" + PERIODS,
                        "it runs for 60 s, for each period from 25 ms to 1.6 s in steps of 25 ms",
                        "Simulates once at each sampling period, and reports which pass.",
                        (step, setup) -> {
                            setup.set(SimulatedRun.DURATION, step.duration(0), step);
                            setup.set(Grid.KEY, Grid.read("", step, 1), step);
                        }),
                Phrase.when(
                        "it runs for DURATION, for each[ value of] NAME" + NUMBERS,
                        "it runs for 60 s, for each value of inflow from 0.5 to 2 in steps of 0.1",
                        "Simulates once at each value of a parameter, and reports which pass.",
                        (step, setup) -> {
                            setup.set(SimulatedRun.DURATION, step.duration(0), step);
                            setup.set(Grid.KEY, Grid.read(step.text(1), step, 2), step);
                        }),
                Phrase.given(
                        "the period is swept" + PERIODS,
                        "the period is swept from 100 ms to 1 s in steps of 100 ms",
                        "Does what the When says, such as a search, at each sampling period.",
                        (step, setup) -> setup.set(Grid.KEY, Grid.read("", step, 0), step)),
                Phrase.given(
                        "the parameter NAME is swept" + NUMBERS,
                        "the parameter inflow is swept from 0.5 to 2",
                        "Does what the When says at each value of a parameter.",
                        (step, setup) -> setup.set(Grid.KEY, Grid.read(step.text(0), step, 1), step)));
    }

    private static List<Phrase> claims() {
        return List.of(
                Overall.phrase(
                        "every period up to DURATION passes",
                        "every period up to 500 ms passes",
                        "The swept periods up to this one pass. Longer ones may fail.",
                        (step, setup) -> claim(step, setup, "", sweep -> upTo(sweep, step, 0))),
                Overall.phrase(
                        "every value of NAME up to NUMBER passes",
                        "every value of inflow up to 1.5 passes",
                        "The swept values up to this one pass. Larger ones may fail.",
                        (step, setup) -> claim(step, setup, step.text(0), sweep -> upTo(sweep, step, 1))),
                Overall.phrase(
                        "the periods that pass are VALUES",
                        "the periods that pass are 25 ms to 500 ms, 625 ms to 750 ms and 1.25 s to 1.5 s",
                        "Of the swept periods, these pass and all others fail.",
                        (step, setup) -> claim(step, setup, "", sweep -> exactly(sweep, step, 0))),
                Overall.phrase(
                        "the values of NAME that pass are VALUES",
                        "the values of inflow that pass are 0.5 to 1.2 and 1.6",
                        "Of the swept values, these pass and all others fail.",
                        (step, setup) -> claim(step, setup, step.text(0), sweep -> exactly(sweep, step, 1))));
    }

    private static Overall.Claim claim(Arguments step, Setup setup, String name, Function<Sweep, Judgement> judge) {
        setup.set(CLAIMED, "on line " + step.step().line(), true, step);
        return outcome -> {
            if (setup.get(Grid.KEY).filter(grid -> grid.name().equals(name)).isEmpty()) {
                throw new InputException(
                        step.step().place(),
                        "This scenario does not sweep " + (name.isEmpty() ? "the period" : name)
                                + ". Add a step such as: When it runs for 60 s, for each "
                                + (name.isEmpty() ? "period from 25 ms to 1 s" : "value of " + name + " from 1 to 2"));
            }
            if (outcome.judgements().isEmpty()) {
                throw new InputException(
                        step.step().place(),
                        "A value passes if it meets the scenario's requirements, and there are none. Add one, such as:"
                                + " Then level stays between 0 and 3");
            }
            return Sweep.of(outcome)
                    .map(judge)
                    .orElseGet(() -> Judgement.of(Verdict.INCONCLUSIVE, Basis.CONTINUOUS, Double.NaN)
                            .saying("Not judged, since there was no run."));
        };
    }

    private static Judgement upTo(Sweep sweep, Arguments step, int index) {
        BigDecimal bound = tried(sweep.grid(), step.typed(index), step.place(index));
        return compare(sweep, i -> sweep.grid().values().get(i).compareTo(bound) <= 0, i -> false);
    }

    private static Judgement exactly(Sweep sweep, Arguments step, int index) {
        Grid grid = sweep.grid();
        String typed = step.text(index).strip();
        BitSet listed = new BitSet();
        String[] ranges = typed.equalsIgnoreCase("none")
                ? new String[0]
                : typed.split("(?i),?\\h++and\\h++|,\\h++|(?<!\\d),", -1);
        for (String range : ranges) {
            String[] ends = range.strip().split("(?i)\\h++to\\h++", 2);
            BigDecimal from = tried(grid, ends[0], step.place(index));
            BigDecimal to = tried(grid, ends[ends.length - 1], step.place(index));
            if (from.compareTo(to) > 0) {
                throw new InputException(step.place(index), "Write the smaller end of \"" + range + "\" first.");
            }
            listed.set(Collections.binarySearch(grid.values(), from), Collections.binarySearch(grid.values(), to) + 1);
        }
        return compare(sweep, listed::get, i -> !listed.get(i));
    }

    /** A claim may name only a value that is tried, since nothing is known of any other. */
    private static BigDecimal tried(Grid grid, String typed, Place place) {
        BigDecimal value = Grid.value(grid.name(), typed, place);
        List<BigDecimal> values = grid.values();
        if (Collections.binarySearch(values, value) < 0) {
            throw new InputException(
                    place,
                    "The sweep does not try " + typed + ": it goes from " + grid.ranges(i -> true) + " in steps of "
                            + grid.show(grid.step()) + ". Name a value that it tries, or change the sweep.");
        }
        return value;
    }

    private static Judgement compare(Sweep sweep, IntPredicate mustPass, IntPredicate mustFail) {
        Grid grid = sweep.grid();
        IntPredicate failed = i -> mustPass.test(i) && sweep.verdict(i) == Verdict.FAIL;
        IntPredicate passed = i -> mustFail.test(i) && sweep.verdict(i) == Verdict.PASS;
        IntPredicate open = i -> (mustPass.test(i) || mustFail.test(i))
                && sweep.verdict(i) != Verdict.PASS
                && sweep.verdict(i) != Verdict.FAIL;
        Judgement judgement = Judgement.of(Verdict.PASS, Basis.CONTINUOUS, Double.NaN);
        judgement = object(judgement, grid, open, Verdict.INCONCLUSIVE, "These could not be decided: ");
        judgement = object(judgement, grid, failed, Verdict.FAIL, "These were to pass, but fail: ");
        return object(judgement, grid, passed, Verdict.FAIL, "These were to fail, but pass: ");
    }

    private static Judgement object(Judgement judgement, Grid grid, IntPredicate test, Verdict verdict, String lead) {
        return IntStream.range(0, grid.values().size()).anyMatch(test)
                ? judgement.withVerdict(verdict).saying(lead + grid.ranges(test) + ".")
                : judgement;
    }
}
