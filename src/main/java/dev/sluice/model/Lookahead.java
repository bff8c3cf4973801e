package dev.sluice.model;

import dev.sluice.expression.Crossings;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Term;
import dev.sluice.model.Room.Exit;
import dev.sluice.model.Room.Limit;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Piece;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the next event of one combination of modes. It solves the flows some way ahead, cuts that piece wherever a
 * condition can change, and judges each cut and the open interval after it. A condition that holds only on the interval,
 * as a strict guard does, counts at the cut: the infimum.
 */
final class Lookahead {
    private static final int MOST_RETRIES = 12;

    /** What ends a stretch. */
    enum Event {
        NONE,
        JUMP,
        TRANSITION,
        INVARIANT,
        UNDEFINED
    }

    final Dynamics dynamics;

    private final Machine machine;
    private final List<Room> rooms = new ArrayList<>();
    private final @Nullable Crossings crossings;
    private final double[] at;
    private final double[] after;
    private Event event = Event.NONE;
    private double length;
    private int culprit;
    private @Nullable Exit exit;
    private @Nullable Limit limit;
    private Place place;

    /** The guards and invariants of a sampled automaton are not watched, but the jumps in its rates are. */
    Lookahead(Machine machine, boolean sampled) {
        this.machine = machine;
        dynamics = new Dynamics(machine);
        place = Place.of(machine.automaton.name());
        List<Term> watched = new ArrayList<>(dynamics.latches.edges());
        for (int component = 0; !sampled && component < machine.components(); component++) {
            Room room = machine.room(component);
            rooms.add(room);
            room.mode().transitions().forEach(way -> watched.add(dynamics.clocked(way.guard())));
            room.mode().invariants().forEach(invariant -> watched.add(dynamics.clocked(invariant.condition())));
        }
        crossings = watched.isEmpty() ? null : new Crossings(watched, machine.tolerance);
        at = new double[dynamics.state.length];
        after = new double[at.length];
    }

    Event event() {
        return event;
    }

    /** The time from the start of the stretch to its event, or to the end of what was solved. It may be zero. */
    double length() {
        return length;
    }

    /** The line behind the event, or else the fastest flow. */
    Place place() {
        return event == Event.NONE ? dynamics.fastest() : place;
    }

    /** Plans a stretch from the state of the dynamics. */
    void plan(double reach) {
        event = Event.NONE;
        dynamics.solve(Math.min(reach, untilAWaitEnds()));
        Piece piece = dynamics.piece;
        length = piece.end();
        if (crossings == null) {
            return;
        }
        int cuts = crossings.cut(piece);
        for (int retry = 0; !crossings.resolved(); retry++) {
            if (retry == MOST_RETRIES) {
                throw machine.fault(
                        "A condition changes too wildly to follow",
                        "Look for a guard, an invariant or an if that divides by a value near zero.",
                        Place.of(machine.automaton.name()));
            }
            length /= 8;
            cuts = crossings.cut(piece.over(0, length, false));
        }
        for (int cut = 0; cut < cuts - 1; cut++) {
            double here = crossings.time(cut);
            double middle = (here + crossings.time(cut + 1)) / 2;
            piece.values(here, at);
            piece.values(middle, after);
            event = judge(machine.time + here, machine.time + middle);
            if (event != Event.NONE) {
                length = here;
                return;
            }
        }
    }

    /** A stretch ends there, so that the next one starts by judging the {@code may} that has waited. */
    private double untilAWaitEnds() {
        double soonest = Double.POSITIVE_INFINITY;
        for (int component = 0; component < rooms.size(); component++) {
            List<Exit> mays = rooms.get(component).optional();
            for (int i = 0; i < mays.size(); i++) {
                double left = waitLeft(mays.get(i), machine.time);
                soonest = left > 0 ? Math.min(soonest, left) : soonest;
            }
        }
        return soonest;
    }

    private double waitLeft(Exit may, double now) {
        double left = machine.entered(may.component()) + machine.choices.waits(may.transition()) - now;
        return left > 16 * Math.ulp(now) ? left : 0;
    }

    /** Whether the event is a transition of a component that has a guard which holds in the machine's state. */
    boolean isDue() {
        return event == Event.TRANSITION
                && rooms.get(Objects.requireNonNull(exit).component()).urgent().stream()
                        .anyMatch(way -> way.guard().at(machine.time, machine.values) == 1);
    }

    /** Whether an invariant ends here, in the machine's state, and no transition leads out of its mode. */
    boolean isBlocked() {
        return event == Event.INVARIANT && !machine.isUrgent() && machine.openWay(culprit, exit) == null;
    }

    /** Carries out the event, with the machine at its instant. Says whether a transition fired. */
    boolean happen() {
        if (event == Event.TRANSITION) {
            machine.take(Objects.requireNonNull(exit));
            return true;
        }
        if (event == Event.NONE) {
            return false;
        }
        if (!rooms.isEmpty() && machine.settle()) {
            return true;
        }
        if (event == Event.INVARIANT) {
            machine.take(machine.wayOut(culprit, Objects.requireNonNull(limit), exit));
            return true;
        }
        if (event == Event.UNDEFINED) {
            throw machine.notFinite("A value in this condition", Double.NaN, place);
        }
        if (machine.tooManyAtOnce()) {
            throw machine.fault(
                    "The flow chatters (a Zeno run)",
                    "Each side of a condition in this rate drives the state back to the other side. Add hysteresis"
                            + " or a mode for sliding along the edge, or smooth the jump, as with tanh.",
                    place);
        }
        dynamics.load();
        dynamics.latches.flip(culprit, dynamics.state, after);
        return false;
    }

    private Event judge(double now, double soon) {
        // What holds after the cut is only known once the rates are on their right branches.
        culprit = dynamics.latches.stale(after);
        if (culprit >= 0) {
            place = dynamics.latches.place(culprit);
            return Event.JUMP;
        }
        for (int component = 0; component < rooms.size(); component++) {
            List<Exit> exits = rooms.get(component).urgent();
            for (int i = 0; i < exits.size(); i++) {
                Evaluator guard = exits.get(i).guard();
                if (guard.at(now, at) == 1 || guard.at(soon, after) == 1) {
                    return taking(exits.get(i));
                }
            }
        }
        for (int component = 0; component < rooms.size(); component++) {
            Event found = undefined(rooms.get(component), soon) ? Event.UNDEFINED : unforced(component, now, soon);
            if (found != Event.NONE) {
                return found;
            }
        }
        return Event.NONE;
    }

    private boolean undefined(Room room, double soon) {
        for (int i = 0; i < room.urgent().size(); i++) {
            if (Double.isNaN(room.urgent().get(i).guard().at(soon, after))) {
                place = room.urgent().get(i).transition().place();
                return true;
            }
        }
        Limit broken = Machine.broken(room, soon, after);
        if (broken != null && Double.isNaN(broken.holds().at(soon, after))) {
            place = broken.invariant().place();
            return true;
        }
        return false;
    }

    /** Judges what no {@code when} decides: the invariants of a component, and its {@code may} transitions. */
    private Event unforced(int component, double now, double soon) {
        Room room = rooms.get(component);
        Limit broken = Machine.broken(room, now, at);
        limit = broken != null ? broken : Machine.broken(room, soon, after);
        exit = null;
        Exit closing = null;
        for (int i = room.optional().size() - 1; i >= 0; i--) {
            Exit may = room.optional().get(i);
            boolean stays = may.guard().at(soon, after) == 1;
            if ((stays || may.guard().at(now, at) == 1) && machine.lands(may, now, at)) {
                if (machine.choices.takes(may.transition(), now) || waitLeft(may, now) == 0) {
                    return taking(may);
                }
                exit = stays ? may : exit;
                closing = stays ? closing : may;
            }
        }
        if (limit != null) {
            culprit = component;
            place = limit.invariant().place();
            return Event.INVARIANT;
        }
        // The last open way out of a mode that may not last is taken before it shuts.
        boolean lastChance = exit == null && !room.limits().isEmpty() && now > machine.entered(component);
        return closing != null && lastChance && machine.choices.takesLastChance() ? taking(closing) : Event.NONE;
    }

    private Event taking(Exit taken) {
        exit = taken;
        place = taken.transition().place();
        return Event.TRANSITION;
    }
}
