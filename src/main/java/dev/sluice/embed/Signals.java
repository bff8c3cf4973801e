package dev.sluice.embed;

import dev.sluice.expression.Scope;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * The signals that a formula may name, in the order in which each sample gives them. Every value is a double: a truth is
 * 1 or 0, a named value is its {@link #code}, and a missing value of any kind is NaN. This is immutable.
 *
 * <p>Declaring a blank name, or a name twice, throws an {@link IllegalArgumentException}.
 */
@API(status = API.Status.STABLE)
public final class Signals {
    private final List<Signal> signals;
    private final int[] discreteSlots;
    private final double[][] allowed;

    private Signals(List<Signal> signals) {
        Set<String> names = new HashSet<>();
        for (Signal signal : signals) {
            if (signal.name().isBlank() || !names.add(signal.name())) {
                throw new IllegalArgumentException(
                        "Each signal needs a name of its own, but \"" + signal.name() + "\" is blank or taken.");
            }
        }
        this.signals = signals;
        discreteSlots = IntStream.range(0, signals.size())
                .filter(slot -> signals.get(slot).type().kind() != Type.Kind.NUMBER)
                .toArray();
        allowed = signals.stream()
                .map(signal -> signal.type().isName()
                        ? signal.type().names().stream()
                                .mapToDouble(NamedValue::code)
                                .toArray()
                        : new double[] {0, 1})
                .toArray(double[][]::new);
    }

    /** Signals that hold numbers. There may be none. */
    public static Signals numbers(String... names) {
        return new Signals(List.of()).andNumbers(names);
    }

    /** These signals, and then more that hold numbers. */
    public Signals andNumbers(String... names) {
        return and(Type.NUMBER, names);
    }

    /** These signals, and then more that are true or false. */
    public Signals andTruths(String... names) {
        return and(Type.TRUTH, names);
    }

    /** These signals, and then one that takes one of the given named values, of which there must be at least one. */
    public Signals andNamed(String name, String... values) {
        if (values.length == 0) {
            throw new IllegalArgumentException(name + " needs at least one value, such as \"open\".");
        }
        return and(Type.oneOf(List.of(values)), name);
    }

    /**
     * The double that stands for a named value in a sample. It is the same in every process and release.
     *
     * @throws IllegalArgumentException if no signal here has that value
     */
    public double code(String value) {
        List<String> known = signals.stream()
                .flatMap(signal -> signal.type().names().stream())
                .toList();
        if (!known.contains(value)) {
            throw new IllegalArgumentException(
                    "No signal has the value \"" + value + "\"." + Spelling.hint(value, known));
        }
        return NamedValue.code(value);
    }

    /** The names, in order. */
    @Override
    public String toString() {
        return signals.stream().map(Signal::name).collect(Collectors.joining(", "));
    }

    Scope scope() {
        return Scope.of(signals);
    }

    /** Refuses a sample that does not fit, since a wrong code would quietly make every comparison false. */
    void check(double[] values) {
        checkWidth(values.length, "values");
        for (int slot : discreteSlots) {
            checkValue(slot, values[slot]);
        }
    }

    void check(double[][] columns, int from, int to) {
        checkWidth(columns.length, "columns");
        for (int slot = 0; slot < columns.length; slot++) {
            if (columns[slot].length < to) {
                throw new IllegalArgumentException(
                        "The column of " + signals.get(slot).name() + " has " + columns[slot].length
                                + " values, but the block needs " + to + ".");
            }
        }
        for (int slot : discreteSlots) {
            for (int row = from; row < to; row++) {
                checkValue(slot, columns[slot][row]);
            }
        }
    }

    private void checkWidth(int width, String what) {
        if (width != allowed.length) {
            throw new IllegalArgumentException(
                    "Expected " + allowed.length + " " + what + " (" + this + "), but got " + width + ".");
        }
    }

    private void checkValue(int slot, double value) {
        for (double candidate : allowed[slot]) {
            if (value == candidate) {
                return;
            }
        }
        if (!Double.isNaN(value)) {
            Signal signal = signals.get(slot);
            throw new IllegalArgumentException(signal.name() + " is " + signal.type() + ", but got " + value + ". Give "
                    + (signal.type().isName() ? "what Signals.code returns" : "1 or 0") + ", or NaN if it is missing.");
        }
    }

    private Signals and(Type type, String... names) {
        return new Signals(Stream.concat(signals.stream(), Stream.of(names).map(name -> new Signal(name, type)))
                .toList());
    }
}
