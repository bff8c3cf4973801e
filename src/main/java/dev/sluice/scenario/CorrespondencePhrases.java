package dev.sluice.scenario;

import dev.sluice.correspondence.Refinement;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.model.Automaton;
import dev.sluice.monitor.Requirement;
import java.util.List;
import java.util.function.Function;

/** The requirements that relate the run to an abstract model. */
final class CorrespondencePhrases {
    private CorrespondencePhrases() {}

    static List<Phrase> all() {
        return List.of(Phrase.then(
                        "the samples refine FILE[ where:]",
                        "the samples refine \"allowed.model\" where:",
                        "Some run of the abstract model meets the doc string's conditions at every sample.",
                        CorrespondencePhrases::samplesRefine)
                .taking(Phrase.Attachment.DOC_STRING));
    }

    private static Requirement samplesRefine(Arguments step, Models models) {
        Function<Scope, Automaton> specification = models.read(step, 0);
        List<Syntax> relation = step.conditions();
        return observation -> Refinement.ofSamples(specification.apply(observation.scope()), relation)
                .start(observation);
    }
}
