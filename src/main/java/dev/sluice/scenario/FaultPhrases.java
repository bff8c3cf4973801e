package dev.sluice.scenario;

import dev.sluice.scenario.gherkin.Step;
import dev.sluice.search.Dimension;
import dev.sluice.simulation.Fault;
import dev.sluice.simulation.Fault.Kind;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The steps that put faults between the plant and the controller. */
final class FaultPhrases {
    static final Setup.Key<Fault> FAULT = new Setup.Key<>("the fault", SimulatedRun.PLANT);
    static final Setup.Key<Long> SEED = new Setup.Key<>("the seed of the faults", SimulatedRun.PLANT);

    /** The section of a step that is not in the file. Its fault adds to the file's and is never overridden. */
    static final int ADDED = 0;

    private static final String WINDOW = "[ from|after QUANTITY][ to|until QUANTITY][ for QUANTITY]";
    private static final double LARGEST_SEARCHED_SEED = 999_999;

    private FaultPhrases() {}

    /** Reads the step of one kind of fault. */
    private record Reader(Kind kind) implements Phrase.Arranges {
        @Override
        public void arrange(Arguments step, Setup setup) {
            FaultStep read = new FaultStep(kind, step);
            if (read.isSearched()) {
                Searched searched = read.searched();
                setup.search(FAULT, read.name(), all -> searched, step);
            } else {
                setup.set(FAULT, read.name(), read.fixed(), step);
            }
        }
    }

    static List<Phrase> all() {
        List<Phrase> all = new ArrayList<>(sensors());
        all.addAll(actuators());
        all.add(fault(
                Kind.JITTER,
                "the sampling has[ a] jitter of[ up to] QUANTITY",
                "the sampling has jitter of up to 20 ms",
                "Each sample is late by a random time up to this."));
        all.add(fault(
                Kind.MISSED_SAMPLES,
                "[the ]samples are missed[ with probability QUANTITY]",
                "samples are missed with probability 5 %",
                "The controller does not run, and its outputs are held."));
        all.add(Phrase.given(
                "the fault|noise seed is NUMBER",
                "the fault seed is 7",
                "Decides the random faults, in place of --seed.",
                FaultPhrases::seed));
        return all;
    }

    private static List<Phrase> sensors() {
        return List.of(
                fault(
                        Kind.NOISE,
                        "the sensor NAME has[ uniform|bounded] noise of[ up to] QUANTITY",
                        "the sensor level has noise of up to 0.05",
                        "Adds uniform noise, at most this on either side."),
                fault(
                        Kind.GAUSSIAN_NOISE,
                        "the sensor NAME has gaussian noise of|with[ standard deviation] QUANTITY",
                        "the sensor level has Gaussian noise with standard deviation 0.02",
                        "Adds normal noise."),
                fault(
                        Kind.SENSOR_BIAS,
                        "the sensor NAME has[ a|an] bias|offset of QUANTITY",
                        "the sensor level has a bias of -0.2",
                        "Adds this to each reading."),
                fault(
                        Kind.QUANTISATION,
                        "the sensor NAME is quantised|quantized to|in[ steps of] QUANTITY",
                        "the sensor level is quantised to steps of 0.25",
                        "Rounds each reading to the nearest multiple."),
                fault(
                        Kind.SENSOR_DELAY,
                        "the sensor NAME is delayed by QUANTITY",
                        "the sensor level is delayed by 250 ms",
                        "Shows the value of that long ago."),
                fault(
                        Kind.DROPOUT,
                        "the sensor NAME drops out[ with probability QUANTITY]",
                        "the sensor level drops out from 2 s to 3 s",
                        "Repeats the last reading."),
                fault(
                        Kind.SENSOR_STUCK,
                        "the sensor NAME[ is|gets] stuck|sticks[ at SETTING]",
                        "the sensor level is stuck from 2 s",
                        "Shows its value of that moment, or the given one."));
    }

    private static List<Phrase> actuators() {
        return List.of(
                fault(
                        Kind.ACTUATOR_DELAY,
                        "the actuator NAME is delayed by QUANTITY",
                        "the actuator valve is delayed by 250 ms",
                        "Each command takes effect that much later."),
                fault(
                        Kind.ACTUATOR_STUCK,
                        "the actuator NAME[ is|gets] stuck|sticks[ at SETTING]",
                        "the actuator valve is stuck at open from 2 s",
                        "Keeps its value of that moment, or takes the given one."),
                fault(
                        Kind.ACTUATOR_BIAS,
                        "the actuator NAME has[ a|an] bias|offset of QUANTITY",
                        "the actuator heat has a bias of 0.1",
                        "Adds this to each command."),
                fault(
                        Kind.INVERSION,
                        "the actuator NAME is inverted[ about QUANTITY]",
                        "the actuator valve is inverted",
                        "Mirrors a number, negates a truth, or reverses the order of names."));
    }

    private static Phrase fault(Kind kind, String form, String example, String meaning) {
        return Phrase.given(form + WINDOW, example, meaning, new Reader(kind));
    }

    private static void seed(Arguments step, Setup setup) {
        try {
            setup.set(SEED, Numbers.exact(step.typed(0), step.place(0)).longValueExact(), step);
        } catch (ArithmeticException e) {
            throw new InputException(step.place(0), "A seed is a whole number of up to 18 digits, such as 7.");
        }
    }

    /**
     * Gives random faults their seed, if no step does. A search chooses one for each run and writes it as a step, so that
     * what it finds replays with no option.
     */
    static void supplySeed(Setup setup, long seed) {
        Optional<Step> plant = setup.step(SimulatedRun.PLANT, "");
        boolean random = setup.all(FAULT).values().stream().anyMatch(FaultPhrases::isRandom)
                || setup.open().stream().anyMatch(open -> isRandom(open.step()));
        if (!random || plant.isEmpty() || setup.get(SEED).isPresent()) {
            return;
        }
        if (setup.get(Trials.KEY).filter(SearchTrials.class::isInstance).isPresent()) {
            Dimension seeds = new Dimension("the fault seed", Dimension.Kind.SEED, 0, LARGEST_SEARCHED_SEED, 1);
            setup.imply(
                    SEED,
                    "",
                    new Searched(
                            List.of(seeds),
                            point -> List.of(new FixedStep("the fault seed is " + (long) point.value(0)))),
                    plant.get());
        } else {
            setup.set(SEED, seed, new Arguments(plant.get(), List.of()));
        }
    }

    static boolean isRandom(Fault fault) {
        return switch (fault.kind()) {
            case NOISE, GAUSSIAN_NOISE, JITTER -> true;
            case DROPOUT, MISSED_SAMPLES -> fault.size() < 1;
            default -> false;
        };
    }

    private static boolean isRandom(Step step) {
        Phrases.Match match = Phrases.match(step);
        return match.phrase().effect() instanceof Reader reader
                && isRandom(new FaultStep(reader.kind(), match.arguments()).fixed());
    }
}
