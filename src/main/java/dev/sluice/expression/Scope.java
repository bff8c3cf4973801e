package dev.sluice.expression;

import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * The names that an expression may use: the signals of a run, each in its slot, and definitions over them such as
 * parameters, derived signals and aliases. It is immutable.
 */
@API(status = API.Status.INTERNAL)
public final class Scope {
    public static final Scope EMPTY = new Scope(List.of(), Map.of(), Map.of());

    private final List<Signal> signals;
    private final Map<String, Term> terms;
    private final Map<Term, Term> echoes;

    private Scope(List<Signal> signals, Map<String, Term> terms, Map<Term, Term> echoes) {
        this.echoes = echoes;
        this.signals = signals;
        this.terms = terms;
    }

    public static Scope of(List<Signal> signals) {
        return EMPTY.with(signals);
    }

    /** The stored signals, by slot. */
    public List<Signal> signals() {
        return signals;
    }

    public int width() {
        return signals.size();
    }

    /** Every name with its meaning, in the order of declaration. */
    public Map<String, Term> terms() {
        return Collections.unmodifiableMap(terms);
    }

    public Optional<Term> find(String name) {
        return Optional.ofNullable(terms.get(name));
    }

    /** This scope with more signals, in the next slots. */
    public Scope with(List<Signal> more) {
        List<Signal> all = new ArrayList<>(signals);
        Map<String, Term> named = new LinkedHashMap<>(terms);
        for (Signal signal : more) {
            named.put(signal.name(), new Term.Slot(all.size(), signal.type()));
            all.add(signal);
        }
        return new Scope(List.copyOf(all), named, echoes);
    }

    /** This scope with a name for a term, which hides any earlier meaning of that name. */
    public Scope define(String name, Term meaning) {
        Map<String, Term> named = new LinkedHashMap<>(terms);
        named.put(name, meaning);
        return new Scope(signals, named, echoes);
    }

    /** This scope without a name. A signal of that name keeps its slot. */
    public Scope without(String name) {
        Map<String, Term> named = new LinkedHashMap<>(terms);
        named.remove(name);
        return new Scope(signals, named, echoes);
    }

    /** This scope, knowing that one term only repeats another, as a controller's mode does the input that it drives. */
    public Scope echoing(Term echo, Term original) {
        Map<Term, Term> more = new LinkedHashMap<>(echoes);
        more.put(echo.bare(), original.bare());
        return new Scope(signals, terms, more);
    }

    /** The bare term that this one repeats, or else itself. It spares users a value shown twice, and judges nothing. */
    public Term original(Term term) {
        return echoes.getOrDefault(term.bare(), term.bare());
    }

    /** The scope of two runs side by side: the other's slots come after ours, and its names get the prefix. */
    public Scope beside(String prefix, Scope other) {
        List<Signal> all = new ArrayList<>(signals);
        other.signals.forEach(signal -> all.add(new Signal(prefix + signal.name(), signal.type())));
        Map<String, Term> named = new LinkedHashMap<>(terms);
        other.terms.forEach((name, term) -> named.put(prefix + name, term.shifted(width())));
        return new Scope(List.copyOf(all), named, echoes);
    }

    /** Checks an expression of any type. */
    public Term bind(Syntax syntax) {
        return new Binder(this, false).any(syntax, null);
    }

    /** Checks an expression that must have this type. The type's names may be used as bare words. */
    public Term bind(Syntax syntax, Type expected) {
        return new Binder(this, false).as(syntax, expected);
    }

    /** Checks a condition that is to be judged. Where it compares parameters alone, it still has a margin. */
    public Term condition(Syntax syntax) {
        return new Binder(this, true).as(syntax, Type.TRUTH);
    }

    public Term number(Syntax syntax) {
        return bind(syntax, Type.NUMBER);
    }

    /** The value at one instant of every name that is not a constant, as users see it. This is slow. */
    public Map<String, Object> snapshot(double time, double[] values, Tolerance tolerance) {
        Map<String, Object> snapshot = new LinkedHashMap<>();
        terms.forEach((name, term) -> {
            if (!(term.bare() instanceof Term.Constant)) {
                snapshot.put(
                        name, term.type().decode(Evaluator.of(term, tolerance).at(time, values)));
            }
        });
        return snapshot;
    }
}
