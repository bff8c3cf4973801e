package dev.sluice.monitor.patterns;

import dev.sluice.expression.Operator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.monitor.Observation;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A scope: the part of a run to which a requirement applies. Each is a gate with one bit of memory, which joins the
 * run as one more signal, so a requirement needs to know nothing about the kind of scope.
 */
@API(status = API.Status.INTERNAL)
public final class Extent {

    /** Where a scope starts or ends: when a condition holds, or at a time if there is none. */
    public record Mark(@Nullable Syntax condition, double seconds) {
        Term reached(Scope scope, Operator atTime) {
            return condition != null ? scope.condition(condition) : Term.of(atTime, Term.time(), Term.number(seconds));
        }
    }

    /** The gate, and what the memory is after an instant. Both may read what it was before. */
    record Rule(Term gate, Term memory) {}

    @FunctionalInterface
    private interface Kind {
        Rule rule(Scope scope, Term outer, Term memory);
    }

    private final String text;
    private final Kind kind;

    private Extent(String text, Kind kind) {
        this.text = text;
        this.kind = kind;
    }

    /** From the first instant at which the mark is reached, inclusive, to the end. */
    public static Extent after(String text, Mark mark) {
        return new Extent(text, (scope, outer, memory) -> {
            Term seen = seen(mark, scope, outer, memory);
            return new Rule(seen, seen);
        });
    }

    /** Up to the first instant at which the mark is reached, exclusive. */
    public static Extent before(String text, Mark mark) {
        return new Extent(text, (scope, outer, memory) -> {
            Term seen = seen(mark, scope, outer, memory);
            return new Rule(not(seen), seen);
        });
    }

    public static Extent during(String text, Syntax condition) {
        return new Extent(text, (scope, outer, memory) -> new Rule(scope.condition(condition), Term.truth(false)));
    }

    /** Times are inclusive. A condition opens it each time that it holds, and a closing one wins. */
    public static Extent between(String text, Mark from, Mark to) {
        return new Extent(text, (scope, outer, memory) -> {
            Term opens = from.reached(scope, Operator.AT_LEAST);
            Term closes = to.reached(scope, Operator.GREATER);
            if (from.condition() != null) {
                Term open = and(not(closes), Term.of(Operator.OR, memory, and(outer, opens)));
                return new Rule(open, open);
            }
            Term over = to.condition() == null ? closes : Term.of(Operator.OR, memory, and(opens, closes));
            return new Rule(and(opens, not(over)), over);
        });
    }

    /** The demand, asked only while this scope is open. If it never is, the demand passes vacuously. */
    public Demand confine(Demand demand) {
        return (observation, outer, rates) -> {
            Scope scope = observation.scope();
            Term memory = Term.of(Operator.EQUAL, new Term.Slot(scope.width(), Type.NUMBER), Term.number(1));
            Rule rule = kind.rule(scope, outer, memory);
            Term gate = new Term.Labelled(text, and(outer, rule.gate()), false);
            Observation wider = new Observation(
                    scope.with(List.of(new Signal("scope " + scope.width(), Type.NUMBER))),
                    observation.tolerance(),
                    observation.continuous(),
                    observation.controlled());
            return new Confined(demand.start(wider, gate, rates), observation, new Rule(gate, rule.memory()), text);
        };
    }

    private static Term seen(Mark mark, Scope scope, Term outer, Term memory) {
        Term reached = mark.reached(scope, Operator.AT_LEAST);
        return mark.condition() == null ? reached : Term.of(Operator.OR, memory, and(outer, reached));
    }

    static boolean isWholeRun(Term gate) {
        return gate.bare().equals(Term.truth(true));
    }

    static Term and(Term gate, Term condition) {
        return isWholeRun(gate) ? condition : Term.of(Operator.AND, gate, condition);
    }

    private static Term not(Term condition) {
        return Term.of(Operator.NOT, condition);
    }
}
