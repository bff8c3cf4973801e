package dev.sluice.correspondence.runs;

import dev.sluice.correspondence.DrivenRun;
import dev.sluice.model.Automaton;
import dev.sluice.monitor.Observation;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.RunException;
import java.util.Optional;

/** A deterministic specification, run beside the run whose signals are its inputs. */
final class AbstractRun implements Source {
    private final Side side;
    private final DrivenRun plant;
    private boolean ended;
    private String refusal = "";
    private String trouble = "";

    AbstractRun(Automaton automaton, Observation run, Side side) {
        this.side = side;
        plant = new DrivenRun(automaton, run.scope(), run.tolerance(), side);
    }

    @Override
    public void follow(Piece piece) {
        move(() -> plant.follow(piece));
    }

    private void move(Runnable step) {
        if (ended) {
            return;
        }
        try {
            step.run();
            if (plant.stopped()) {
                refusal = "It stops there.";
                close(true);
            }
        } catch (RunException e) {
            if (e.reason() == RunException.Reason.BLOCKED) {
                refusal = String.valueOf(e.getMessage());
            } else {
                trouble = String.valueOf(e.getMessage());
            }
            close(false);
        }
    }

    private void close(boolean withLastInstant) {
        ended = true;
        try {
            plant.finish(withLastInstant);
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
            state.constant(slot, plant.value(slot));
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
            plant.finish(false);
        }
    }

    @Override
    public void finish(double until) {
        // With inputs, what comes after the run is unknown.
        move(() ->
                plant.advance(plant.isDriven() ? Math.min(until, plant.time() + Track.sliver(plant.time())) : until));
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
