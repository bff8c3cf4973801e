package dev.sluice.correspondence;

import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import dev.sluice.model.Execution;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.RunException;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Lets the inputs of a model move, although an {@link Execution} can only hold them. In the wider model each numeric input
 * is a variable that flows along a polynomial, and the coefficients are what is held.
 */
final class Widening {
    /** The slots that an input adds to the wider model: its coefficients, and the time since they were set. */
    static final int STRIDE = Piece.MAX_DEGREE + 2;

    /** A fault lists the values of the slots, but the user knows nothing of those. */
    private static final Pattern ADDED_VALUE =
            Pattern.compile("\\(added \\d+\\) = \\S+, |, \\(added \\d+\\) = \\S*\\w");

    private Widening() {}

    static Automaton of(Automaton automaton) {
        List<Signal> signals = new ArrayList<>();
        List<Automaton.Input> held = new ArrayList<>();
        List<Automaton.Variable> variables = new ArrayList<>();
        List<Automaton.Flow> flows = new ArrayList<>();
        for (int i = 0; i < automaton.inputs().size(); i++) {
            Automaton.Input input = automaton.inputs().get(i);
            Place place = input.place();
            int first = automaton.scope().width() + signals.size();
            int clock = first + STRIDE - 1;
            for (int slot = first; slot <= clock; slot++) {
                signals.add(new Signal("(added " + slot + ")", Type.NUMBER));
                if (slot < clock) {
                    held.add(new Automaton.Input(slot, 0, place));
                }
            }
            variables.add(new Automaton.Variable(clock, Automaton.Range.of(Term.number(0)), place));
            if (!automaton.scope().signals().get(input.slot()).type().equals(Type.NUMBER)) {
                held.add(input);
                continue;
            }
            Term rate = Term.number(0);
            for (int k = Piece.MAX_DEGREE; k > 0; k--) {
                rate = Term.of(
                        Operator.ADD,
                        Term.of(Operator.MULTIPLY, Term.number(k), new Term.Slot(first + k, Type.NUMBER)),
                        Term.of(Operator.MULTIPLY, rate, new Term.Slot(clock, Type.NUMBER)));
            }
            variables.add(
                    new Automaton.Variable(input.slot(), Automaton.Range.of(new Term.Slot(first, Type.NUMBER)), place));
            flows.add(new Automaton.Flow(input.slot(), Automaton.Range.of(rate), place));
            flows.add(new Automaton.Flow(clock, Automaton.Range.of(Term.number(1)), place));
        }
        variables.addAll(automaton.variables());
        List<Automaton.Component> components = new ArrayList<>(automaton.components());
        components.add(new Automaton.Component(
                "",
                -1,
                List.of(new Automaton.Mode("", flows, List.of(), List.of(), List.of(), Place.of(automaton.name())))));
        return new Automaton(
                automaton.name(), automaton.scope().with(signals), held, variables, automaton.outputs(), components);
    }

    static RunException narrowed(RunException fault) {
        String message = ADDED_VALUE.matcher(String.valueOf(fault.getMessage())).replaceAll("");
        return new RunException(fault.culprit(), fault.reason(), fault.time(), message);
    }

    /** Hides the added slots, and the switches at which nothing but they changed. */
    static final class Narrowing implements Observer {
        private final Piece narrow;
        private final Automaton automaton;
        private final double[] coefficients = new double[Piece.MAX_DEGREE + 1];
        private final Observer observer;
        private boolean first = true;

        Narrowing(Automaton automaton, Observer observer) {
            this.automaton = automaton;
            narrow = new Piece(automaton.scope().width());
            this.observer = observer;
        }

        @Override
        public void piece(Piece piece) {
            boolean jumped = first;
            for (int slot = 0; slot < narrow.width(); slot++) {
                double before = narrow.value(slot, narrow.end());
                double after = piece.coefficient(slot, 0);
                jumped |= automaton.scope().signals().get(slot).type().equals(Type.NUMBER)
                        ? !Tolerance.DEFAULT.equal(before, after)
                        : before != after;
                for (int k = 0; k <= piece.degree(slot); k++) {
                    coefficients[k] = piece.coefficient(slot, k);
                }
                narrow.polynomial(slot, coefficients, piece.degree(slot));
            }
            first = false;
            observer.piece(narrow.over(piece.begin(), piece.end(), piece.switched() && jumped));
        }
    }
}
