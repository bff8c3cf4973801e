package dev.sluice.model;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.model.syntax.Declarations;
import dev.sluice.model.syntax.Declarations.Word;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks a model's statements against its {@link Names}, and puts them together as an {@link Automaton}. */
final class Assembly {
    private final Declarations declarations;
    private final Names names;

    /** A variable's flows all belong to one component, so that two can never be in force at once. */
    private final Map<Integer, Place> flowsOfEarlierComponents = new HashMap<>();

    Assembly(Declarations declarations, Surroundings surroundings) {
        this.declarations = declarations;
        this.names = new Names(declarations, surroundings);
    }

    Automaton automaton() {
        List<Automaton.Component> components = new ArrayList<>();
        for (Declarations.Component declared : declarations.components()) {
            if (declared.statements().findAny().isPresent()
                    || !declared.modes().isEmpty()
                    || declarations.components().size() == 1) {
                components.add(component(declared));
            }
        }
        Scope scope = names.exported();
        for (Word output : declarations.outputs()) {
            if (scope.find(output.text()).isEmpty()) {
                throw new InputException(
                        output.place(),
                        "Unknown signal \"" + output.text() + "\"."
                                + Spelling.hint(output.text(), scope.terms().keySet()));
            }
        }
        List<String> outputs =
                declarations.outputs().stream().map(Word::text).distinct().toList();
        return new Automaton(
                declarations.file(), scope, names.inputs(), names.variables(), outputs, List.copyOf(components));
    }

    private Automaton.Component component(Declarations.Component declared) {
        List<String> modeNames =
                declared.modes().stream().map(mode -> mode.name().text()).toList();
        List<Automaton.Mode> modes = new ArrayList<>();
        for (Declarations.Mode mode : declared.modes()) {
            List<Declarations.Statement> all = new ArrayList<>(declared.common());
            all.addAll(mode.statements());
            modes.add(mode(mode.name().text(), mode.name().place(), mode.parts(), all, modeNames));
        }
        if (modes.isEmpty()) {
            modes.add(mode("", Place.of(declarations.file()), List.of(), declared.common(), modeNames));
        }
        modes.forEach(mode -> mode.flows().forEach(flow -> flowsOfEarlierComponents.put(flow.slot(), flow.place())));
        return new Automaton.Component(
                declared.name(),
                modeNames.isEmpty() ? -1 : names.slot(declared.modeSignal()),
                List.copyOf(modes),
                declared.parts());
    }

    private Automaton.Mode mode(
            String name,
            Place place,
            List<Declarations.Part> parts,
            List<Declarations.Statement> statements,
            List<String> modes) {
        Map<Integer, Automaton.Flow> flows = new LinkedHashMap<>();
        List<Automaton.Invariant> invariants = new ArrayList<>();
        List<Automaton.Transition> transitions = new ArrayList<>();
        List<Automaton.Update> updates = new ArrayList<>();
        for (Declarations.Statement statement : statements) {
            if (statement instanceof Declarations.Flow flow) {
                add(flow, flows);
            } else if (statement instanceof Declarations.Invariant invariant) {
                invariants.add(
                        new Automaton.Invariant(names.term(invariant.condition(), Type.TRUTH), invariant.place()));
            } else if (statement instanceof Declarations.EachSample each) {
                updates.add(update(each, each.place()));
            } else if (statement instanceof Declarations.Transition way) {
                transitions.add(new Automaton.Transition(
                        names.term(way.guard(), Type.TRUTH),
                        way.urgent(),
                        way.stops() ? Automaton.Transition.STOP : target(way.target(), name, modes),
                        update(way, way.place()),
                        way.place(),
                        way.parts()));
            }
        }
        return new Automaton.Mode(
                name,
                List.copyOf(flows.values()),
                List.copyOf(invariants),
                List.copyOf(transitions),
                List.copyOf(updates),
                place,
                parts);
    }

    private void add(Declarations.Flow flow, Map<Integer, Automaton.Flow> flows) {
        Word name = flow.variable();
        Term.Slot slot = names.variable(name);
        if (!slot.type().equals(Type.NUMBER)) {
            throw new InputException(
                    name.place(), "Only a number can have a rate, and " + name.text() + " is " + slot.type() + ".");
        }
        Automaton.Flow earlier =
                flows.put(slot.index(), new Automaton.Flow(slot.index(), names.range(flow.rate()), name.place()));
        Place clash = earlier != null ? earlier.place() : flowsOfEarlierComponents.get(slot.index());
        if (clash != null) {
            throw new InputException(
                    name.place(),
                    name.text() + " already has a flow, on line " + clash.line() + ". "
                            + (earlier != null
                                    ? "A mode has one flow for a variable, and a flow before any mode is in all modes."
                                    : "The flows of a variable must all be in one automaton."));
        }
    }

    private static int target(@Nullable Word target, String current, List<String> modes) {
        if (target == null) {
            return Math.max(modes.indexOf(current), 0);
        }
        if (!modes.contains(target.text())) {
            throw new InputException(
                    target.place(),
                    "Unknown mode \"" + target.text() + "\"."
                            + (modes.isEmpty()
                                    ? " Start it with the line: mode " + target.text()
                                    : Spelling.hint(target.text(), modes)));
        }
        return modes.indexOf(target.text());
    }

    private Automaton.Update update(Declarations.Statement statement, Place place) {
        List<Automaton.Reset> resets = new ArrayList<>();
        for (Declarations.Assignment assignment : statement.assignments()) {
            Term.Slot slot = names.variable(assignment.variable());
            resets.add(new Automaton.Reset(slot.index(), names.term(assignment.value(), slot.type())));
        }
        return new Automaton.Update(List.copyOf(resets), place);
    }
}
