package dev.sluice.correspondence.runs;

import dev.sluice.expression.Crossings;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import dev.sluice.model.Execution;
import dev.sluice.model.Plant;
import dev.sluice.monitor.Observation;
import dev.sluice.text.InputException;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.RunException;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Tolerance;
import java.util.List;
import java.util.Optional;

/** A deterministic specification, run beside the run whose signals are its inputs. */
final class AbstractRun implements Source {
    private final Automaton automaton;
    private final Side side;
    private final Plant plant;
    private final Tolerance tolerance;
    private final List<Evaluator> inputs;
    private final Crossings changes;
    private final double[] values;
    private boolean ended;
    private String refusal = "";
    private String trouble = "";

    AbstractRun(Automaton automaton, Observation run, Side side) {
        this.automaton = automaton;
        this.side = side;
        tolerance = run.tolerance();
        plant = new Execution(automaton, tolerance);
        List<Term> terms = automaton.inputs().stream()
                .map(input -> source(automaton.scope().signals().get(input.slot()), input, run.scope()))
                .toList();
        inputs = terms.stream().map(term -> Evaluator.of(term, tolerance)).toList();
        changes = new Crossings(terms, tolerance);
        values = new double[run.scope().width()];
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

    @Override
    public void follow(Piece piece) {
        int cuts = inputs.isEmpty() || ended ? 0 : changes.cut(piece);
        for (int i = 0; i < cuts - 1 || (i == 0 && cuts == 1); i++) {
            double to = changes.time(Math.min(i + 1, cuts - 1));
            hold(piece, changes.time(i), to);
            advance(to);
        }
        if (cuts == 0) {
            advance(piece.end());
        }
    }

    /** Between two cuts an input is monotone, so it is constant if two points agree. */
    private void hold(Piece piece, double from, double to) {
        double early = from + (to - from) / 1024;
        double late = to - (to - from) / 1024;
        for (int i = 0; i < inputs.size() && !ended; i++) {
            int slot = automaton.inputs().get(i).slot();
            double value = inputs.get(i).at(early, piece.values(early, values));
            boolean steady = to - from <= Track.sliver(to)
                    || tolerance.equal(value, inputs.get(i).at(late, piece.values(late, values)));
            if (Double.isFinite(value) && steady) {
                plant.hold(slot, value);
            } else {
                trouble = "Its input " + automaton.scope().signals().get(slot).name()
                        + (Double.isFinite(value)
                                ? " varies continuously, and a model's inputs can only change in steps. \"the samples"
                                        + " refine\" holds it from each sample to the next."
                                : " is missing.");
                close(false);
            }
        }
    }

    private void advance(double until) {
        if (ended) {
            return;
        }
        try {
            plant.advance(until, side);
            if (plant.stopped()) {
                refusal = "It stops there.";
                close(true);
            }
        } catch (RunException e) {
            String message = String.valueOf(e.getMessage());
            if (message.contains("The run is blocked")) {
                refusal = message;
            } else {
                trouble = message;
            }
            close(false);
        }
    }

    private void close(boolean withLastInstant) {
        ended = true;
        try {
            plant.finish(side, withLastInstant);
        } catch (RunException e) {
            trouble = String.valueOf(e.getMessage());
        }
        if (side.track.isEmpty() && !refusal.isEmpty()) {
            side.piece(now(plant.time()));
        }
    }

    private Piece now(double time) {
        Piece state = new Piece(side.scope.width()).over(time, time, true);
        for (int slot = 0; slot < state.width(); slot++) {
            state.constant(slot, plant.values()[slot]);
        }
        return state;
    }

    @Override
    public void sample(double time) {
        if (!ended) {
            side.instants.add(new Side.Instant(now(time), 0));
        }
    }

    @Override
    public void flush() {
        if (!ended) {
            plant.finish(side, false);
        }
    }

    @Override
    public void finish(double until) {
        // With inputs, what comes after the run is unknown.
        advance(inputs.isEmpty() ? until : Math.min(until, plant.time() + Track.sliver(plant.time())));
        if (!ended) {
            close(true);
        }
    }

    @Override
    public Optional<String> refusal() {
        return Optional.of(refusal).filter(why -> !why.isEmpty());
    }

    @Override
    public String trouble() {
        return trouble;
    }
}
