package dev.sluice.model;

import dev.sluice.expression.Evaluator;
import dev.sluice.model.Automaton.Transition;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Tolerance;
import java.util.ArrayList;
import java.util.List;

/** A mode made ready to run: its guards, invariants and updates, compiled. */
record Room(
        Automaton.Mode mode,
        List<Room.Exit> urgent,
        List<Room.Exit> optional,
        List<Room.Limit> limits,
        List<Room.Assignments> each) {
    @SuppressWarnings("ArrayRecordComponent") // read in the hot loop, and never compared
    record Assignments(int[] slots, Evaluator[] values, Place place) {}

    record Exit(int component, Transition transition, Evaluator guard, Assignments resets) {}

    record Limit(Automaton.Invariant invariant, Evaluator holds) {}

    static Room of(int component, Automaton.Mode mode, Tolerance tolerance) {
        List<Exit> urgent = new ArrayList<>();
        List<Exit> optional = new ArrayList<>();
        for (Transition way : mode.transitions()) {
            (way.urgent() ? urgent : optional)
                    .add(new Exit(
                            component, way, Evaluator.of(way.guard(), tolerance), compile(way.update(), tolerance)));
        }
        List<Limit> limits = mode.invariants().stream()
                .map(invariant -> new Limit(invariant, Evaluator.of(invariant.condition(), tolerance)))
                .toList();
        return new Room(
                mode,
                urgent,
                optional,
                limits,
                mode.eachSample().stream()
                        .map(update -> compile(update, tolerance))
                        .toList());
    }

    private static Assignments compile(Automaton.Update update, Tolerance tolerance) {
        return new Assignments(
                update.resets().stream().mapToInt(Automaton.Reset::slot).toArray(),
                update.resets().stream()
                        .map(reset -> Evaluator.of(reset.value(), tolerance))
                        .toArray(Evaluator[]::new),
                update.place());
    }
}
