package dev.sluice.expression;

import dev.sluice.expression.Temporal.Form;
import dev.sluice.expression.Tokens.Kind;
import dev.sluice.expression.Tokens.Token;
import dev.sluice.text.InputException;
import dev.sluice.text.Span;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The part of the {@link Parser} that reads temporal operators. Their words are not reserved: one is an operator only
 * where a name could not stand. What people and RTAMT would group differently is refused.
 */
final class TemporalParser {
    private static final Set<String> ENDLESS = Set.of("inf", "infinity");

    private final Parser parser;
    private final Tokens tokens;

    TemporalParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
    }

    /** Whether an operator such as {@code always} comes next. */
    boolean atPrefix() {
        Temporal operator = Temporal.spelledBy(tokens.peek());
        if (operator == null || operator.form == Form.INFIX) {
            return false;
        }
        Token after = tokens.peek(1);
        boolean plain = operator.form == Form.WINDOW && tokens.peek().is(operator.word());
        if (!tokens.inFormula()) {
            return after.is("(") || after.is("[") || (plain && startsOperand(after) && !after.is("in"));
        }
        return after.is("[") || (plain && after.is("-")) || (startsOperand(after) && !isInfix(1));
    }

    /** Whether an operator such as {@code until} comes next, after an operand. */
    boolean atInfix() {
        Temporal operator = Temporal.spelledBy(tokens.peek());
        return operator != null
                && operator.form == Form.INFIX
                && !tokens.peek(1).is("=")
                && (tokens.inFormula() || tokens.peek().is(operator.word()));
    }

    Syntax prefix() {
        Token word = tokens.next();
        Temporal operator = operator(word);
        if (operator.form == Form.STEP) {
            if (tokens.peek().is("[")) {
                throw new InputException(
                        tokens.place(),
                        word.text() + " takes no bounds. For a delay, write once[2:2] or eventually[2:2].");
            }
            Syntax body = tokens.peek().is("(") ? parser.operand() : parser.expression(Parser.COMPARISON);
            return parser.call(operator.operator(), word, body);
        }
        Syntax[] bounds = bounds(word);
        Token first = tokens.peek();
        boolean opens = first.is("(") || first.is("not") || first.is("!") || atPrefix();
        Syntax body = parser.expression(Parser.COMPARISON);
        Syntax whole = parser.call(operator.operator(), word, body, bounds[0], bounds[1]);
        if ((operator == Temporal.ALWAYS || operator == Temporal.EVENTUALLY)
                && !(opens && tokens.since(word).endsWith(")"))) {
            requireClearReach(word, whole, body);
        }
        return whole;
    }

    Syntax infix(Token first, Syntax left) {
        Token word = tokens.next();
        Temporal operator = operator(word);
        Syntax[] bounds = bounds(word);
        Syntax right = parser.expression(Parser.COMPARISON);
        if (atInfix()) {
            throw new InputException(
                    tokens.place(),
                    "Tools differ on how \"a " + word.text() + " b "
                            + tokens.peek().text() + " c\" groups. Put brackets round one of the two.");
        }
        return parser.call(operator.operator(), first, left, right, bounds[0], bounds[1]);
    }

    /** To RTAMT, {@code always p implies q} asks for q only at the start, which is hardly ever what was meant. */
    private void requireClearReach(Token word, Syntax whole, Syntax body) {
        String next = tokens.peek().kind() == Kind.TICKED ? "" : Parser.spelling(tokens.peek());
        Temporal following = Temporal.spelledBy(tokens.peek(1));
        boolean inParallel = following != null
                && following.form == Form.WINDOW
                && !tokens.peek(2).is(")")
                && (startsOperand(tokens.peek(2)) || tokens.peek(2).is("["));
        if (next.equals("implies") || (Set.of("and", "or", "iff", "xor").contains(next) && !inParallel)) {
            String head = whole.text()
                    .substring(
                            0,
                            Math.max(
                                    whole.text().lastIndexOf(body.text()),
                                    word.text().length()))
                    .strip();
            throw new InputException(
                    tokens.place(),
                    "It is not clear how far \"" + word.text() + "\" reaches. Write " + head + "(" + body.text() + " "
                            + next + " ...) or " + head + "(" + body.text() + ") " + next + " ...");
        }
    }

    private Temporal operator(Token word) {
        if (!tokens.inFormula()) {
            throw new InputException(
                    tokens.place(word),
                    "\"" + word.text() + "\" is a temporal operator, but this expression is about one instant."
                            + " Such operators belong in: the formula \"...\" holds.");
        }
        return Objects.requireNonNull(Temporal.spelledBy(word));
    }

    /** A unit on the upper bound alone serves for both, as in RTAMT. */
    private Syntax[] bounds(Token word) {
        if (!tokens.accept("[")) {
            return new Syntax[] {
                scaled(literal(0, word), BigDecimal.ONE, word),
                scaled(literal(Double.POSITIVE_INFINITY, word), BigDecimal.ONE, word)
            };
        }
        Token lower = tokens.peek();
        Syntax from = parser.expression(Parser.COMPARISON + 1);
        BigDecimal fromUnit = unit();
        if (!tokens.accept(":") && !tokens.accept(",")) {
            throw tokens.expected("\":\" and an upper bound, as in [0:5]");
        }
        Token upper = tokens.peek();
        boolean endless = upper.kind() == Kind.WORD && ENDLESS.contains(upper.text());
        Syntax to =
                endless ? literal(Double.POSITIVE_INFINITY, tokens.next()) : parser.expression(Parser.COMPARISON + 1);
        BigDecimal toUnit = unit();
        if (toUnit == null && !endless && fromUnit != null && fromUnit.compareTo(BigDecimal.ONE) != 0) {
            throw new InputException(tokens.place(upper), "The lower bound has a unit, so give this one a unit too.");
        }
        if (!(endless && tokens.accept(")"))) {
            tokens.expect("]");
        }
        BigDecimal shared = toUnit == null ? BigDecimal.ONE : toUnit;
        return new Syntax[] {scaled(from, fromUnit == null ? shared : fromUnit, lower), scaled(to, shared, upper)};
    }

    private @Nullable BigDecimal unit() {
        if (tokens.peek().kind() != Kind.WORD) {
            return null;
        }
        Token word = tokens.next();
        return Span.unit(word.text())
                .orElseThrow(() -> new InputException(
                        tokens.place(word),
                        "\"" + word.text() + "\" is not a unit of time. Write ns, us, ms, s, min or h."));
    }

    private Syntax scaled(Syntax amount, BigDecimal unit, Token at) {
        return parser.measured(
                new Syntax.Call("*", List.of(amount, literal(unit.doubleValue(), at)), amount.place(), amount.text()));
    }

    private Syntax literal(double value, Token at) {
        return new Syntax.Literal(value, tokens.place(at), at.text());
    }

    private boolean isInfix(int ahead) {
        Temporal operator = Temporal.spelledBy(tokens.peek(ahead));
        Token after = tokens.peek(ahead + 1);
        return operator != null && operator.form == Form.INFIX && (after.is("[") || startsOperand(after));
    }

    private static boolean startsOperand(Token token) {
        return switch (token.kind()) {
            case NUMBER, TICKED, QUOTED -> true;
            case WORD -> !Parser.RESERVED.contains(token.text());
            case SIGN -> token.is("(") || token.is("!");
            case END -> false;
        };
    }
}
