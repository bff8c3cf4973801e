package dev.sluice.monitor.patterns;

import dev.sluice.expression.Scope;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Violation;
import java.util.LinkedHashMap;
import java.util.Map;

/** Copies of a judgement that differ in what it offers no way to change. */
final class Restatement {
    private Restatement() {}

    /** With only the scope's own names in its witness. */
    static Judgement showing(Judgement found, Scope scope) {
        if (found.violation().isEmpty()) {
            return found;
        }
        return like(
                found,
                Judgement.failed(
                        found.basis(),
                        found.robustness(),
                        showing(found.violation().get(), scope)));
    }

    static Violation showing(Violation witness, Scope scope) {
        Map<String, Object> values = new LinkedHashMap<>(witness.values());
        values.keySet().retainAll(scope.terms().keySet());
        return new Violation(witness.time(), values, witness.logLine().orElse(0));
    }

    static Judgement on(Basis basis, double margin, Judgement found) {
        return like(
                found,
                found.violation()
                        .map(witness -> Judgement.failed(basis, margin, witness))
                        .orElseGet(() -> Judgement.of(found.verdict(), basis, margin)));
    }

    private static Judgement like(Judgement found, Judgement bare) {
        Judgement copy =
                bare.withVerdict(found.verdict()).withVacuous(found.vacuous()).withPending(found.pending());
        for (String sentence : found.explanation()) {
            copy = copy.saying(sentence);
        }
        return copy;
    }
}
