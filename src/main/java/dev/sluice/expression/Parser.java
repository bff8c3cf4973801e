package dev.sluice.expression;

import dev.sluice.expression.Tokens.Kind;
import dev.sluice.expression.Tokens.Token;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Precedence climbing. From loosest to tightest: {@code if}, {@code iff} and {@code xor}, {@code implies}, {@code or},
 * {@code and}, {@code until} and its like, {@code not} and the other prefixes, comparisons, {@code + -}, {@code * /}, a leading minus, {@code ^}.
 */
final class Parser {
    static final int DEEPEST = 200;
    static final int COMPARISON = 6;

    private static final int IMPLICATION = 2;
    private static final int UNTIL = 5;
    private static final int POWER = 9;
    private static final Map<String, Integer> BINDING = new HashMap<>();
    private static final Map<String, String> USUAL_SPELLING = Map.of(
            "is", "==", "!==", "!=", "&&", "and", "&", "and", "||", "or", "|", "or", "->", "implies", "<->", "iff",
            "**", "^", "!", "not");
    static final Set<String> RESERVED = Set.of("and", "or", "implies", "iff", "xor", "is", "then", "else", "goto");

    static {
        String[] levels = {"", "iff xor", "implies", "or", "and", "", "< <= > >= == !=", "+ -", "* /", "^"};
        for (int level = 0; level < levels.length; level++) {
            for (String operator : levels[level].split(" ", -1)) {
                BINDING.put(operator, operator.isEmpty() ? 0 : level);
            }
        }
    }

    private final Tokens tokens;
    private final IdentityHashMap<Syntax, Extent> extents = new IdentityHashMap<>();
    private final TemporalParser temporal;
    private int depth;

    /** The size counts a part each time that it is used, as the middle of {@code a < b < c} is twice. */
    private record Extent(int height, long size) {
        static final Extent LEAF = new Extent(0, 1);
    }

    Parser(Tokens tokens) {
        this.tokens = tokens;
        this.temporal = new TemporalParser(this, tokens);
    }

    Syntax expression() {
        return expression(1);
    }

    Syntax expression(int loosest) {
        int outer = depth;
        descend();
        Token first = tokens.peek();
        Syntax left = operand();
        while (binding() >= loosest) {
            descend();
            left = binding() == COMPARISON ? comparisons(first, left) : binary(first, left);
        }
        depth = outer;
        return left;
    }

    private Syntax binary(Token first, Syntax left) {
        int binding = binding();
        if (binding == UNTIL) {
            return temporal.infix(first, left);
        }
        String operator = spelling(tokens.next());
        if (binding == IMPLICATION && tokens.inFormula()) {
            Syntax response = expression(binding + 1);
            if (binding() == IMPLICATION) {
                throw new InputException(
                        tokens.place(),
                        "Tools differ on how \"a implies b implies c\" groups. Put brackets round one of the two.");
            }
            return call(operator, first, left, response);
        }
        boolean groupsRight = binding == POWER || binding == IMPLICATION;
        return call(operator, first, left, expression(groupsRight ? binding : binding + 1));
    }

    /** A chain such as {@code 0 <= x < 3} means each of its comparisons. */
    private Syntax comparisons(Token first, Syntax start) {
        Syntax left = start;
        Syntax all = null;
        do {
            descend();
            Token sign = tokens.next();
            String operator = sign.is("is") && tokens.accept("not") ? "!=" : spelling(sign);
            if (all != null && (operator.equals("==") || operator.equals("!="))) {
                throw new InputException(tokens.place(sign), "Put brackets round the comparison that comes first.");
            }
            Syntax right = expression(COMPARISON + 1);
            String text = all == null ? tokens.since(first) : left.text() + " " + operator + " " + right.text();
            Syntax link = measured(new Syntax.Call(operator, List.of(left, right), left.place(), text));
            all = all == null ? link : call("and", first, all, link);
            left = right;
        } while (binding() == COMPARISON);
        return all;
    }

    Syntax operand() {
        Token token = tokens.peek();
        if (tokens.accept("(")) {
            Syntax inner = expression();
            tokens.expect(")");
            return inner;
        }
        if (tokens.accept("-")) {
            return call("-", token, expression(POWER));
        }
        if (tokens.accept("+")) {
            return expression(POWER);
        }
        if (tokens.accept("not") || tokens.accept("!")) {
            return call("not", token, expression(COMPARISON));
        }
        if (tokens.accept("if")) {
            Syntax condition = expression();
            tokens.expect("then");
            Syntax chosen = expression();
            tokens.expect("else");
            return call("if", token, condition, chosen, expression());
        }
        return temporal.atPrefix() ? temporal.prefix() : atom();
    }

    private Syntax atom() {
        Token token = tokens.peek();
        Place place = tokens.place();
        Kind kind = token.kind();
        if (kind == Kind.SIGN || kind == Kind.END || (kind == Kind.WORD && RESERVED.contains(token.text()))) {
            throw tokens.expected("a number, a name or \"(\"");
        }
        tokens.next();
        if (kind == Kind.NUMBER) {
            return new Syntax.Literal(Numbers.parse(token.text(), place), place, token.text());
        }
        if (kind == Kind.QUOTED) {
            return new Syntax.Quoted(token.text(), place, tokens.since(token));
        }
        if (kind == Kind.TICKED || !tokens.accept("(")) {
            return new Syntax.Name(token.text(), place, tokens.since(token));
        }
        List<Syntax> arguments = new ArrayList<>();
        do {
            arguments.add(expression());
        } while (tokens.accept(","));
        tokens.expect(")");
        if (token.is("log") && arguments.size() == 2 && tokens.inFormula()) {
            return call("/", token, call("ln", token, arguments.get(0)), call("ln", token, arguments.get(1)));
        }
        return call(token.text(), token, arguments.toArray(Syntax[]::new));
    }

    Syntax call(String operator, Token first, Syntax... operands) {
        return measured(new Syntax.Call(operator, List.of(operands), tokens.place(first), tokens.since(first)));
    }

    /** Brackets let a tree grow deeper than the parser ever was, so whatever walks it later is protected here. */
    Syntax measured(Syntax.Call call) {
        int height = 0;
        long size = 1;
        for (Syntax operand : call.operands()) {
            Extent extent = extents.getOrDefault(operand, Extent.LEAF);
            height = Math.max(height, extent.height() + 1);
            size += extent.size();
        }
        if (height > DEEPEST) {
            throw tooDeep();
        }
        if (size > Binder.LARGEST) {
            throw new InputException(
                    call.place(), "This expression is too large. The limit is " + Binder.LARGEST + " operations.");
        }
        extents.put(call, new Extent(height, size));
        return call;
    }

    private int binding() {
        if (temporal.atInfix()) {
            return UNTIL;
        }
        Token token = tokens.peek();
        return token.kind() == Kind.WORD || token.kind() == Kind.SIGN ? BINDING.getOrDefault(spelling(token), 0) : 0;
    }

    static String spelling(Token token) {
        return USUAL_SPELLING.getOrDefault(token.text(), token.text());
    }

    private void descend() {
        if (++depth > DEEPEST) {
            throw tooDeep();
        }
    }

    private InputException tooDeep() {
        return new InputException(
                tokens.place(),
                "This expression nests or chains more than " + DEEPEST + " operators. Name some of its parts.");
    }
}
