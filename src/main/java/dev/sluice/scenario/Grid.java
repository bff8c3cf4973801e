package dev.sluice.scenario;

import dev.sluice.expression.Syntax;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * The values that a sweep tries: exact decimals, evenly spaced from the first, and always the last.
 *
 * @param name the parameter, or empty for the sampling period, whose values are in seconds
 */
record Grid(String name, BigDecimal step, List<BigDecimal> values, Arguments source) {
    static final Setup.Key<Grid> KEY = new Setup.Key<>("the sweep", null);

    private static final int MOST_VALUES = 10_000;
    private static final BigDecimal DEFAULT_STEPS = BigDecimal.valueOf(50);

    /** Reads the two ends, and the step if there is one, from the argument at {@code first} on. */
    static Grid read(String name, Arguments source, int first) {
        BigDecimal from = value(name, source.typed(first), source.place(first));
        BigDecimal to = value(name, source.typed(first + 1), source.place(first + 1));
        BigDecimal width = to.subtract(from);
        if (width.signum() <= 0) {
            throw new InputException(source.place(first), "A sweep goes from a smaller value to a larger one.");
        }
        int last = source.has(first + 2) ? first + 2 : first;
        BigDecimal step = last > first ? value(name, source.typed(last), source.place(last)) : roundStep(width);
        if (step.signum() <= 0) {
            throw new InputException(source.place(last), "The step of a sweep must be above zero.");
        }
        if (width.compareTo(step.multiply(BigDecimal.valueOf(MOST_VALUES - 1L))) > 0) {
            throw new InputException(
                    source.place(last), "This is past the limit of 10,000 values in a sweep. Take longer steps.");
        }
        List<BigDecimal> values = new ArrayList<>();
        for (BigDecimal value = from; value.compareTo(to) < 0; value = value.add(step)) {
            values.add(value);
        }
        values.add(to);
        return new Grid(name, step, List.copyOf(values), source);
    }

    /** The largest of 1, 2 or 5 times a power of ten that gives at least 50 steps. */
    private static BigDecimal roundStep(BigDecimal width) {
        BigDecimal most = width.divide(DEFAULT_STEPS).round(new MathContext(1, RoundingMode.DOWN));
        int digit = most.unscaledValue().intValueExact();
        return BigDecimal.valueOf(digit >= 5 ? 5 : Math.min(digit, 2), most.scale());
    }

    /** Reads a value of the period, or of the parameter with this name. */
    static BigDecimal value(String name, String typed, Place place) {
        if (name.isEmpty()) {
            return BigDecimal.valueOf(Span.period(typed, place).seconds());
        }
        BigDecimal value = Numbers.exact(typed, place);
        // Refuses what a double cannot hold.
        return Numbers.parse(typed, place) == 0 ? BigDecimal.ZERO : value;
    }

    boolean isPeriod() {
        return name.isEmpty();
    }

    /** How sentences call one of its values. */
    String noun() {
        return isPeriod() ? "period" : "value of " + name;
    }

    String show(BigDecimal value) {
        boolean milli = isPeriod() && value.compareTo(BigDecimal.ONE) < 0;
        String digits =
                (milli ? value.movePointRight(3) : value).stripTrailingZeros().toPlainString();
        return digits + (milli ? " ms" : isPeriod() ? " s" : "");
    }

    /** Neighbouring values, from the first to the last. */
    record Stretch(BigDecimal from, BigDecimal to) {}

    /** The values whose indices pass a test. */
    List<Stretch> stretches(IntPredicate test) {
        List<Stretch> stretches = new ArrayList<>();
        int next = 0;
        while (next < values.size()) {
            int first = next;
            while (next < values.size() && test.test(next)) {
                next++;
            }
            if (next > first) {
                stretches.add(new Stretch(values.get(first), values.get(next - 1)));
            }
            next++;
        }
        return stretches;
    }

    /** The same in words: "1 to 3, 5 and 7 to 9", or "none". */
    String ranges(IntPredicate test) {
        List<String> ranges = stretches(test).stream()
                .map(each -> show(each.from()) + (each.from().compareTo(each.to()) < 0 ? " to " + show(each.to()) : ""))
                .toList();
        int last = ranges.size() - 1;
        return last < 0
                ? "none"
                : (last > 0 ? String.join(", ", ranges.subList(0, last)) + " and " : "") + ranges.get(last);
    }

    /** The settings with no sweep, and with a plain step for one value, which a saved run can repeat. */
    Setup at(Setup swept, BigDecimal value) {
        Setup setup = swept.without(KEY, "");
        String digits = value.stripTrailingZeros().toPlainString();
        if (!isPeriod()) {
            Arguments step = saying("the parameter " + FixedStep.name(name) + " is " + digits);
            return setup.with(
                    Models.PARAMETER, name, Syntax.parse(digits, source.step().place()), step);
        }
        if (setup.get(SimulatedRun.PLANT).isEmpty()) {
            throw new InputException(
                    source.step().place(),
                    "Only the period of a simulation can be swept, and this scenario has no plant.");
        }
        Span period = Span.ofSeconds(value.doubleValue());
        Optional<SimulatedRun.Control> own = setup.get(SimulatedRun.CONTROLLER);
        if (own.isEmpty()) {
            return setup.with(SimulatedRun.PERIOD, period, saying("the model is sampled every " + digits + " s"));
        }
        String text = setup.step(SimulatedRun.CONTROLLER, "").orElseThrow().text();
        String lead = text.replaceFirst("(?is)(.*\\hsampled\\h).*", "$1");
        return setup.with(
                SimulatedRun.CONTROLLER,
                new SimulatedRun.Control(own.get().source(), period),
                saying(lead + "every " + digits + " s"));
    }

    private Arguments saying(String text) {
        Step step = source.step();
        return new Arguments(
                new Step(Step.Keyword.GIVEN, text, step.place(), null, List.of(), step.section()), List.of());
    }
}
