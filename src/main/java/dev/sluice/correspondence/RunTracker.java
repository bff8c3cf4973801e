package dev.sluice.correspondence;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import dev.sluice.correspondence.sets.AbstractModel;
import dev.sluice.correspondence.sets.Description;
import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.OutOfReach;
import dev.sluice.correspondence.sets.Region;
import dev.sluice.correspondence.sets.SampleFrame;
import dev.sluice.correspondence.sets.SavedRefinement;
import dev.sluice.correspondence.sets.TimedRelation;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Margin;
import dev.sluice.model.Automaton;
import dev.sluice.model.Execution;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.RunException;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Tracks a deterministic specification, by running it beside the samples. */
final class RunTracker implements Tracker {
    private static final Observer NOBODY = new Observer() {};

    /** As a share of the time: longer than rounding, and within the tolerance. */
    private static final double MOMENT = 1e-10;

    private final Frame frame;
    private final AbstractModel specification;
    private final Execution plant;
    private final Evaluator invariant;
    private final Evaluator holds;
    private final Evaluator margin;
    private boolean started;
    private boolean undecided;
    private double least = Double.POSITIVE_INFINITY;
    private double latest = Double.NaN;
    private String cause = "";

    RunTracker(Frame frame, TimedRelation relation) {
        this.frame = frame;
        this.specification = frame.specification;
        this.plant = new Execution(specification.automaton(), frame.tolerance);
        this.invariant = Evaluator.of(specification.invariant(), frame.tolerance);
        this.holds = Evaluator.of(relation.condition(), frame.tolerance);
        this.margin = Evaluator.of(Margin.of(relation.condition()), frame.tolerance);
    }

    /** @throws OutOfReach if an input is missing, or the run breaks down in a way that refutes nothing */
    @Override
    public boolean meet(SampleFrame moment) {
        try {
            if (!started) {
                started = true;
                apply(moment);
            }
            if (!plant.stopped() && moment.time > plant.time()) {
                plant.advance(moment.time, NOBODY);
            }
            if (plant.stopped() && moment.time > plant.time() && !frame.tolerance.equal(moment.time, plant.time())) {
                return end(Description.stopped(specification, plant.time()));
            }
            if (!plant.stopped() && !specification.automaton().inputs().isEmpty()) {
                apply(moment);
            }
            load(
                    moment,
                    plant.stopped() || invariant.at(moment.time, plant.values()) == 1 ? plant.values() : justAfter());
        } catch (RunException e) {
            String message = String.valueOf(e.getMessage());
            if (e.reason() != RunException.Reason.BLOCKED) {
                throw new OutOfReach(message);
            }
            return end("The specification has no run that lasts until then. " + message);
        }
        double truth = holds.at(moment.time, frame.values);
        if (truth == 0
                && !plant.stopped()
                && !specification.automaton().inputs().isEmpty()) {
            truth = holdsJustAfter(moment);
        }
        double now = margin.at(moment.time, frame.values);
        latest = truth == 1 ? Math.max(now, 0) : Double.NaN;
        undecided |= Double.isNaN(truth);
        least = truth == 0 ? (now <= 0 ? now : Double.NEGATIVE_INFINITY) : now < least ? Math.max(now, 0) : least;
        return truth != 0;
    }

    private void load(SampleFrame moment, double[] state) {
        moment.loadInto(frame);
        frame.time = moment.time;
        System.arraycopy(state, 0, frame.values, 0, specification.width());
    }

    /** With inputs, a strict guard at its root waits for the sample, which may belong to either mode. */
    private double holdsJustAfter(SampleFrame moment) {
        try {
            load(moment, justAfter());
            if (holds.at(moment.time, frame.values) == 1) {
                return 1;
            }
            load(moment, plant.values());
            return 0;
        } catch (RunException e) {
            return 0;
        }
    }

    /**
     * The state in which the specification flows on from now, on the present inputs.
     *
     * @throws RunException if it cannot
     */
    private double[] justAfter() {
        double[] state = plant.values().clone();
        Observer latest = new Observer() {
            @Override
            public void piece(Piece piece) {
                piece.values(piece.begin(), state);
            }
        };
        Execution probe = new Execution(specification.automaton(), frame.tolerance);
        probe.resume(plant.time(), plant.values(), false);
        probe.advance(plant.time() + MOMENT * Math.max(plant.time(), 1), latest);
        probe.finish(latest, false);
        return state;
    }

    private boolean end(String why) {
        cause = why;
        least = Double.NEGATIVE_INFINITY;
        return false;
    }

    private void apply(SampleFrame moment) {
        for (Automaton.Input input : specification.automaton().inputs()) {
            if (!Double.isFinite(moment.values[input.slot()])) {
                throw new OutOfReach(
                        "Its input " + specification.signal(input.slot()).name() + " is missing.");
            }
            plant.hold(input.slot(), moment.values[input.slot()]);
        }
        plant.settle();
    }

    @Override
    public Optional<String> doubt() {
        return undecided ? Optional.of("") : Optional.empty();
    }

    @Override
    public List<Region> possible() {
        double[] point = new double[specification.size() + 1];
        for (int i = 0; i < specification.size(); i++) {
            point[i] = plant.values()[specification.slot(i)];
        }
        return List.of(new Region(specification.location(plant.values(), false), Polyhedron.box(point, point)));
    }

    @Override
    public Impasse impasse() {
        return new Impasse(cause.isEmpty() ? possible() : List.of(), cause, true);
    }

    @Override
    public double robustness() {
        return least;
    }

    @Override
    public double margin() {
        return latest;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeBoolean(started);
        out.writeBoolean(undecided);
        out.writeDouble(least);
        if (started) {
            out.writeDouble(plant.time());
            SavedRefinement.write(plant.values(), out);
            out.writeBoolean(plant.stopped());
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        started = in.readBoolean();
        undecided = in.readBoolean();
        least = in.readDouble();
        if (started) {
            plant.resume(in.readDouble(), SavedRefinement.numbers(in, specification.width()), in.readBoolean());
        }
    }
}
