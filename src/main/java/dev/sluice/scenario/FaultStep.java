package dev.sluice.scenario;

import dev.sluice.scenario.gherkin.Quotes;
import dev.sluice.search.Dimension;
import dev.sluice.search.Point;
import dev.sluice.simulation.Fault;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Span;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The step of one fault. Its blanks are the signal (but for the sampling), the size, and the window's start, end and
 * length. Any number may be a range, which a search replaces in the step's own text.
 */
final class FaultStep {
    private static final Pattern RANGE = Pattern.compile("(?i)between\\h+(.+?)\\h+and\\h+(.+)");
    private static final Pattern UNIT = Pattern.compile("(?<=[\\d.])\\h*+(\\p{L}++|%)$");

    private final Fault.Kind kind;
    private final Arguments step;
    private final int size;
    private final int from;
    private final int until;
    private final int length;
    private final Map<Integer, Dimension> ranges = new LinkedHashMap<>();

    FaultStep(Fault.Kind kind, Arguments step) {
        this.kind = kind;
        this.step = step;
        size = kind.site() == Fault.Site.SAMPLING ? 0 : 1;
        from = size + 1;
        until = size + 2;
        length = size + 3;
        for (int i = size; i <= length; i++) {
            Matcher range = RANGE.matcher(step.has(i) ? step.typed(i) : "");
            if (range.matches()) {
                ranges.put(i, range(i, range.group(1), range.group(2)));
            }
        }
        checkWindow();
    }

    boolean isSearched() {
        return !ranges.isEmpty();
    }

    /** Steps of one name override each other. A fault may recur in several windows, but for a sensor's delay. */
    String name() {
        if (step.step().section() == FaultPhrases.ADDED || (hasWindow() && kind != Fault.Kind.SENSOR_DELAY)) {
            return step.step().section() + " " + step.step().text();
        }
        return "(" + what() + ")";
    }

    /** The fault, with any range at its low end. */
    Fault fixed() {
        boolean sticks = isSticking() && step.has(size) && !ranges.containsKey(size);
        if (sticks
                && Character.isDigit(step.typed(size).charAt(0))
                && UNIT.matcher(step.typed(size)).find()) {
            throw new InputException(
                    step.place(size),
                    "\"at\" gives the value that it is stuck at, with no unit. For a time write: stuck from 2 s");
        }
        double start = low(from, 0);
        double end = step.has(length)
                ? BigDecimal.valueOf(start)
                        .add(BigDecimal.valueOf(low(length, 0)))
                        .doubleValue()
                : low(until, Double.POSITIVE_INFINITY);
        return new Fault(
                kind,
                size == 0 ? "" : step.text(0),
                isSticking() ? 0 : low(size, isChance() ? 1 : 0),
                sticks ? step.expression(size) : null,
                start,
                end,
                size == 0 ? step.step().place() : step.place(0));
    }

    Searched searched() {
        fixed(); // Its other numbers are refused now, and not at every run.
        return new Searched(List.copyOf(ranges.values()), point -> List.of(new FixedStep(textAt(point))));
    }

    private String textAt(Point point) {
        String text = Quotes.scan(step.step().text()).plain();
        StringBuilder written = new StringBuilder();
        int done = 0;
        int dimension = 0;
        for (int index : ranges.keySet()) {
            int start = text.indexOf(step.typed(index), done);
            written.append(text, done, start)
                    .append(FixedStep.number(point.value(dimension++)))
                    .append(isTime(index) ? " s" : "");
            done = start + step.typed(index).length();
        }
        return written.append(text, done, text.length()).toString();
    }

    /** In "between 0 and 200 ms" the unit is that of both. */
    private Dimension range(int index, String first, String second) {
        Matcher unit = UNIT.matcher(second);
        double low = read(index, unit.find() && !UNIT.matcher(first).find() ? first + unit.group() : first);
        double high = read(index, second);
        if (low > high) {
            throw new InputException(
                    step.place(index), "The lower end comes first: write between " + second + " and " + first + ".");
        }
        String part = List.of("", "start of ", "end of ", "length of ").get(index - size);
        return Dimension.scalar(part + what(), low, high);
    }

    private void checkWindow() {
        if (step.has(until) && step.has(length)) {
            throw new InputException(step.place(length), "Give the fault an end or a length, not both.");
        }
        Dimension starts = ranges.get(from);
        if (step.has(until) && low(until, 0) < (starts == null ? low(from, 0) : starts.high())) {
            throw new InputException(
                    step.place(until),
                    "This fault can end before it begins. Give a later end, or a length as in: from 2 s for 500 ms");
        }
    }

    private double low(int index, double absent) {
        Dimension range = ranges.get(index);
        if (range != null) {
            return range.low();
        }
        return step.has(index) ? read(index, step.typed(index)) : absent;
    }

    private double read(int index, String typed) {
        if (isTime(index)) {
            return Span.duration(typed, step.place(index)).seconds();
        }
        if (isChance()) {
            double chance = Numbers.exact(typed.replace("%", "").strip(), step.place(index))
                    .movePointLeft(typed.endsWith("%") ? 2 : 0)
                    .doubleValue();
            if (chance < 0 || chance > 1) {
                throw new InputException(
                        step.place(index), "A probability is from 0 to 1, or a percentage such as 5 %.");
            }
            return chance;
        }
        if (UNIT.matcher(typed).find()) {
            throw new InputException(step.place(index), "Give this as a bare number, in the signal's own unit.");
        }
        double value = Numbers.parse(typed, step.place(index));
        if (value < 0
                && List.of(Fault.Kind.NOISE, Fault.Kind.GAUSSIAN_NOISE, Fault.Kind.QUANTISATION)
                        .contains(kind)) {
            throw new InputException(step.place(index), "This is a size, so it cannot be negative.");
        }
        return value;
    }

    private String what() {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', ' ') + (size == 0 ? "" : " of " + step.text(0));
    }

    private boolean hasWindow() {
        return step.has(from) || step.has(until) || step.has(length);
    }

    private boolean isTime(int index) {
        return index > size
                || kind == Fault.Kind.SENSOR_DELAY
                || kind == Fault.Kind.ACTUATOR_DELAY
                || kind == Fault.Kind.JITTER;
    }

    private boolean isChance() {
        return kind == Fault.Kind.DROPOUT || kind == Fault.Kind.MISSED_SAMPLES;
    }

    private boolean isSticking() {
        return kind == Fault.Kind.SENSOR_STUCK || kind == Fault.Kind.ACTUATOR_STUCK;
    }
}
