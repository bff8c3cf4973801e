package dev.sluice.monitor.sampled;

import dev.sluice.expression.Kernel;
import dev.sluice.expression.Term;
import dev.sluice.monitor.formula.Formula;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.apiguardian.api.API;

/**
 * A formula compiled for samples. It is immutable, so any number of evaluations and threads may share it. For the values
 * of a sub-formula, compile that too, and feed it the same samples or replay them.
 */
@API(status = API.Status.INTERNAL)
public final class Program {
    final Gate root;
    final Settings settings;
    final boolean opening;
    final int[] slots;
    final long fingerprint;

    private final Map<Gate, List<Kernel>> values = new HashMap<>();
    private final Map<Gate, Kernel> margins = new HashMap<>();

    private Program(Gate root, Settings settings, boolean opening) {
        this.opening = opening;
        this.root = root;
        this.settings = settings;
        BitSet read = new BitSet();
        StringBuilder meaning = new StringBuilder(opening ? "opening" : "each");
        for (boolean flag :
                List.of(settings.verdicts(), settings.margins(), settings.betweenRows(), settings.distinctTimes())) {
            meaning.append(flag ? '+' : '-');
        }
        meaning.append(Double.toHexString(settings.tolerance().relative()));
        compile(root, new HashMap<>(), read, meaning);
        this.slots = read.stream().toArray();
        this.fingerprint = UUID.nameUUIDFromBytes(meaning.toString().getBytes(StandardCharsets.UTF_8))
                .getLeastSignificantBits();
    }

    public static Program of(Formula formula, Settings settings) {
        return new Program(Gate.of(formula), settings, false);
    }

    /**
     * As {@link #of}, but the only margin is that of the first sample, and it comes when the run ends. It keeps no
     * samples for up to four future operators without bounds, unless they are inside another kind of temporal operator.
     * It is NaN if their operands have a missing margin anywhere.
     */
    public static Program withOpeningMargin(Formula formula, Settings settings) {
        return new Program(Gate.of(formula), settings, true);
    }

    /** An evaluation that has seen no sample. */
    public Evaluation start(Results results) {
        return new Evaluation(this, results);
    }

    /**
     * An evaluation that goes on from {@link Evaluation#save}.
     *
     * @throws IllegalArgumentException if the bytes are damaged, or of another version, formula or settings
     */
    public Evaluation restore(byte[] state, Results results) {
        Evaluation evaluation = start(results);
        evaluation.transfer(State.read(state, fingerprint));
        return evaluation;
    }

    /** The kernels of a leaf's terms. */
    List<Kernel> values(Gate leaf) {
        return Objects.requireNonNull(values.get(leaf));
    }

    Kernel margin(Gate atom) {
        return Objects.requireNonNull(margins.get(atom));
    }

    /** Makes the kernels, and writes out what the gate means however it was spelt. Gives its number in that text. */
    private int compile(Gate gate, Map<Gate, Integer> numbers, BitSet read, StringBuilder meaning) {
        Integer known = numbers.get(gate);
        if (known != null) {
            return known;
        }
        StringBuilder line = new StringBuilder("\n" + gate.kind);
        for (Gate operand : gate.operands) {
            line.append(' ').append(compile(operand, numbers, read, meaning));
        }
        meaning.append(line).append(Double.toHexString(gate.span.from())).append(Double.toHexString(gate.span.to()));
        for (Term term : gate.terms) {
            read.or(term.slots());
            term.parts().forEach(part -> meaning.append(describe(part)));
        }
        values.put(
                gate,
                gate.terms.stream()
                        .map(term -> Kernel.of(term, settings.tolerance()))
                        .toList());
        if (gate.kind == Gate.Kind.ATOM && settings.margins()) {
            margins.put(gate, Kernel.margin(gate.terms.get(0), settings.tolerance()));
        }
        numbers.put(gate, numbers.size());
        return numbers.size() - 1;
    }

    private static String describe(Term part) {
        if (part instanceof Term.Labelled labelled) {
            return labelled.isName() ? " '" + labelled.text() : "";
        } else if (part instanceof Term.Apply apply) {
            return " " + apply.operator().name();
        } else if (part instanceof Term.Constant constant) {
            return " " + Double.toHexString(constant.value());
        }
        return part instanceof Term.Slot slot ? " #" + slot.index() : " t";
    }
}
