package dev.sluice.monitor.patterns;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.Requirement;
import dev.sluice.monitor.Transfer;
import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
