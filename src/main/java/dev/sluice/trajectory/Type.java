package dev.sluice.trajectory;

import dev.sluice.text.Numbers;
import java.util.LinkedHashSet;
import java.util.List;
import org.apiguardian.api.API;

/**
 * What a signal holds. Every value is stored as a double: a truth as 1 or 0, a name as its {@link NamedValue#code},
 * and a missing value of any type as NaN.
 *
 * @param names for {@link Kind#NAME}, the values that are known to occur
 * @param closed whether no other names can occur; a model's are closed and a log's are not
 */
@API(status = API.Status.INTERNAL)
public record Type(Kind kind, List<String> names, boolean closed) {
    public static final Type NUMBER = new Type(Kind.NUMBER, List.of(), true);
    public static final Type TRUTH = new Type(Kind.TRUTH, List.of(), true);

    public enum Kind {
        NUMBER,
        TRUTH,
        NAME
    }

    public Type {
        names = List.copyOf(new LinkedHashSet<>(names));
        names.forEach(NamedValue::code);
    }

    public static Type oneOf(List<String> names) {
        return new Type(Kind.NAME, names, true);
    }

    public static Type anyName(List<String> seen) {
        return new Type(Kind.NAME, seen, false);
    }

    public boolean isName() {
        return kind == Kind.NAME;
    }

    /** A stored value as users see it: a Double, a Boolean or a String. A missing value is the Double NaN. */
    public Object decode(double value) {
        if (kind == Kind.NUMBER || Double.isNaN(value)) {
            return value;
        }
        return kind == Kind.TRUTH ? (Object) (value != 0) : NamedValue.name(value);
    }

    /** A stored value as messages show it. */
    public String show(double value) {
        if (Double.isNaN(value)) {
            return "missing";
        }
        return kind == Kind.NUMBER ? Numbers.show(value) : decode(value).toString();
    }

    /** The type as messages describe it, such as "one of shut, open". */
    @Override
    public String toString() {
        return switch (kind) {
            case NUMBER -> "a number";
            case TRUTH -> "true or false";
            case NAME ->
                names.isEmpty()
                        ? "a named value"
                        : (closed ? "one of " : "a named value such as ") + String.join(", ", names);
        };
    }
}
