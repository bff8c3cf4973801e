package dev.sluice.monitor;

import dev.sluice.expression.Operator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;

/**
 * The temporal phrases, each as a formula. Names are checked when a requirement starts on a run. Durations are seconds.
 */
@API(status = API.Status.INTERNAL)
public final class Requirements {

    private Requirements() {}

    /**
     * Any phrase that is a formula over the run's names, such as {@code Requirements.of(scope ->
     * Claim.everywhere(formula, trigger).telling(witness -> sentences))}.
     */
    public static Requirement of(Function<Scope, Claim> meaning) {
        return observation -> new FormulaOracle(meaning.apply(observation.scope()), observation);
    }

    /** {@code value stays between low and high}, both inclusive: the paper's (20.a). */
    public static Requirement staysBetween(Syntax value, Syntax low, Syntax high) {
        return observation -> {
            Scope scope = observation.scope();
            Term level = new Term.Labelled(value.text(), scope.number(value), false);
            Term floor = scope.number(low);
            Term ceiling = scope.number(high);
            if (floor.bare() instanceof Term.Constant a
                    && ceiling.bare() instanceof Term.Constant b
                    && a.value() > b.value()) {
                throw new InputException(
                        low.place(),
                        "Nothing is between " + Numbers.show(a.value()) + " and " + Numbers.show(b.value())
                                + ". Write the lower bound first.");
            }
            Term above = Term.of(Operator.AT_LEAST, level, floor);
            Term below = Term.of(Operator.AT_MOST, level, ceiling);
            Term both = Term.of(
                    Operator.AND,
                    new Term.Labelled(value.text() + " >= " + low.text(), above, false),
                    new Term.Labelled(value.text() + " <= " + high.text(), below, false));
            return invariant(both, value.text(), observation);
        };
    }

    /** {@code value strictly increases while condition}: the paper's (20.c). */
    public static Requirement strictlyIncreases(Syntax value, Syntax condition) {
        return trend(value, 1, condition);
    }

    /** {@code value strictly decreases while condition}: the paper's (20.b). */
    public static Requirement strictlyDecreases(Syntax value, Syntax condition) {
        return trend(value, -1, condition);
    }

    public static Requirement always(Syntax condition) {
        return observation -> invariant(observation.scope().condition(condition), condition.text(), observation);
    }

    public static Requirement never(Syntax condition) {
        return observation -> invariant(
                Term.of(Operator.NOT, observation.scope().condition(condition)), condition.text(), observation);
    }

    /** It has no deadline, so on a run where the condition never holds it is pending: inconclusive, and no failure. */
    public static Requirement eventually(Syntax condition) {
        return observation -> {
            Formula atom = new Formula.Atom(observation.scope().condition(condition));
            return new FormulaOracle(new Claim(atom, false, condition.text(), breach -> List.of()), observation);
        };
    }

    /** {@code whenever trigger, response after seconds}: exactly then, as in the paper's (20.d). */
    public static Requirement wheneverAfter(Syntax trigger, Syntax response, double seconds) {
        return whenever(
                trigger, response, "at", atom -> seconds == 0 ? atom : new Formula.Always(seconds, seconds, atom));
    }

    /** {@code whenever trigger, response within seconds}: at the trigger, at the deadline or in between. */
    public static Requirement wheneverWithin(Syntax trigger, Syntax response, double seconds) {
        return whenever(
                trigger, response, "by", atom -> seconds == 0 ? atom : new Formula.Eventually(0, seconds, atom));
    }

    private static Oracle invariant(Term condition, String text, Observation observation) {
        Wording wording = new Wording(observation);
        Claim claim =
                new Claim(new Formula.Atom(condition), true, text, breach -> wording.invariant(condition, breach));
        return new FormulaOracle(claim, observation);
    }

    private static Requirement trend(Syntax value, int direction, Syntax condition) {
        return observation -> {
            Scope scope = observation.scope();
            Formula.Trend trend = new Formula.Trend(scope.number(value), direction, scope.condition(condition));
            Wording wording = new Wording(observation);
            Function<Breach, List<String>> story =
                    breach -> wording.trend(trend, value.text(), condition.text(), breach);
            return new FormulaOracle(new Claim(trend, true, condition.text(), story), observation);
        };
    }

    private static Requirement whenever(
            Syntax trigger, Syntax response, String preposition, UnaryOperator<Formula> deadline) {
        return observation -> {
            Term cause = observation.scope().condition(trigger);
            Term effect = observation.scope().condition(response);
            Formula formula = new Formula.Implies(new Formula.Atom(cause), deadline.apply(new Formula.Atom(effect)));
            String demand = Wording.quoted(response.text()) + " was due " + preposition;
            Wording wording = new Wording(observation);
            Function<Breach, List<String>> story =
                    breach -> wording.response(cause, trigger.text(), effect, demand, breach);
            return new FormulaOracle(new Claim(formula, true, trigger.text(), story), observation);
        };
    }
}
