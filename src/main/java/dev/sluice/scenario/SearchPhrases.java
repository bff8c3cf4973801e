package dev.sluice.scenario;

import dev.sluice.controller.adapter.Constants;
import dev.sluice.expression.Syntax;
import dev.sluice.scenario.gherkin.Quotes;
import dev.sluice.search.Dimension;
import dev.sluice.search.Point;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Span;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The steps that span a space of runs, and the one that searches it. */
final class SearchPhrases {
    private static final int MOST_RUNS = 1_000_000;
    private static final int MOST_PIECES = 10_000;

    /** The values that a step allows, and how each is typed. */
    private record Values(Dimension.Kind kind, double low, double high, List<String> names) {
        Dimension dimension(String name, int length) {
            return new Dimension(name, kind, low, high, length);
        }

        String text(double value) {
            return names.isEmpty() ? FixedStep.number(value) : names.get((int) value);
        }
    }

    private SearchPhrases() {}

    static List<Phrase> all() {
        return List.of(
                Phrase.given(
                        "the parameter NAME is between VALUE and VALUE",
                        "the parameter inflow is between 0.8 and 1.2",
                        "A search chooses the parameter, from one bound to the other.",
                        (step, setup) -> parameter(step, setup, between(step))),
                Phrase.given(
                        "the parameter NAME is one of VALUE",
                        "the parameter inflow is one of 0.5, 1, 2",
                        "A search chooses the parameter from a list.",
                        (step, setup) -> parameter(step, setup, oneOf(step))),
                Phrase.given(
                        "the input NAME is between VALUE and VALUE[, changing every DURATION]",
                        "the input brake is between 0 and 1, changing every 5 s",
                        "A search chooses the input: one value for the run, or one for each such stretch.",
                        (step, setup) -> input(step, setup, between(step), 3)),
                Phrase.given(
                        "the input NAME is one of VALUE[, changing every DURATION]",
                        "the input valve is one of open, shut, changing every 5 s",
                        "The same from a list of names, truth values or numbers.",
                        (step, setup) -> input(step, setup, oneOf(step), 2)),
                Phrase.when(
                        "it runs for DURATION, searching up to NUMBER run|runs",
                        "it runs for 60 s, searching up to 300 runs",
                        "Looks for a violation among the runs that the steps and the plant leave open.",
                        SearchPhrases::search));
    }

    /** The bounds in arguments 1 and 2, as one searched number. */
    static Searched scalar(Arguments step, String wordsBeforeValue) {
        Values values = between(step);
        return Searched.scalar(step.text(0), values.low(), values.high(), wordsBeforeValue);
    }

    private static void search(Arguments step, Setup setup) {
        double runs = step.number(1);
        if (runs < 1 || runs > MOST_RUNS || runs != Math.rint(runs)) {
            throw new InputException(step.place(1), "The number of runs must be a whole number from 1 to 1000000.");
        }
        setup.set(SimulatedRun.DURATION, step.duration(0), step);
        setup.set(Trials.KEY, new SearchTrials((int) runs, Runtime.getRuntime().availableProcessors()), step);
    }

    private static Values between(Arguments step) {
        double low = Constants.value(step.expression(1), Type.NUMBER);
        double high = Constants.value(step.expression(2), Type.NUMBER);
        if (!Double.isFinite(high - low)) {
            throw new InputException(step.place(1), "A search needs finite bounds, such as: between 0 and 1");
        }
        if (low > high) {
            throw new InputException(
                    step.place(1),
                    "Nothing is between " + Numbers.show(low) + " and " + Numbers.show(high)
                            + ". Write the lower bound first.");
        }
        return new Values(Dimension.Kind.REAL, low, high, List.of());
    }

    private static Values oneOf(Arguments step) {
        List<String> names = new ArrayList<>();
        Matcher gap = Pattern.compile("\\h*+,\\h*+(?:or\\h++)?|\\h++or\\h++|$")
                .matcher(Quotes.scan(step.typed(1)).masked());
        for (int from = 0; gap.find(); from = gap.end()) {
            String typed = step.typed(1).substring(from, gap.start());
            Syntax.parse(typed, step.place(1).plus(from));
            names.add(typed);
        }
        List<String> distinct = names.stream().distinct().toList();
        return new Values(Dimension.Kind.WHOLE, 0, distinct.size() - 1, distinct);
    }

    private static void parameter(Arguments step, Setup setup, Values values) {
        setup.search(Models.PARAMETER, step.text(0), all -> constant("the parameter ", step.text(0), values), step);
    }

    private static Searched constant(String what, String name, Values values) {
        return new Searched(
                List.of(values.dimension(name, 1)),
                point -> List.of(new FixedStep(what + FixedStep.name(name) + " is " + values.text(point.value(0)))));
    }

    private static void input(Arguments step, Setup setup, Values values, int everyIndex) {
        String name = step.text(0);
        if (!step.has(everyIndex)) {
            setup.search(SimulatedRun.INPUT, name, all -> constant("the input ", name, values), step);
            return;
        }
        Span every = step.period(everyIndex);
        setup.search(
                SimulatedRun.INPUT,
                name,
                all -> new Searched(
                        List.of(values.dimension(name, pieces(every, all, step))),
                        point -> List.of(held(name, every, values, point))),
                step);
    }

    /** How many stretches start before the end of the run. */
    private static int pieces(Span every, Setup setup, Arguments step) {
        double duration = setup.get(SimulatedRun.DURATION).map(Span::seconds).orElse(0.0);
        if (duration / every.seconds() > MOST_PIECES) {
            throw new InputException(
                    step.step().place(),
                    "This input would take more than 10,000 values in a run, which is the limit. Let it change less"
                            + " often, or shorten the run.");
        }
        int pieces = 1;
        while (every.times(pieces) < duration) {
            pieces++;
        }
        return pieces;
    }

    private static FixedStep held(String name, Span every, Values values, Point point) {
        double[] series = point.values(0);
        List<List<String>> rows = new ArrayList<>(List.of(List.of("time", "value")));
        for (int i = 0; i < series.length; i++) {
            if (i == 0 || series[i] != series[i - 1]) {
                rows.add(List.of(FixedStep.number(every.times(i)) + " s", values.text(series[i])));
            }
        }
        String input = "the input " + FixedStep.name(name);
        return rows.size() == 2
                ? new FixedStep(input + " is " + values.text(series[0]))
                : new FixedStep(input + " follows:", rows);
    }
}
