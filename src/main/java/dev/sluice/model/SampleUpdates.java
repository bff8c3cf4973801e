package dev.sluice.model;

import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.text.InputException;
import dev.sluice.trajectory.Signal;
import java.util.BitSet;
import java.util.Set;
import java.util.stream.Collectors;

/** Refuses the uses of {@code each sample} that would otherwise do nothing, without a word. */
final class SampleUpdates {
    private SampleUpdates() {}

    static void check(Automaton automaton, boolean sampled) {
        for (Automaton.Component component : automaton.components()) {
            for (Automaton.Mode mode : component.modes()) {
                for (Automaton.Update update : mode.eachSample()) {
                    if (!sampled) {
                        throw new InputException(
                                update.place(),
                                "Only a controller has samples, and this model is not run as one. In a plant, use a"
                                        + " clock: c' = 1, and when c >= 0.1 do c := 0, ...");
                    }
                    update.resets().forEach(reset -> requireLiveDifference(automaton, update, reset));
                }
            }
        }
    }

    /** Outputs are read after the updates, so after {@code last := e} an output's {@code e - last} is always zero. */
    private static void requireLiveDifference(Automaton automaton, Automaton.Update update, Automaton.Reset reset) {
        Term value = reset.value().bare();
        BitSet read = value.slots();
        if (read.isEmpty() || automaton.variables().stream().anyMatch(variable -> read.get(variable.slot()))) {
            return;
        }
        Signal signal = automaton.scope().signals().get(reset.slot());
        Set<Term> sides = Set.of(value, new Term.Slot(reset.slot(), signal.type()));
        for (String output : automaton.outputs()) {
            for (Term part : automaton.scope().find(output).orElseThrow().parts()) {
                if (part instanceof Term.Apply apply
                        && apply.operator() == Operator.SUBTRACT
                        && sides.equals(
                                apply.operands().stream().map(Term::bare).collect(Collectors.toSet()))) {
                    String name = signal.name();
                    throw new InputException(
                            update.place(),
                            "The output " + output + " is read after this update, so its difference with " + name
                                    + " is always 0. Keep the difference in a var of its own: each sample do change :="
                                    + " ... - " + name + ", " + name + " := ...");
                }
            }
        }
    }
}
