package dev.sluice.scenario;

import dev.sluice.monitor.Requirement;
import dev.sluice.monitor.formula.FormulaSyntax;
import dev.sluice.monitor.patterns.StatedRates;
import dev.sluice.scenario.gherkin.Quotes;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The requirements that are written in signal temporal logic. */
final class FormulaPhrases {

    private static final Pattern DEFINITION =
            Pattern.compile("\\h*+([\\p{L}_][\\p{L}\\p{N}_]*+)\\h*+:?=(?!=)(.*+)", Pattern.DOTALL);
    private static final Pattern RTAMT = Pattern.compile(
            "\\h*+(?:out\\h*+=(?!=)|(?:input|output|const)\\h++(?:float|int)\\h|(?:float|int|specification)\\h++\\w++$)");
    private static final Pattern WHERE = Pattern.compile("(?i)\\h*+where\\h*+:?\\h*+");
    private static final String INFIX = "\\b(?:and|or|xor|iff|implies|until|unless|since|then|else)\\b|[-+*/<>=&|,]";
    private static final Pattern OPENS_WITH_INFIX = Pattern.compile("\\h*+(?:" + INFIX + ")");
    private static final Pattern UNFINISHED = Pattern.compile("(?:" + INFIX + "|\\bnot|\\balways|\\beventually|])$");

    private FormulaPhrases() {}

    static List<Phrase> all() {
        return Stream.of(
                        Phrase.then(
                                "the formula TEXT holds[ where:]",
                                "the formula \"always[0:10](level > 2 implies eventually[0:2](valve is open))\" holds",
                                "The formula of signal temporal logic holds. A doc string may name its parts.",
                                (step, models) -> quoted(step, ControlPhrases.rates(models))),
                        Phrase.then(
                                "the formula holds[ where]:",
                                "the formula holds:",
                                "The same for a formula in the doc string, which may run over several lines.",
                                (step, models) -> inDocString(step, ControlPhrases.rates(models))))
                .map(phrase -> phrase.taking(Phrase.Attachment.DOC_STRING))
                .toList();
    }

    private static Requirement quoted(Arguments step, StatedRates rates) {
        FormulaSyntax formula = FormulaSyntax.parse(step.text(0), step.place(0).plus(1));
        Map<String, FormulaSyntax> named = new LinkedHashMap<>();
        for (Step.Text statement : statements(step.step())) {
            if (!define(statement, named)) {
                throw new InputException(
                        statement.place(),
                        "Each line here names a part of the formula, as in: high = level > 2. To ask for this too, join"
                                + " it to the formula with \"and\".");
            }
        }
        return rates.holds(scope -> formula.bind(scope, named));
    }

    private static Requirement inDocString(Arguments step, StatedRates rates) {
        List<Step.Text> statements = statements(step.step());
        if (statements.stream().anyMatch(each -> RTAMT.matcher(each.value()).lookingAt())) {
            Step.Text whole = statements.stream()
                    .reduce((a, b) -> joined(a, "; " + b.value()))
                    .orElseThrow();
            FormulaSyntax specification = FormulaSyntax.parse(whole.value(), whole.place());
            return rates.holds(scope -> specification.bind(scope));
        }
        Map<String, FormulaSyntax> named = new LinkedHashMap<>();
        List<Step.Text> formulas = new ArrayList<>();
        for (Step.Text statement : statements) {
            if (!define(statement, named)) {
                formulas.add(statement);
            }
        }
        if (formulas.isEmpty()) {
            throw new InputException(
                    step.step().place(),
                    "This step needs its formula in a doc string: under it write \"\"\", then the formula, such as"
                            + " always(level <= 3), with no name in front, then \"\"\" again.");
        }
        if (formulas.size() > 1) {
            throw new InputException(
                    formulas.get(1).place(),
                    "A second formula starts here. Join the two with \"and\", or give each a step of its own.");
        }
        FormulaSyntax formula =
                FormulaSyntax.parse(formulas.get(0).value(), formulas.get(0).place());
        return rates.holds(scope -> formula.bind(scope, named));
    }

    /** Takes a statement if it is {@code name = formula}. */
    private static boolean define(Step.Text statement, Map<String, FormulaSyntax> named) {
        Matcher definition = DEFINITION.matcher(statement.value());
        if (!definition.matches()) {
            return false;
        }
        FormulaSyntax meaning =
                FormulaSyntax.parse(definition.group(2), statement.place().plus(definition.start(2)));
        if (named.put(definition.group(1), meaning) != null) {
            throw new InputException(
                    statement.place(), "\"" + definition.group(1) + "\" is named twice. Give this one another name.");
        }
        return true;
    }

    /** The doc string's lines without comments, each joined to the one before if either is not whole alone. */
    private static List<Step.Text> statements(Step step) {
        List<Step.Text> statements = new ArrayList<>();
        boolean unfinished = false;
        long depth = 0;
        for (Step.Text line : Objects.requireNonNullElse(step.docString(), List.<Step.Text>of())) {
            String plain = Quotes.scan(line.value()).plain();
            String signs = Quotes.scan(plain.replaceAll("[()\\[\\]]", " ")).masked();
            int end = signs.indexOf('#') < 0 ? plain.length() : signs.indexOf('#');
            String text = plain.substring(0, end).stripTrailing().replaceFirst(";$", "");
            if (text.isBlank() || WHERE.matcher(text).matches()) {
                continue;
            }
            if (statements.isEmpty()
                    || !(unfinished || OPENS_WITH_INFIX.matcher(text).lookingAt())) {
                statements.add(new Step.Text(text, line.place()));
            } else {
                statements.add(joined(statements.remove(statements.size() - 1), text));
            }
            for (int i = 0; i < text.length(); i++) {
                depth += signs.charAt(i) != ' ' ? 0 : text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
            }
            unfinished = depth > 0 || UNFINISHED.matcher(text).find();
        }
        return statements;
    }

    /** An error then shows the statement on one line, so that its mark stands under the right word. */
    private static Step.Text joined(Step.Text start, String more) {
        String text = start.value() + " " + more.strip();
        return new Step.Text(text, new Place(start.place().file(), start.place().line(), 1, text));
    }
}
