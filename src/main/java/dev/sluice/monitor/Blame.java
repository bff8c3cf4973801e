package dev.sluice.monitor;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Tolerance;

/**
 * The smallest part of a condition that is enough to explain why it is false.
 *
 * @param text the part as the user wrote it
 * @param wanted the truth that the part should have had
 */
record Blame(String text, Term term, boolean wanted) {

    static Blame of(Term condition, Moment moment, Tolerance tolerance) {
        return of(new Blame("the condition", condition, true), moment, tolerance);
    }

    /** Narrows down a whole that did not have the wanted truth. */
    static Blame of(Blame whole, Moment moment, Tolerance tolerance) {
        Blame blame = whole;
        Term term = whole.term;
        boolean wanted = whole.wanted;
        while (true) {
            if (term instanceof Term.Labelled labelled) {
                blame = new Blame(labelled.text(), labelled.body(), wanted);
                if (labelled.isName() && !(labelled.body() instanceof Term.Labelled inner && !inner.isName())) {
                    return new Blame(labelled.text(), labelled, wanted);
                }
                term = labelled.body();
            } else if (!(term instanceof Term.Apply apply)) {
                return blame;
            } else if (apply.operator() == Operator.NOT) {
                wanted = !wanted;
                term = apply.operands().get(0);
            } else if (apply.operator() == (wanted ? Operator.AND : Operator.OR)) {
                double first = Evaluator.of(apply.operands().get(0), tolerance).at(moment.time(), moment.values());
                term = apply.operands().get(first == (wanted ? 0 : 1) ? 0 : 1);
            } else {
                return blame;
            }
        }
    }

    /** If it is a bound on a named value: 1 if the value must not go up past it, -1 if not down. Otherwise 0. */
    int forbiddenDirection() {
        if (!(term.bare() instanceof Term.Apply apply)
                || term instanceof Term.Labelled
                || !(apply.operands().get(0) instanceof Term.Labelled value)
                || value.bare() instanceof Term.Constant) {
            return 0;
        }
        int direction = switch (apply.operator()) {
            case LESS, AT_MOST -> 1;
            case GREATER, AT_LEAST -> -1;
            default -> 0;
        };
        return wanted ? direction : -direction;
    }

    /** Such as {@code "x > 0" was false}. */
    String fault() {
        return Wording.quoted(text) + (wanted ? " was false" : " was true");
    }
}
