package dev.sluice.correspondence;

import dev.sluice.correspondence.sets.AbstractModel;
import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.TimedRelation;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import dev.sluice.monitor.Observation;
import dev.sluice.trajectory.Tolerance;
import java.util.ArrayList;
import java.util.List;

/** What all oracles of one sampled refinement on one set of signals share. */
final class Prepared {
    final Observation observation;
    final AbstractModel specification;
    final Tolerance tolerance;
    final TimedRelation relation;
    final boolean deterministic;
    final int[] inputSlots;
    final List<Term> inputs;
    private volatile int fingerprint;

    Prepared(Automaton automaton, List<Syntax> lines, Observation observation) {
        this.observation = observation;
        specification = new AbstractModel(automaton);
        // Flows that must be integrated are known less well than the rounding of doubles.
        Tolerance floor = specification.nonlinearity().isPresent() ? Tolerance.DEFAULT : Frame.ROUNDING;
        tolerance = observation.tolerance().relative() < floor.relative() ? floor : observation.tolerance();
        relation = new TimedRelation(
                lines,
                observation.scope(),
                new Frame(specification, observation.scope().width(), tolerance));
        deterministic = specification.isDeterministic();
        inputSlots = automaton.inputs().stream().mapToInt(Automaton.Input::slot).toArray();
        inputs = Inputs.of(automaton, observation.scope()).sources();
    }

    /** A mark of the model, its parameters, the relation and the signals. Comments and file names do not change it. */
    int fingerprint(boolean running) {
        int mark = fingerprint;
        if (mark == 0) {
            mark = parts().hashCode();
            fingerprint = mark;
        }
        return running ? ~mark : mark;
    }

    private List<Object> parts() {
        List<Object> parts = new ArrayList<>(List.of(tolerance.relative(), mark(relation.condition())));
        observation.scope().signals().forEach(signal -> parts.add(signal.name()));
        inputs.forEach(input -> parts.add(mark(input)));
        specification
                .automaton()
                .variables()
                .forEach(v -> parts.add(
                        List.of(v.slot(), mark(v.start().low()), mark(v.start().high()))));
        specification.modes().forEach(mode -> {
            parts.add(mode.name());
            mode.flows()
                    .forEach(f -> parts.add(List.of(
                            f.slot(), mark(f.rate().low()), mark(f.rate().high()))));
            mode.invariants().forEach(invariant -> parts.add(mark(invariant.condition())));
            for (Automaton.Transition way : mode.transitions()) {
                parts.add(List.of(mark(way.guard()), way.urgent(), way.target()));
                way.update().resets().forEach(reset -> parts.add(List.of(reset.slot(), mark(reset.value()))));
            }
        });
        return parts;
    }

    private static int mark(Term term) {
        Term bare = term.bare();
        if (bare instanceof Term.Apply apply) {
            return List.of(
                            apply.operator().name(),
                            apply.operands().stream().map(Prepared::mark).toList())
                    .hashCode();
        }
        String leaf = bare instanceof Term.Constant constant
                ? Double.toHexString(constant.value())
                : bare instanceof Term.Slot slot ? "#" + slot.index() : "t";
        return leaf.hashCode();
    }
}
