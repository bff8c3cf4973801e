package dev.sluice.expression;

import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** A line cut into words, numbers and signs, with a cursor. The readers of expressions and of models share it. */
@API(status = API.Status.INTERNAL)
public final class Tokens {
    /** Longer texts are refused. */
    public static final int LONGEST = 20_000;

    private static final String WORD = "[\\p{L}_][\\p{L}\\p{N}_]*+";
    private static final Pattern TOKEN = Pattern.compile(
            "(?<NUMBER>(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)"
                    + "|(?<WORD>" + WORD + "(?:\\." + WORD + ")*+(?!\\.`))"
                    + "|(?<TICKED>(?:" + WORD + "\\.)*+`[^`]++`)"
                    + "|(?<QUOTED>\"[^\"]*+\"|(?<![\\p{L}\\p{N}_`])'[^']*+')"
                    + "|(?<SIGN><->|!==|->|:=|<=|>=|==|!=|&&|\\|\\||\\*\\*|[-+*/^<>=()\\[\\]{},:;'!&|\u2264\u2265\u2260\u2212])");
    private static final Pattern DECLARES = Pattern.compile("float|int|long|real|bool|specification");
    private static final Map<String, String> TYPESET =
            Map.of("\u2264", "<=", "\u2265", ">=", "\u2260", "!=", "\u2212", "-");

    /** A name in backticks is {@code TICKED}, and is never taken for a keyword. */
    public enum Kind {
        NUMBER,
        WORD,
        TICKED,
        QUOTED,
        SIGN,
        END
    }

    /** One token, without its quotes or backticks, and its offsets in the text. */
    public record Token(Kind kind, String text, int from, int to) {
        public boolean is(String keywordOrSign) {
            return (kind == Kind.WORD || kind == Kind.SIGN) && text.equals(keywordOrSign);
        }
    }

    private final String source;
    private final Place start;
    private final List<Token> tokens = new ArrayList<>();
    private final boolean inFormula;
    private final int[] lineStarts;
    private final String[] lines;
    private int cursor;

    /** Cuts up a text that starts at the given place. A {@code #} starts a comment, to the end of its line. */
    public Tokens(String text, Place start) {
        this(text, start, false);
    }

    private Tokens(String text, Place start, boolean inFormula) {
        this.source = text;
        this.inFormula = inFormula;
        this.start =
                start.text().isEmpty() && start.column() <= 1 ? new Place(start.file(), start.line(), 1, text) : start;
        if (text.length() > LONGEST) {
            throw new InputException(
                    start, "This is " + text.length() + " characters long. The limit is " + LONGEST + ".");
        }
        this.lines = text.split("\n", -1);
        this.lineStarts = new int[lines.length];
        for (int i = 1; i < lines.length; i++) {
            lineStarts[i] = lineStarts[i - 1] + lines[i - 1].length() + 1;
        }
        Matcher matcher = TOKEN.matcher(text).useTransparentBounds(true);
        int at = 0;
        while (at < text.length()) {
            int afterComment = afterComment(at);
            if (afterComment > at) {
                at = afterComment;
            } else if (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at))) {
                at++;
            } else if (matcher.region(at, text.length()).lookingAt()) {
                tokens.add(token(matcher));
                at = matcher.end();
            } else {
                throw new InputException(place(at), stray(text.codePointAt(at)));
            }
        }
        int end = tokens.isEmpty() ? 0 : tokens.get(tokens.size() - 1).to();
        tokens.add(new Token(Kind.END, "", end, end));
    }

    /** Cuts up a text in which temporal operators and RTAMT's comments are allowed. */
    public static Tokens ofFormula(String text, Place start) {
        return new Tokens(text, start, true);
    }

    boolean inFormula() {
        return inFormula;
    }

    /** A {@code //} in the middle of a formula's line may be meant as a division, so it is no comment. */
    private int afterComment(int at) {
        if (inFormula && source.startsWith("/*", at)) {
            int close = source.indexOf("*/", at + 2);
            if (close < 0) {
                throw new InputException(place(at), "This comment is never closed.");
            }
            return close + 2;
        }
        if (source.charAt(at) == '#' || (inFormula && source.startsWith("//", at) && !mayDivide(at))) {
            int end = at;
            while (end < source.length() && source.charAt(end) != '\n' && source.charAt(end) != '\r') {
                end++;
            }
            return end;
        }
        return at;
    }

    private boolean mayDivide(int at) {
        if (tokens.isEmpty()) {
            return false;
        }
        Token before = tokens.get(tokens.size() - 1);
        boolean declared = tokens.size() > 1
                && DECLARES.matcher(tokens.get(tokens.size() - 2).text()).matches();
        return !declared && !before.is(";") && source.lastIndexOf('\n', at) < before.to();
    }

    public Token peek() {
        return peek(0);
    }

    public Token peek(int ahead) {
        return tokens.get(Math.min(cursor + ahead, tokens.size() - 1));
    }

    public Token next() {
        Token token = peek();
        cursor = Math.min(cursor + 1, tokens.size() - 1);
        return token;
    }

    public boolean atEnd() {
        return peek().kind() == Kind.END;
    }

    /** Moves past the keyword or sign if it is next. */
    public boolean accept(String keywordOrSign) {
        boolean found = peek().is(keywordOrSign);
        if (found) {
            cursor++;
        }
        return found;
    }

    public void expect(String keywordOrSign) {
        if (!accept(keywordOrSign)) {
            throw expected("\"" + keywordOrSign + "\"");
        }
    }

    public void expectEnd() {
        if (!atEnd()) {
            throw expected("an operator or the end");
        }
    }

    /** Reads a word or a name in backticks. {@code what} says in an error what it should have named. */
    public String name(String what) {
        if (peek().kind() != Kind.WORD && peek().kind() != Kind.TICKED) {
            throw expected(what);
        }
        return next().text();
    }

    /** The place of the next token. */
    public Place place() {
        return place(peek());
    }

    public Place place(Token token) {
        return place(token.from());
    }

    private Place place(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        int line = found >= 0 ? found : -found - 2;
        if (line == 0) {
            return start.plus(offset);
        }
        int number = start.line() == 0 ? 0 : start.line() + line;
        return new Place(start.file(), number, offset - lineStarts[line] + 1, lines[line]);
    }

    /** The source text from a token up to the cursor. */
    public String since(Token first) {
        return source.substring(
                first.from(),
                Math.max(first.from(), tokens.get(Math.max(cursor - 1, 0)).to()));
    }

    /** The error for something other than {@code what} coming next. */
    public InputException expected(String what) {
        Token found = peek();
        if (found.is("=")) {
            return new InputException(place(), "Expected " + what + ", but found \"=\". To compare, write == or is.");
        }
        if (found.is(",") && cursor > 0 && digitsTouch(tokens.get(cursor - 1), peek(1))) {
            Token before = tokens.get(cursor - 1);
            Numbers.exact(source.substring(before.from(), peek(1).to()), place(before));
        }
        return new InputException(
                place(),
                "Expected " + what + ", but " + (atEnd() ? "it ends here." : "found \"" + found.text() + "\"."));
    }

    private static boolean digitsTouch(Token before, Token after) {
        return before.kind() == Kind.NUMBER && after.kind() == Kind.NUMBER && before.to() + 1 == after.from();
    }

    private static Token token(Matcher matcher) {
        Kind kind = Stream.of(Kind.values())
                .filter(k -> matcher.group(k.name()) != null)
                .findFirst()
                .orElseThrow();
        String text = matcher.group();
        String meant = switch (kind) {
            case TICKED -> text.replace("`", "");
            case QUOTED -> text.substring(1, text.length() - 1);
            default -> TYPESET.getOrDefault(text, text);
        };
        return new Token(kind, meant, matcher.start(), matcher.end());
    }

    private static String stray(int character) {
        if (character == '`' || character == '"') {
            return "This " + (char) character + " is never closed.";
        }
        return String.format(
                Locale.ROOT,
                "The character %s (U+%04X) means nothing here. Put `backticks` round a name that holds it.",
                Character.isISOControl(character) ? "here" : Character.toString(character),
                character);
    }
}
