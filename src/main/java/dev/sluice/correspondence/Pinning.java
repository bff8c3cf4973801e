package dev.sluice.correspondence;

import dev.sluice.correspondence.sets.AbstractModel;
import dev.sluice.correspondence.sets.Description;
import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.Location;
import dev.sluice.correspondence.sets.TimedRelation;
import dev.sluice.expression.Crossings;
import dev.sluice.expression.Derivative;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What each location asks of a run whose terms stand for all the numbers of a specification. */
final class Pinning {
    /** A condition over the run's slots and their rates, with what to say when it is false. */
    record Need(Term term, Evaluator holds, String complaint) {}

    record Rules(List<Need> instant, List<Need> flowing, Crossings crossings) {}

    private final Frame frame;
    private final AbstractModel specification;
    private final TimedRelation relation;
    private final Map<Integer, Term> known;
    private final int width;

    /** @param known for each number and input of the specification, by slot, its term over the slots of the run */
    Pinning(Frame frame, TimedRelation relation, Map<Integer, Term> known) {
        this.frame = frame;
        this.specification = frame.specification;
        this.relation = relation;
        this.known = known;
        width = frame.values.length - specification.width();
    }

    /** By slot, the term of the run that a line equates a number with, if that cannot jump within a piece. */
    static Map<Integer, Term> pins(AbstractModel specification, TimedRelation relation) {
        return pins(specification, relation, operator -> operator == Operator.AND, new HashMap<>());
    }

    /** The same, and the equations that only a part of a line asks for, as in {@code t < 5 or y == abstract.y}. */
    static Map<Integer, Term> occasionalPins(AbstractModel specification, TimedRelation relation) {
        return pins(specification, relation, any -> true, pins(specification, relation));
    }

    private static Map<Integer, Term> pins(
            AbstractModel specification, TimedRelation relation, Predicate<Operator> entered, Map<Integer, Term> pins) {
        Deque<Term> waiting = new ArrayDeque<>(List.of(relation.condition()));
        while (!waiting.isEmpty()) {
            if (!(waiting.pop().bare() instanceof Term.Apply apply)) {
                continue;
            }
            if (entered.test(apply.operator())) {
                waiting.addAll(apply.operands());
            }
            for (int side = 0; side < 2 && apply.operator() == Operator.EQUAL; side++) {
                Term other = apply.operands().get(1 - side);
                if (isOfTheRun(other, specification)) {
                    solve(apply.operands().get(side), other, specification, pins);
                }
            }
        }
        return pins;
    }

    /** Undoes sums and constant factors, as in {@code 100 * abstract.y + 1}, until a number stands alone. */
    private static void solve(Term side, Term value, AbstractModel specification, Map<Integer, Term> pins) {
        if (side.bare() instanceof Term.Slot slot && specification.dimension(slot.index()) >= 0) {
            pins.putIfAbsent(slot.index(), value);
        }
        if (!(side.bare() instanceof Term.Apply apply)) {
            return;
        }
        if (apply.operator() == Operator.NEGATE) {
            solve(apply.operands().get(0), Term.of(Operator.NEGATE, value), specification, pins);
        }
        for (int i = 0; i < 2 && apply.operands().size() == 2; i++) {
            Term known = apply.operands().get(1 - i);
            boolean factor = known.bare() instanceof Term.Constant constant && constant.value() != 0;
            Term rest = switch (apply.operator()) {
                case ADD -> Term.of(Operator.SUBTRACT, value, known);
                case SUBTRACT ->
                    i == 0 ? Term.of(Operator.ADD, value, known) : Term.of(Operator.SUBTRACT, known, value);
                case MULTIPLY -> factor ? Term.of(Operator.DIVIDE, value, known) : null;
                case DIVIDE -> factor && i == 0 ? Term.of(Operator.MULTIPLY, value, known) : null;
                default -> null;
            };
            if (rest != null && isOfTheRun(known, specification)) {
                solve(apply.operands().get(i), rest, specification, pins);
            }
        }
    }

    private static boolean isOfTheRun(Term term, AbstractModel specification) {
        return term.slots().stream().allMatch(read -> read >= specification.width())
                && term.parts().stream().allMatch(Pinning::isContinuous);
    }

    private static boolean isContinuous(Term term) {
        return !(term instanceof Term.Apply apply)
                || switch (apply.operator()) {
                    case ADD,
                            SUBTRACT,
                            NEGATE,
                            MULTIPLY,
                            DIVIDE,
                            POWER,
                            ABS,
                            MIN,
                            MAX,
                            SQRT,
                            EXP,
                            LOG,
                            SIN,
                            COS,
                            TANH,
                            ATAN -> true;
                    default -> false;
                };
    }

    Rules derive(Location location) {
        String mode = Description.of(specification, location);
        String in = mode.isEmpty() ? "From there, " : "In " + mode + ", ";
        List<Need> instant = new ArrayList<>();
        List<Need> flowing = new ArrayList<>();
        for (TimedRelation.Line line : relation.lines()) {
            instant.add(need(
                    onRun(line.condition(), location), in + "\"" + line.syntax().text() + "\" breaks."));
        }
        String invariants =
                location.invariantPlaces.stream().map(Description::quote).collect(Collectors.joining(" and "));
        instant.add(need(onRun(location.invariant, location), in + "the run breaks " + invariants + "."));
        instant.add(need(Term.of(Operator.NOT, onRun(location.due, location)), in + "the specification must switch."));
        for (int i = 0; i < specification.size(); i++) {
            int slot = specification.slot(i);
            Term slope = Derivative.inTime(Objects.requireNonNull(known.get(slot)), width);
            Term a = onRun(location.slowest[i], location);
            Term b = onRun(location.fastest[i], location);
            String rate = in + "the run would need a rate of "
                    + specification.signal(slot).name();
            flowing.add(need(
                    Term.of(Operator.AT_LEAST, slope, widened(Term.of(Operator.MIN, a, b), -1)),
                    rate + " below what its flow allows."));
            flowing.add(need(
                    Term.of(Operator.AT_MOST, slope, widened(Term.of(Operator.MAX, a, b), 1)),
                    rate + " above what its flow allows."));
        }
        List<Term> watched = new ArrayList<>();
        Stream.concat(instant.stream(), flowing.stream()).forEach(need -> watched.add(need.term()));
        for (Location.Edge edge : location.optional) {
            watched.add(onRun(edge.guard(), location));
            for (Automaton.Reset reset : edge.resets()) {
                Term value = onRun(reset.value(), location);
                Term pin = known.get(reset.slot());
                watched.add(pin == null ? value : Term.of(Operator.EQUAL, value, pin));
            }
        }
        return new Rules(instant, flowing, new Crossings(watched, frame.tolerance));
    }

    /** The slope of dense output is known less well than its value, which matters where a rate is itself curved. */
    private Term widened(Term rate, int side) {
        Term size = Term.of(Operator.ADD, Term.number(1), Term.of(Operator.ABS, rate));
        return rate.bare() instanceof Term.Constant
                ? rate
                : Term.of(
                        Operator.ADD,
                        rate,
                        Term.of(Operator.MULTIPLY, Term.number(side * 100 * frame.tolerance.relative()), size));
    }

    private Need need(Term term, String complaint) {
        return new Need(term, Evaluator.of(term, frame.tolerance), complaint);
    }

    private Term onRun(Term term, Location location) {
        return term.substitute(leaf -> {
            if (!(leaf instanceof Term.Slot slot)) {
                return leaf;
            }
            return slot.index() >= specification.width()
                    ? leaf.shifted(-specification.width())
                    : known.getOrDefault(slot.index(), new Term.Constant(location.values[slot.index()], slot.type()));
        });
    }
}
