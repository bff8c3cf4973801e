package dev.sluice.monitor.patterns;

import dev.sluice.expression.Operator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.monitor.Claim;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.Requirement;
import dev.sluice.monitor.Requirements;
import dev.sluice.monitor.Witness;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Type;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** The requirements that are formulas: a scope is one more conjunct of the trigger. Durations are seconds. */
@API(status = API.Status.INTERNAL)
public final class Obligations {
    private static final int MOST_VALUES = 4;

    /** A condition that starts an obligation at each instant that it holds, or only at each edge into it. */
    public record Trigger(Syntax condition, boolean edge) {
        Formula within(Term gate, Observation run) {
            Term holds = run.scope().condition(condition);
            Formula fires = edge
                    ? new Formula.Rise(forEdge(holds, condition.text(), run), condition.text() + " becomes true", true)
                    : new Formula.Atom(holds, condition.text());
            if (Extent.isWholeRun(gate)) {
                return fires;
            }
            return new Formula.And(forEdge(gate, name(gate), run), fires, fires.text());
        }
    }

    private Obligations() {}

    public static Demand always(Syntax condition) {
        return invariant(Requirements.always(condition), condition.text(), scope -> scope.condition(condition));
    }

    public static Demand never(Syntax condition) {
        return invariant(
                Requirements.never(condition),
                "not " + condition.text(),
                scope -> Term.of(Operator.NOT, scope.condition(condition)));
    }

    public static Demand staysBetween(Syntax value, Syntax low, Syntax high) {
        Syntax both = join(join(value, ">=", low), "and", join(value, "<=", high));
        return invariant(Requirements.staysBetween(value, low, high), both.text(), scope -> scope.condition(both));
    }

    /** The band is absolute, or a percentage of the reference's magnitude at the same instant. */
    public static Demand tracks(Syntax value, Syntax reference, Amount band) {
        return (run, gate, rates) -> {
            double size = band.number(run.scope());
            Syntax error = new Syntax.Call(
                    "-",
                    List.of(value, reference),
                    value.place(),
                    value.text() + " - "
                            + (reference instanceof Syntax.Call ? "(" + reference.text() + ")" : reference.text()));
            return staysBetween(error, edge(-size, reference, band), edge(size, reference, band))
                    .start(run, gate, rates);
        };
    }

    private static Syntax edge(double size, Syntax reference, Amount band) {
        Place place = band.size().place();
        if (!band.percent()) {
            return new Syntax.Literal(size, place, Numbers.show(size));
        }
        return join(
                new Syntax.Literal(size / 100, place, Numbers.show(size / 100)),
                "*",
                new Syntax.Call("abs", List.of(reference), place, "abs(" + reference.text() + ")"));
    }

    /** An operator between two expressions. */
    public static Syntax join(Syntax left, String operator, Syntax right) {
        return new Syntax.Call(
                operator, List.of(left, right), left.place(), left.text() + " " + operator + " " + right.text());
    }

    public static Demand eventually(Syntax condition) {
        return (run, gate, rates) -> Extent.isWholeRun(gate)
                ? Requirements.eventually(condition).start(run)
                : new Occurrence(run, gate, condition);
    }

    /** The value moves strictly up (direction 1) or down (-1) while the condition holds. */
    public static Demand trend(Syntax value, int direction, Syntax condition) {
        return (run, gate, rates) -> narrowed(
                run,
                gate,
                condition,
                when -> direction > 0
                        ? Requirements.strictlyIncreases(value, when)
                        : Requirements.strictlyDecreases(value, when));
    }

    public static Demand after(Trigger trigger, Syntax response, double seconds) {
        return trigger.edge()
                ? whenever(trigger, response, atom -> new Formula.Always(seconds, seconds, atom))
                : (run, gate, rates) -> narrowed(
                        run, gate, trigger.condition(), when -> Requirements.wheneverAfter(when, response, seconds));
    }

    public static Demand within(Trigger trigger, Syntax response, double seconds) {
        return trigger.edge()
                ? whenever(trigger, response, atom -> new Formula.Eventually(0, seconds, atom))
                : (run, gate, rates) -> narrowed(
                        run, gate, trigger.condition(), when -> Requirements.wheneverWithin(when, response, seconds));
    }

    /** The response starts by a deadline after the trigger, and then holds for a time. */
    public static Demand holding(Trigger trigger, Syntax response, double deadline, double seconds) {
        return whenever(trigger, response, atom -> held(atom, deadline, seconds));
    }

    /** The same, counted from the start of the run, or from each opening of the scope. */
    public static Demand fromStart(Syntax condition, double deadline, double seconds) {
        return (run, gate, rates) -> {
            Formula opens = new Formula.Rise(
                    forEdge(gate, name(gate), run),
                    Extent.isWholeRun(gate) ? "the run starts" : "the scope opens",
                    true);
            Formula atom = new Formula.Atom(run.scope().condition(condition), condition.text());
            Formula response = held(atom, deadline, seconds);
            Oracle oracle = judge(opens, response, run);
            return Extent.isWholeRun(gate) && seconds > 0 ? rates.cover(oracle, response, run) : oracle;
        };
    }

    private static Formula held(Formula atom, double deadline, double seconds) {
        Formula kept = seconds == 0 ? atom : new Formula.Always(0, seconds, atom);
        return deadline == 0 ? kept : new Formula.Eventually(0, deadline, kept);
    }

    private static Demand whenever(Trigger trigger, Syntax response, UnaryOperator<Formula> timing) {
        return (run, gate, rates) -> judge(
                trigger.within(gate, run),
                timing.apply(new Formula.Atom(run.scope().condition(response), response.text())),
                run);
    }

    private static Demand invariant(Requirement plain, String text, Function<Scope, Term> meaning) {
        return (run, gate, rates) -> {
            // Starting it also checks its arguments.
            Oracle whole = plain.start(run);
            Term condition = meaning.apply(run.scope());
            if (Extent.isWholeRun(gate)) {
                return rates.cover(whole, condition, run);
            }
            Term either = onlyIn(gate, condition);
            // One atom, so that a bound and a scope that share a crossing are cut at the same instants.
            Formula atom = new Formula.Atom(new Term.Labelled(text, either, false), text);
            Claim claim = Claim.everywhere(atom, text).telling(witness -> worst(name(gate), condition, witness));
            return rates.cover(Requirements.of(scope -> claim).start(run), either, run);
        };
    }

    /** The condition, asked only where the gate is open. */
    static Term onlyIn(Term gate, Term condition) {
        return Term.of(Operator.OR, Term.of(Operator.NOT, sharp(gate)), condition);
    }

    /** How far a violation went, in the numbers that the condition names. */
    private static List<String> worst(String scope, Term condition, Witness witness) {
        String values = condition.parts().stream()
                .filter(part -> part instanceof Term.Labelled labelled && labelled.isName())
                .filter(part -> part.type().equals(Type.NUMBER) && !part.slots().isEmpty())
                .map(part -> ((Term.Labelled) part).text() + " " + Numbers.show(witness.atWorst(part)))
                .distinct()
                .limit(MOST_VALUES)
                .collect(Collectors.joining(", "));
        return values.isEmpty() || !Double.isFinite(witness.margin()) || witness.worstTime() <= witness.time()
                ? List.of()
                : List.of("In the scope \"" + scope + "\", the first violation was worst at "
                        + Numbers.seconds(witness.worstTime()) + ", by " + Numbers.show(-witness.margin()) + ", with "
                        + values + ".");
    }

    private static Oracle judge(Formula trigger, Formula response, Observation run) {
        return Requirements.of(scope -> Claim.everywhere(new Formula.Implies(trigger, response), trigger.text()))
                .start(run);
    }

    /** Starts a requirement whose condition holds only in the scope. */
    private static Oracle narrowed(Observation run, Term gate, Syntax condition, Function<Syntax, Requirement> phrase) {
        if (Extent.isWholeRun(gate)) {
            return phrase.apply(condition).start(run);
        }
        String name = "in scope";
        Syntax both = new Syntax.Call(
                "and",
                List.of(condition, new Syntax.Name(name, condition.place(), name)),
                condition.place(),
                condition.text());
        return phrase.apply(both)
                .start(new Observation(
                        run.scope().define(name, sharp(gate)), run.tolerance(), run.continuous(), run.controlled()));
    }

    /** In dense time a sharp condition flips a tolerance away from its root, which would blur an edge. */
    private static Formula forEdge(Term condition, String text, Observation run) {
        return new Formula.Atom(run.continuous() ? condition : sharp(condition), text);
    }

    private static String name(Term gate) {
        return gate instanceof Term.Labelled labelled ? labelled.text() : "the run";
    }

    /** The gate with an infinite margin, so that a requirement's margin is its own. */
    private static Term sharp(Term gate) {
        return Term.of(Operator.IF, gate, Term.truth(true), Term.truth(false));
    }
}
