package dev.sluice.expression;

import dev.sluice.expression.Tokens.Kind;
import dev.sluice.expression.Tokens.Token;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The temporal operators. In a {@link Syntax.Call} the operator is the name of one of these, in lower case after an
 * {@code @}, which no function's name can have. One that takes bounds has them as its last two operands, each a product
 * of an amount and the seconds in its unit.
 */
@API(status = API.Status.INTERNAL)
public enum Temporal {
    ALWAYS("G", Form.WINDOW),
    EVENTUALLY("F", Form.WINDOW),
    HISTORICALLY("H", Form.WINDOW),
    ONCE("O", Form.WINDOW),
    UNTIL("U", Form.INFIX),
    UNLESS("W", Form.INFIX),
    SINCE("S", Form.INFIX),
    PREV("Y", Form.STEP),
    NEXT("X", Form.STEP),
    S_PREV("sY", Form.STEP),
    S_NEXT("sX", Form.STEP),
    RISE("rise", Form.STEP),
    FALL("fall", Form.STEP);

    /** A step takes no bounds. */
    enum Form {
        WINDOW,
        INFIX,
        STEP
    }

    private static final Map<String, Temporal> SPELLED = new HashMap<>();

    static {
        for (Temporal operator : values()) {
            SPELLED.put(operator.word(), operator);
            SPELLED.put(operator.alias, operator);
        }
    }

    private final String alias;
    final Form form;

    Temporal(String alias, Form form) {
        this.alias = alias;
        this.form = form;
    }

    /** The operator at the top of an expression, if it is a temporal one. */
    public static @Nullable Temporal of(Syntax syntax) {
        return syntax instanceof Syntax.Call call && call.operator().startsWith("@")
                ? SPELLED.get(call.operator().substring(1))
                : null;
    }

    /** The operator that a token spells, although it may be meant as a name. */
    static @Nullable Temporal spelledBy(Token token) {
        return token.kind() == Kind.WORD ? SPELLED.get(token.text()) : null;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    String operator() {
        return "@" + word();
    }
}
