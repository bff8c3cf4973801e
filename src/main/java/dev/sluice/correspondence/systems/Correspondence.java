package dev.sluice.correspondence.systems;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apiguardian.api.API;

/**
 * Two systems and a relation between their states, about which properties are decided. A question is refused with a
 * {@link SystemException} past 1,000,000 pairs of phases that meet in time, or 5,000,000 steps of search. Answers of
 * the relation are remembered, so an instance is for one thread.
 */
@API(status = API.Status.STABLE)
public final class Correspondence<F extends Flow> {
    /** A concrete and an abstract phase. */
    public record Pair<F extends Flow>(Phase<F> concrete, Phase<F> abstraction) {}

    private final Product<F> product;

    private Correspondence(Product<F> product) {
        this.product = product;
    }

    public static <F extends Flow> Correspondence<F> between(
            HybridSystem<F> concrete, HybridSystem<F> abstraction, FlowRelation<F> relation) {
        return new Correspondence<>(new Product<>(concrete, abstraction, relation));
    }

    /** A shortest witness against the property, or empty if it holds. */
    public Optional<Witness<F>> violation(Property property) {
        return switch (property) {
            case INITIALIZATION -> product.uninitialized();
            case WELL_NESTING -> product.unnested();
            case REFINEMENT, REFINEMENT_BEFORE_THE_END, CONCRETE_PHASES_MATCHED, ALL_PHASES_MATCHED ->
                new RunInclusion<>(product, property).violation();
            default -> new Game<>(product, property).violation();
        };
    }

    /** A witness against the property when both systems are sampled at this period, or empty if it holds. */
    public Optional<Witness<F>> violation(SamplingProperty property, double period) {
        return SamplingHypotheses.violation(product, property, period);
    }

    /** The related pairs (30). If there is none, every property about related pairs holds and says nothing. */
    public Set<Pair<F>> related() {
        return pairs(product.related());
    }

    /**
     * The greatest set of related pairs that has the property within itself: a fixpoint, such as the greatest simulation
     * or preservation. The property holds exactly when this is all of {@link #related}.
     *
     * @throws SystemException unless the property is about related pairs
     */
    public Set<Pair<F>> greatest(Property property) {
        return pairs(new Game<>(product, property).greatest());
    }

    private Set<Pair<F>> pairs(List<Product.Meeting<F>> meetings) {
        Set<Pair<F>> pairs = new LinkedHashSet<>();
        meetings.forEach(meeting -> pairs.add(new Pair<>(meeting.c().phase, meeting.a().phase)));
        return Collections.unmodifiableSet(pairs);
    }
}
