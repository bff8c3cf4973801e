package dev.sluice.correspondence;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;

/**
 * A model, and what feeds it.
 *
 * @param sources for each input, a term over the slots of a run
 */
@API(status = API.Status.INTERNAL)
public record Inputs(Automaton model, List<Term> sources) {
    /**
     * Each input takes the run's signal of its name, or else its default.
     *
     * @throws InputException if one has neither
     */
    public static Inputs of(Automaton model, Scope run) {
        return new Inputs(
                model,
                model.inputs().stream()
                        .map(input -> source(model.scope().signals().get(input.slot()), input, run))
                        .toList());
    }

    private static Term source(Signal signal, Automaton.Input input, Scope run) {
        if (run.find(signal.name()).isPresent()) {
            return run.bind(new Syntax.Name(signal.name(), input.place(), "the run's " + signal.name()), signal.type());
        }
        if (Double.isNaN(input.byDefault())) {
            throw new InputException(
                    input.place(),
                    "The run has no signal \"" + signal.name() + "\" for this input, which has no default."
                            + Spelling.hint(signal.name(), run.terms().keySet()));
        }
        return new Term.Constant(input.byDefault(), signal.type());
    }

    /** Whether any reads the run or the time. If none does, the model can go on after the run. */
    public boolean areDriven() {
        return sources.stream().anyMatch(source -> !(source.bare() instanceof Term.Constant));
    }

    /** The sources by the slot that they feed. */
    Map<Integer, Term> bySlot() {
        Map<Integer, Term> fed = new HashMap<>();
        for (int i = 0; i < sources.size(); i++) {
            fed.put(model.inputs().get(i).slot(), sources.get(i));
        }
        return fed;
    }

    /**
     * The same behaviour, with one more input for each condition on inputs alone, such as {@code level >= 2}. A set of
     * states knows a moving input only within bounds, which could never tell when such a guard is reached.
     */
    public Inputs withThresholds() {
        Map<Integer, Term> fed = bySlot();
        List<Term> found = new ArrayList<>();
        List<Automaton.Component> components = model.components().stream()
                .map(component -> new Automaton.Component(
                        component.name(),
                        component.modeSlot(),
                        component.modes().stream()
                                .map(mode -> rewritten(mode, term -> lifted(term, fed, found)))
                                .toList()))
                .toList();
        List<Signal> signals = new ArrayList<>();
        List<Automaton.Input> inputs = new ArrayList<>(model.inputs());
        List<Term> all = new ArrayList<>(sources);
        for (Term threshold : found) {
            inputs.add(new Automaton.Input(model.scope().width() + signals.size(), 0, Place.of(model.name())));
            signals.add(new Signal("(threshold " + signals.size() + ")", Type.TRUTH));
            all.add(threshold.substitute(
                    leaf -> leaf instanceof Term.Slot slot ? fed.getOrDefault(slot.index(), leaf) : leaf));
        }
        return new Inputs(
                new Automaton(
                        model.name(),
                        model.scope().with(signals),
                        inputs,
                        model.variables(),
                        model.outputs(),
                        components),
                all);
    }

    private Term lifted(Term term, Map<Integer, Term> fed, List<Term> found) {
        if (!(term.bare() instanceof Term.Apply apply) || apply.slots().stream().noneMatch(fed::containsKey)) {
            return term;
        }
        if (!apply.type().equals(Type.TRUTH) || !apply.slots().stream().allMatch(fed::containsKey)) {
            return apply.mapOperands(part -> lifted(part, fed, found));
        }
        if (!found.contains(apply)) {
            found.add(apply);
        }
        return new Term.Slot(model.scope().width() + found.indexOf(apply), Type.TRUTH);
    }

    private static Automaton.Mode rewritten(Automaton.Mode mode, UnaryOperator<Term> rewrite) {
        return new Automaton.Mode(
                mode.name(),
                mode.flows().stream()
                        .map(flow -> new Automaton.Flow(
                                flow.slot(),
                                new Automaton.Range(
                                        rewrite.apply(flow.rate().low()),
                                        rewrite.apply(flow.rate().high())),
                                flow.place()))
                        .toList(),
                mode.invariants().stream()
                        .map(invariant ->
                                new Automaton.Invariant(rewrite.apply(invariant.condition()), invariant.place()))
                        .toList(),
                mode.transitions().stream()
                        .map(way -> new Automaton.Transition(
                                rewrite.apply(way.guard()), way.urgent(), way.target(), way.update(), way.place()))
                        .toList(),
                mode.eachSample(),
                mode.place());
    }
}
