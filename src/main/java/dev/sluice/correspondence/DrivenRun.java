package dev.sluice.correspondence;

import dev.sluice.expression.Crossings;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import dev.sluice.model.Execution;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.RunException;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * The run of a deterministic model whose inputs take the signals of another run. Once one moves, it goes on in a {@link Widening}.
 */
@API(status = API.Status.INTERNAL)
public final class DrivenRun {
    private static final int MOST_HALVINGS = 10_000;
    private static final Tolerance STEADY = new Tolerance(Interpolation.ACCURACY);

    private final Automaton automaton;
    private final Tolerance tolerance;
    private final Observer audience;
    private final List<Term> sources;
    private final List<Evaluator> evaluators;
    private final Crossings changes;
    private final double[] driver;
    private final Piece inputs;
    private final boolean driven;
    private Execution execution;
    private boolean started;
    private int halvings;

    /** @param observer gets the model's pieces */
    public DrivenRun(Automaton automaton, Scope run, Tolerance tolerance, Observer observer) {
        this.automaton = automaton;
        this.tolerance = tolerance;
        Inputs fed = Inputs.of(automaton, run);
        sources = fed.sources();
        evaluators = sources.stream().map(term -> Evaluator.of(term, tolerance)).toList();
        changes = new Crossings(sources, tolerance);
        driver = new double[run.width()];
        inputs = new Piece(sources.size());
        execution = new Execution(automaton, tolerance);
        driven = fed.areDriven();
        audience = driven ? new Widening.Narrowing(automaton, observer) : observer;
        for (int i = 0; !driven && i < sources.size(); i++) {
            execution.hold(automaton.inputs().get(i).slot(), evaluators.get(i).at(0, driver));
        }
    }

    /**
     * Goes along with a piece of the other run, unless the model stops.
     *
     * @throws RunException if the model breaks down, or an input cannot be followed
     */
    public void follow(Piece piece) {
        if (!driven) {
            advance(piece.end());
            return;
        }
        int cuts = changes.cut(piece);
        if (!changes.resolved()) {
            throw fault("Its inputs change too wildly after " + Numbers.seconds(piece.begin()) + ".");
        }
        for (int i = 0; i < Math.max(1, cuts - 1); i++) {
            halvings = 0;
            follow(piece, changes.time(i), changes.time(Math.min(i + 1, cuts - 1)));
        }
    }

    private void follow(Piece piece, double from, double to) {
        if (stopped()) {
            return;
        }
        inputs.over(from, to, false);
        for (int i = 0; i < sources.size(); i++) {
            if (!fit(i, piece)) {
                if (++halvings > MOST_HALVINGS) {
                    throw fault("Its input " + signal(i).name() + " changes too fast to be followed.");
                }
                follow(piece, from, (from + to) / 2);
                follow(piece, (from + to) / 2, to);
                return;
            }
        }
        hold();
        advance(to);
    }

    private boolean fit(int input, Piece piece) {
        double from = inputs.begin();
        double to = inputs.end();
        // An input may jump at a cut, so it is read just inside.
        double edge = Math.min(4 * Math.ulp(to), (to - from) / 2);
        DoubleUnaryOperator value = time -> {
            double inside = Math.max(from + edge, Math.min(time, to - edge));
            return evaluators.get(input).at(inside, piece.values(inside, driver));
        };
        double early = value.applyAsDouble(from + (to - from) / 1024);
        if (!Double.isFinite(early)) {
            throw fault("Its input " + signal(input).name() + " is missing.");
        }
        if (sources.get(input).bare() instanceof Term.Slot slot) {
            Piece whole = piece.part(from, to);
            double[] coefficients = new double[whole.degree(slot.index()) + 1];
            Arrays.setAll(coefficients, k -> whole.coefficient(slot.index(), k));
            inputs.polynomial(input, coefficients, coefficients.length - 1);
            return true;
        }
        // Between two cuts an input is monotone, so it is constant if two points agree.
        if (!signal(input).type().equals(Type.NUMBER)
                || STEADY.equal(from, to)
                || STEADY.equal(early, value.applyAsDouble(to - (to - from) / 1024))) {
            inputs.constant(input, value.applyAsDouble((from + to) / 2));
            return true;
        }
        return Interpolation.fit(inputs, input, value);
    }

    private void hold() {
        int width = automaton.scope().width();
        for (int i = 0; i < sources.size(); i++) {
            if (inputs.degree(i) > 0 && execution.values().length == width) {
                widen();
            }
        }
        for (int i = 0; i < sources.size(); i++) {
            execution.hold(automaton.inputs().get(i).slot(), inputs.coefficient(i, 0));
            for (int k = 0; k < Widening.STRIDE && execution.values().length > width; k++) {
                execution.hold(width + i * Widening.STRIDE + k, k <= inputs.degree(i) ? inputs.coefficient(i, k) : 0);
            }
        }
    }

    private void widen() {
        Execution narrow = execution;
        execution = new Execution(Widening.of(automaton), tolerance);
        if (started) {
            narrow.finish(audience, false);
            execution.resume(narrow.time(), Arrays.copyOf(narrow.values(), execution.values().length), false);
        }
    }

    private Signal signal(int input) {
        return automaton.scope().signals().get(automaton.inputs().get(input).slot());
    }

    private RunException fault(String message) {
        return new RunException(RunException.Culprit.MODEL, time(), message);
    }

    /** Whether any input reads the other run or the time. If none does, the model can be run past the other's end. */
    public boolean isDriven() {
        return driven;
    }

    /** Goes on with the inputs as they are, unless the model has stopped. */
    public void advance(double until) {
        if (!stopped()) {
            started = true;
            try {
                execution.advance(until, audience);
            } catch (RunException e) {
                throw Widening.narrowed(e);
            }
        }
    }

    /** Hands over the pieces that were kept back, and the present instant if it is the last. */
    public void finish(boolean withLastInstant) {
        execution.finish(audience, withLastInstant);
    }

    public boolean stopped() {
        return execution.stopped();
    }

    public double time() {
        return execution.time();
    }

    public double value(int slot) {
        return execution.values()[slot];
    }
}
