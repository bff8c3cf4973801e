package dev.sluice.scenario;

import dev.sluice.expression.Syntax;
import dev.sluice.model.Automaton;
import dev.sluice.model.Choices;
import dev.sluice.model.Freedom;
import dev.sluice.model.PlantSource;
import dev.sluice.model.syntax.Declarations;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.search.Dimension;
import dev.sluice.text.InputException;
import dev.sluice.text.Span;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The steps that say how a plant starts and that settle what it leaves open. A search writes those that are missing. */
final class PlantChoices {
    private static final Setup.Key<Start> START = new Setup.Key<>("the start of", SimulatedRun.PLANT);
    private static final Setup.Key<Double> RATE = new Setup.Key<>("the rate of", SimulatedRun.PLANT);
    private static final Setup.Key<Span> WAIT = new Setup.Key<>("the wait of the may", SimulatedRun.PLANT);
    private static final String UP = " of the way up its range";
    static final String ONE_RUN = "A simulation takes the middle of a range, and a may as late as it can.";
    private static final int MOST_LISTED = 5;

    /** The shortest wait that is searched, as a share of the run. It keeps a cycle of mays from taking no time. */
    private static final double SHORTEST_WAIT = 1e-4;

    private sealed interface Start {}

    private record At(Syntax value) implements Start {}

    private record Within(double share) implements Start {}

    private PlantChoices() {}

    static List<Phrase> phrases() {
        return List.of(
                Phrase.given(
                        "NAME starts at VALUE",
                        "level starts at 1",
                        "Gives a variable of the plant another start value.",
                        (step, setup) -> setup.set(START, step.text(0), new At(step.expression(1)), step)),
                Phrase.given(
                        "NAME starts between VALUE and VALUE",
                        "level starts between 0 and 1",
                        "A search chooses the start value.",
                        (step, setup) -> {
                            Searched start = SearchPhrases.scalar(step, FixedStep.name(step.text(0)) + " starts at");
                            setup.search(START, step.text(0), all -> start, step);
                        }),
                Phrase.given(
                        "NAME starts NUMBER" + UP,
                        "level starts 0.25" + UP,
                        "Settles a range of start values in the plant: 0 is its low end, and 1 its high end.",
                        (step, setup) -> setup.set(START, step.text(0), new Within(share(step, 1)), step)),
                Phrase.given(
                        "the rate of NAME on line NUMBER is NUMBER" + UP,
                        "the rate of level on line 7 is 0.25" + UP,
                        "Settles a range of rates in the plant.",
                        (step, setup) ->
                                setup.set(RATE, rate(step.text(0), step.wholeNumber(1)), share(step, 2), step)),
                Phrase.given(
                        "the may on line NUMBER waits DURATION",
                        "the may on line 9 waits 2 s",
                        "The plant takes that transition once it has been in its mode so long, and the guard holds.",
                        (step, setup) -> setup.set(WAIT, may("", step.wholeNumber(0)), step.duration(1), step)),
                Phrase.given(
                        "the may of NAME on line NUMBER waits DURATION",
                        "the may of pump2 on line 9 waits 2 s",
                        "The same for one instance of a SpaceEx component that has several.",
                        (step, setup) ->
                                setup.set(WAIT, may(step.text(0), step.wholeNumber(1)), step.duration(2), step)));
    }

    private static String may(String instance, int line) {
        return (instance.isEmpty() ? "" : "of " + FixedStep.name(instance) + " ") + "on line " + line;
    }

    private static boolean isSettled(Freedom.May may, Setup setup) {
        Map<String, Span> waits = setup.all(WAIT);
        return waits.containsKey(may(may.instance(), may.line())) || waits.containsKey(may("", may.line()));
    }

    private static String rate(String variable, int line) {
        return variable + " on line " + line;
    }

    private static double share(Arguments step, int index) {
        double share = step.number(index);
        if (share < 0 || share > 1) {
            throw new InputException(step.place(index), "Write a number from 0, for the low end, to 1, for the high.");
        }
        return share;
    }

    /** A copy in which all that the plant leaves open, and no step settles, is left to a search. */
    static Setup opened(Setup setup) {
        Setup opened = setup.copy();
        Optional<Step> naming = setup.step(SimulatedRun.PLANT, "");
        if (naming.isEmpty()) {
            return opened;
        }
        double duration = setup.get(SimulatedRun.DURATION).map(Span::seconds).orElse(0.0);
        for (Freedom freedom :
                setup.plant(setup.get(SimulatedRun.PLANT).orElseThrow()).freedoms()) {
            if (freedom instanceof Freedom.Start start) {
                String starts = FixedStep.name(start.variable()) + " starts";
                Searched searched = Double.isNaN(start.low())
                        ? inRange(starts)
                        : Searched.scalar(start.variable(), start.low(), start.high(), starts + " at");
                opened.imply(START, start.variable(), searched, naming.get());
            } else if (freedom instanceof Freedom.Rate rate) {
                Searched searched =
                        inRange("the rate of " + rate(FixedStep.name(rate.variable()), rate.line()) + " is");
                opened.imply(RATE, rate(rate.variable(), rate.line()), searched, naming.get());
            } else if (freedom instanceof Freedom.Input input
                    && setup.get(SimulatedRun.CONTROLLER).isEmpty()) {
                String words = "the input " + FixedStep.name(input.name()) + " is";
                Searched searched = Searched.scalar(input.name(), input.low(), input.high(), words);
                opened.imply(SimulatedRun.INPUT, input.name(), searched, naming.get());
            } else if (freedom instanceof Freedom.May may && duration > 0 && !isSettled(may, setup)) {
                String which = may(may.instance(), may.line());
                opened.imply(WAIT, which, waiting(which, duration), naming.get());
            }
        }
        return opened;
    }

    private static Searched inRange(String words) {
        return new Searched(
                List.of(Dimension.scalar(words, 0, 1)),
                point -> List.of(new FixedStep(words + " " + FixedStep.number(point.value(0)) + UP)));
    }

    /** A mode may last for a sliver of the run or for all of it, so short waits are tried more finely than long ones. */
    private static Searched waiting(String which, double duration) {
        String words = "the may " + which + " waits";
        return new Searched(List.of(Dimension.scalar(words, 0, 1)), point -> {
            double wait = duration * Math.max(SHORTEST_WAIT, Math.pow(point.value(0), 3));
            double round = BigDecimal.valueOf(wait).round(new MathContext(6)).doubleValue();
            return List.of(new FixedStep(words + " " + FixedStep.number(round) + " s"));
        });
    }

    /** The plant with the scenario's start values. A step that settles something which is not open is refused. */
    static PlantSource plant(Setup setup) {
        NamedFile file = setup.get(SimulatedRun.PLANT).orElseThrow();
        PlantSource model = NativePhrases.placed(setup.plant(file), setup);
        Map<String, Start> ranged = new LinkedHashMap<>();
        Set<String> rates = new LinkedHashSet<>(setup.all(RATE).keySet());
        Set<String> waits = new LinkedHashSet<>(setup.all(WAIT).keySet());
        for (Map.Entry<String, Start> start : setup.all(START).entrySet()) {
            if (start.getValue() instanceof At at) {
                model = model.startingAt(start.getKey(), at.value());
            } else {
                ranged.put(start.getKey(), start.getValue());
            }
        }
        for (Freedom freedom : model.freedoms()) {
            if (freedom instanceof Freedom.Start start) {
                ranged.remove(start.variable());
            } else if (freedom instanceof Freedom.Rate rate) {
                rates.remove(rate(rate.variable(), rate.line()));
            } else if (freedom instanceof Freedom.May may) {
                waits.remove(may("", may.line()));
                waits.remove(may(may.instance(), may.line()));
            }
        }
        refuse(setup, START, ranged.keySet(), file.shownAs() + " has no range of start values for ");
        refuse(setup, RATE, rates, file.shownAs() + " has no range of rates for ");
        refuse(setup, WAIT, waits, file.shownAs() + " has no may ");
        return model;
    }

    private static void refuse(Setup setup, Setup.Key<?> key, Set<String> strays, String problem) {
        if (!strays.isEmpty()) {
            String stray = strays.iterator().next();
            throw new InputException(
                    setup.place(key, stray), problem + stray + ". If the model has changed, change this step with it.");
        }
    }

    /** Says what the plant leaves open and no step settles, since a verdict then speaks for only one of its runs. */
    static Optional<String> assumed(Setup setup, PlantSource plant) {
        Set<String> open = new LinkedHashSet<>();
        for (Freedom freedom : plant.freedoms()) {
            if (freedom instanceof Freedom.Start start && !setup.all(START).containsKey(start.variable())) {
                open.add("the start of " + start.variable());
            } else if (freedom instanceof Freedom.Rate rate
                    && !setup.all(RATE).containsKey(rate(rate.variable(), rate.line()))) {
                open.add("the rate of " + rate.variable());
            } else if (freedom instanceof Freedom.Input input
                    && setup.get(SimulatedRun.CONTROLLER).isEmpty()
                    && !setup.all(SimulatedRun.INPUT).containsKey(input.name())) {
                open.add("the input " + input.name());
            } else if (freedom instanceof Freedom.May may && !isSettled(may, setup)) {
                open.add("the may on line " + may.line());
            }
        }
        String listed = open.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (open.size() > MOST_LISTED ? " and " + (open.size() - MOST_LISTED) + " more" : "");
        return open.isEmpty()
                ? Optional.empty()
                : Optional.of("Only one of the plant's runs was judged. It leaves open " + listed + ". " + ONE_RUN
                        + " To try others, end the When with: searching up to 100 runs");
    }

    /** What the steps settle; the rest is as in {@link Choices#DEFAULT}. */
    static Choices of(Setup setup, Automaton plant) {
        Map<String, Start> starts = setup.all(START);
        Map<String, Double> rates = setup.all(RATE);
        Map<String, Span> given = setup.all(WAIT);
        Map<Declarations.Part, Double> waits = new HashMap<>();
        for (int i = 0; !given.isEmpty() && i < plant.components().size(); i++) {
            for (Declarations.Part part : plant.components().get(i).parts()) {
                int line = part.place().line();
                Span wait = given.getOrDefault(may(part.owner(), line), given.get(may("", line)));
                if (wait != null) {
                    waits.put(part, wait.seconds());
                }
            }
        }
        return new Choices() {
            @Override
            public double start(int slot) {
                return starts.get(name(slot)) instanceof Within within ? within.share() : DEFAULT.start(slot);
            }

            @Override
            public double rate(Automaton.Flow flow) {
                return rates.getOrDefault(
                        PlantChoices.rate(name(flow.slot()), flow.place().line()), DEFAULT.rate(flow));
            }

            @Override
            public double waits(Automaton.Transition may) {
                return waits.isEmpty()
                        ? DEFAULT.waits(may)
                        : waits.getOrDefault(may.parts().get(0), DEFAULT.waits(may));
            }

            private String name(int slot) {
                return plant.scope().signals().get(slot).name();
            }
        };
    }
}
