package dev.sluice.scenario;

import dev.sluice.expression.Syntax;
import dev.sluice.expression.Tokens;
import dev.sluice.monitor.patterns.Demand;
import dev.sluice.monitor.patterns.Extent;
import dev.sluice.monitor.patterns.Obligations;
import dev.sluice.scenario.gherkin.Quotes;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The scopes. Each confines any temporal phrase, and is written before it or after it. */
final class ScopePhrases {
    private static final int DEEPEST = 8;
    private static final List<Phrase> TEMPORAL = TemporalPhrases.all();
    private static final List<Phrase> FORMULAS = FormulaPhrases.all();
    private static final List<Phrase> IN_FRONT = written(true);
    private static final List<Phrase> BEHIND = written(false);

    /** Reads a scope whose first blank has the given index. */
    @FunctionalInterface
    private interface Reader {
        Extent read(Words words, int first);
    }

    private ScopePhrases() {}

    static List<Phrase> scopes() {
        return Stream.concat(IN_FRONT.stream(), BEHIND.stream()).toList();
    }

    /** The phrases that a scope can confine. They follow the scopes in the table. */
    static List<Phrase> confined() {
        return TEMPORAL;
    }

    /** A phrase's shape for Cucumber. A scope behind a phrase claims no step that lacks such a phrase. */
    static String shape(Phrase phrase) {
        if (BEHIND.contains(phrase)) {
            return "(?!)";
        }
        String shape = phrase.template().shape();
        return TEMPORAL.contains(phrase) ? shape + "(?:(?i:after|before|while|between)\\h.*+)?" : shape;
    }

    /** The words of a scope at the end of a step are one only if a whole phrase comes before them. */
    static boolean admits(Phrases.Match match) {
        if (!BEHIND.contains(match.phrase())) {
            return true;
        }
        Step inner = match.arguments().rest(0);
        Quotes.Scanned text = Quotes.scan(inner.text());
        boolean whenever = inner.text().matches("(?i)whenever\\h.*");
        return Stream.concat(TEMPORAL.stream(), FORMULAS.stream())
                .filter(phrase -> !whenever || phrase.form().startsWith("whenever"))
                .anyMatch(phrase -> phrase.template().match(text, inner).isPresent());
    }

    /** The mistake of a bare condition with a scope behind it, which could mean throughout or at some time. */
    static Optional<InputException> bareCondition(Step step) {
        if (step.keyword() != Step.Keyword.THEN || step.text().length() > Tokens.LONGEST) {
            return Optional.empty();
        }
        Quotes.Scanned text = Quotes.scan(step.text());
        return BEHIND.stream()
                .flatMap(phrase -> phrase.template().match(text, step).stream())
                .filter(ScopePhrases::startsWithCondition)
                .findFirst()
                .map(found -> new InputException(
                        step.place(),
                        "Say whether this must hold throughout or at some time. Write \"always " + step.text()
                                + "\", or \"eventually " + step.text() + "\"."));
    }

    private static boolean startsWithCondition(Arguments step) {
        try {
            return Syntax.parse(step.typed(0), step.place(0)) instanceof Syntax.Call;
        } catch (InputException prose) {
            return false;
        }
    }

    private static List<Phrase> written(boolean inFront) {
        return List.of(
                scope(
                        inFront,
                        "after MOMENT",
                        "after 5 s",
                        "from that time, or from when the condition first holds",
                        (words, at) -> Extent.after("after " + words.step().typed(at), words.mark(at))),
                scope(
                        inFront,
                        "before MOMENT",
                        "before valve is open",
                        "until that time, or until the condition first holds",
                        (words, at) -> Extent.before("before " + words.step().typed(at), words.mark(at))),
                scope(
                        inFront,
                        "while CONDITION",
                        "while valve is shut",
                        "where the condition holds",
                        (words, at) -> Extent.during(words.step().typed(at), words.expression(at))),
                scope(
                        inFront,
                        "between MOMENT and MOMENT",
                        "between 2 s and 5 s",
                        "from each time that the first comes until the second does",
                        ScopePhrases::between));
    }

    private static Extent between(Words words, int at) {
        Arguments step = words.step();
        if (Quotes.scan(step.typed(at + 1)).masked().matches("(?i).*\\hand\\h.*")) {
            throw new InputException(
                    step.place(at), "This can be split at more than one \"and\". Put brackets round each condition.");
        }
        Extent.Mark from = words.mark(at);
        Extent.Mark to = words.mark(at + 1);
        if (from.condition() == null && to.condition() == null && from.seconds() > to.seconds()) {
            throw new InputException(step.place(at), "This scope ends before it starts. Write the earlier time first.");
        }
        return Extent.between("between " + step.typed(at) + " and " + step.typed(at + 1), from, to);
    }

    private static Phrase scope(boolean inFront, String form, String example, String where, Reader reader) {
        return Temporal.phrase(
                inFront ? form + ", PHRASE" : "PHRASE " + form,
                inFront ? example + ", level stays below 3" : "level stays below 3 " + example,
                "The phrase applies " + where + ".",
                words -> reader.read(words, inFront ? 0 : 1)
                        .confine(inner(words, inFront ? words.step().size() - 1 : 0)));
    }

    /** What a scope confines. A bare condition must hold throughout. */
    private static Demand inner(Words words, int index) {
        Step inner = words.step().rest(index);
        if (Quotes.scan(inner.text()).masked().split("(?i)\\b(?:after|before|while|between)\\h", -1).length > DEEPEST) {
            throw new InputException(inner.place(), "A step may have at most " + DEEPEST + " scopes.");
        }
        if (Phrases.find(inner.text()).isEmpty()) {
            try {
                return Obligations.always(words.expression(index));
            } catch (InputException noCondition) {
                throw UnknownPhrase.refusal(inner, TEMPORAL);
            }
        }
        Phrases.Match match = Phrases.match(inner);
        if (match.phrase().effect() instanceof Temporal temporal) {
            return temporal.demand(match.arguments());
        }
        if (inner.text().matches("(?i)the\\h++formula\\h.*")) {
            throw new InputException(
                    inner.place(),
                    "A formula takes no scope: it states its own. For after 5 s write always[5:inf](f), for between 2 s"
                            + " and 5 s write always[2:5](f), for while c write always(c implies f), and for after c"
                            + " write always(once(c) implies f).");
        }
        throw new InputException(
                inner.place(),
                "This phrase cannot stand in a scope. Those on how signals behave in time can, such as: level stays"
                        + " below 3.");
    }
}
