package dev.sluice.monitor.patterns;

import dev.sluice.expression.Operator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.monitor.Claim;
import dev.sluice.monitor.Obligation;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.Requirement;
import dev.sluice.monitor.Requirements;
import dev.sluice.monitor.Transfer;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apiguardian.api.API;

/** How fast a log's values are said to change. A simulation is seen at every instant, so it needs none. */
@API(status = API.Status.INTERNAL)
public record StatedRates(List<Rate> all) {
    public static final StatedRates NONE = new StatedRates(List.of());

    /** The value changes by at most {@code most} in each so many seconds. */
    public record Rate(Syntax value, Syntax most, double seconds) {
        double perSecond(Scope scope) {
            return new Amount(most, false).number(scope) / seconds;
        }
    }

    /** The requirement, which cannot pass on rows that contradict a rate, and says if it did not use the rates. */
    public Requirement guard(Requirement requirement) {
        return observation -> {
            if (all.isEmpty()) {
                return requirement.start(observation);
            }
            List<Oracle> limits = all.stream()
                    .map(rate -> Measures.rateLimit(rate).start(observation))
                    .toList();
            Oracle inner = requirement.start(observation);
            return observation.continuous() ? inner : new Guarded(inner, limits);
        };
    }

    /** A formula as a requirement, which covers the time between rows if it only asks that conditions always hold. */
    public Requirement holds(Function<Scope, Formula> meaning) {
        return observation -> {
            Formula formula = meaning.apply(observation.scope());
            return cover(Requirements.of(scope -> Claim.holds(formula)).start(observation), formula, observation);
        };
    }

    /** Extends the verdict on a formula likewise. */
    Oracle cover(Oracle onRows, Formula formula, Observation observation) {
        if (all.isEmpty()) {
            return onRows;
        }
        List<Term> conditions = new ArrayList<>();
        for (Obligation each : Obligation.all(formula)) {
            Optional<Term> condition = condition(each.formula());
            if (each.kind() != Obligation.Kind.EVERYWHERE || condition.isEmpty()) {
                return onRows;
            }
            conditions.add(Obligations.onlyIn(window(each), condition.get()));
        }
        return cover(onRows, Term.all(conditions), observation);
    }

    private static Term window(Obligation obligation) {
        Term from = Term.of(Operator.AT_LEAST, Term.time(), Term.number(obligation.from()));
        Term to = Term.of(Operator.AT_MOST, Term.time(), Term.number(obligation.to()));
        return Term.of(
                Operator.AND,
                obligation.from() > 0 ? from : Term.truth(true),
                Double.isFinite(obligation.to()) ? to : Term.truth(true));
    }

    /** The formula as one condition on the present, if it is one. */
    private static Optional<Term> condition(Formula formula) {
        if (formula instanceof Formula.Not not) {
            return condition(not.body()).map(body -> Term.of(Operator.NOT, body));
        }
        if (formula instanceof Formula.Implies implies) {
            return condition(new Formula.Not(implies.trigger()))
                    .flatMap(idle -> condition(implies.response()).map(met -> Term.of(Operator.OR, idle, met)));
        }
        return formula instanceof Formula.Atom atom ? Optional.of(atom.condition()) : Optional.empty();
    }

    /** Extends the verdict on a condition that must always hold to the time between rows, if the rates allow. */
    Oracle cover(Oracle onRows, Term condition, Observation observation) {
        if (all.isEmpty() || observation.continuous()) {
            return onRows;
        }
        Scope scope = observation.scope();
        Map<Term, Double> rates = new HashMap<>();
        rates.put(Term.time(), 1.0);
        all.forEach(rate -> rates.merge(scope.number(rate.value()).bare(), rate.perSecond(scope), Math::min));
        return Lipschitz.of(condition, rates, observation.tolerance())
                .<Oracle>map(bound -> new BetweenRows(onRows, bound, scope.width()))
                .orElse(onRows);
    }

    private static final class Guarded extends Wrapper {
        private final List<Oracle> limits;

        Guarded(Oracle inner, List<Oracle> limits) {
            super(inner);
            this.limits = limits;
        }

        @Override
        void transfer(Transfer state) {
            state.same(limits.size());
            limits.forEach(state::part);
        }

        @Override
        public Optional<BitSet> reads() {
            return inner.reads().map(slots -> {
                limits.forEach(limit -> slots.or(limit.reads().orElseThrow()));
                return slots;
            });
        }

        @Override
        public void sample(Sample sample) {
            inner.sample(sample);
            for (int i = 0; i < limits.size(); i++) {
                limits.get(i).sample(sample);
            }
        }

        @Override
        public void end(boolean complete) {
            inner.end(complete);
            limits.forEach(limit -> limit.end(complete));
        }

        @Override
        public Judgement judgement() {
            Judgement found = inner.judgement();
            for (Oracle limit : limits) {
                Judgement rate = limit.judgement();
                if (rate.verdict() == Verdict.FAIL) {
                    return Restatement.on(Basis.SAMPLES, found.robustness(), found)
                            .withVerdict(found.verdict().worst(Verdict.INCONCLUSIVE))
                            .withVacuous(false)
                            .saying("The log contradicts the stated rate: "
                                    + rate.explanation().get(0) + " Correct the rate or the log.");
                }
            }
            return found.basis() == Basis.SAMPLES
                    ? found.saying("The stated rates do not cover this requirement, so only the rows were judged.")
                    : found;
        }
    }
}
