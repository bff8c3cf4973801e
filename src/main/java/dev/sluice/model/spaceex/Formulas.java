package dev.sluice.model.spaceex;

import dev.sluice.expression.Syntax;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** SpaceEx's formulas as {@link Syntax}: reads them, takes them apart and builds new ones. */
final class Formulas {
    /** A letter that looks like an apostrophe, so that a primed variable is read as one name. */
    static final String PRIME = "\u02b9";

    private static final Map<String, String> MIRRORED =
            Map.of("==", "==", "<=", ">=", "<", ">=", ">=", "<=", ">", "<=");

    /** A comparison seen from a name on one of its sides. The relation is {@code ==}, {@code <=} or {@code >=}. */
    record Bound(String name, String relation, Syntax value, Syntax whole) {}

    private Formulas() {}

    /** The parts of a conjunction, each on its own line of the file. An empty text and {@code true} have none. */
    static List<Syntax> read(String source, Place start) {
        String text = source.replaceAll("(?m)(//|#).*$", "");
        List<Syntax> parts = new ArrayList<>();
        boolean splits = !text.contains("|");
        int depth = 0;
        int from = 0;
        int line = start.line();
        for (int at = 0; at <= text.length(); at++) {
            char next = at < text.length() ? text.charAt(at) : '&';
            depth += next == '(' ? 1 : next == ')' ? -1 : 0;
            if (at == text.length() || (next == '&' && depth == 0 && splits)) {
                String part = text.substring(from, at);
                if (!part.isBlank()) {
                    int first = line + breaks(part) - breaks(part.stripLeading());
                    flatten(parse(part.strip(), start.file(), first), parts);
                }
                line += breaks(part);
                from = at + 1;
            }
        }
        return parts;
    }

    private static int breaks(String text) {
        return (int) text.chars().filter(c -> c == '\n').count();
    }

    private static Syntax parse(String part, String file, int line) {
        String usual = part.replace(":=", "==")
                .replaceAll("(?<![<>=!])=(?!=)", "==")
                .replaceAll("[ \t]*'", PRIME)
                .replaceAll("\\bloc\\s*\\(\\s*\\)", "loc(_)");
        return Syntax.parse(
                usual,
                new Place(file, line, 1, usual.lines().findFirst().orElse("").replace(PRIME, "'")));
    }

    private static void flatten(Syntax syntax, List<Syntax> into) {
        if (syntax instanceof Syntax.Call call && call.operator().equals("and")) {
            call.operands().forEach(operand -> flatten(operand, into));
        } else if (!syntax.text().equals("true")) {
            into.add(syntax);
        }
    }

    /** The ways to read a comparison as a bound on a name that stands alone on one side: the left one first. */
    static List<Bound> bounds(Syntax syntax) {
        List<Bound> found = new ArrayList<>();
        if (syntax instanceof Syntax.Call call) {
            String mirrored = MIRRORED.get(call.operator());
            for (int side = 0; mirrored != null && side < 2; side++) {
                Syntax other = call.operands().get(1 - side);
                if (call.operands().get(side) instanceof Syntax.Name name
                        && other.names().noneMatch(name.name()::equals)) {
                    String relation = side == 0 ? MIRRORED.getOrDefault(mirrored, "") : mirrored;
                    found.add(new Bound(name.name(), relation, other, syntax));
                }
            }
        }
        return found;
    }

    static Syntax substitute(Syntax syntax, Function<Syntax.Name, Syntax> meaning) {
        if (syntax instanceof Syntax.Call call) {
            List<Syntax> operands = call.operands().stream()
                    .map(each -> substitute(each, meaning))
                    .toList();
            return new Syntax.Call(call.operator(), operands, call.place(), call.text());
        }
        return syntax instanceof Syntax.Name name ? meaning.apply(name) : syntax;
    }

    /** A text that two formulas share only if they say the same. */
    static String shape(Syntax syntax) {
        if (syntax instanceof Syntax.Call call) {
            return call.operands().stream()
                    .map(Formulas::shape)
                    .collect(Collectors.joining(",", call.operator() + "(", ")"));
        }
        if (syntax instanceof Syntax.Literal literal) {
            return Double.toString(literal.value());
        }
        return syntax instanceof Syntax.Name name ? name.name() : syntax.text();
    }

    static Syntax name(String name, Place place) {
        return new Syntax.Name(name, place, name);
    }

    static Syntax number(double value, Place place) {
        return new Syntax.Literal(value, place, Double.toString(value));
    }

    static Syntax call(String operator, Syntax left, Syntax right) {
        return new Syntax.Call(
                operator, List.of(left, right), left.place(), left.text() + " " + operator + " " + right.text());
    }

    static Syntax is(String signal, String value, Place place) {
        return call("==", name(signal, place), new Syntax.Quoted(value, place, value));
    }

    static Syntax all(List<Syntax> parts, Place place) {
        return parts.isEmpty() ? name("true", place) : join("and", parts);
    }

    /** A balanced tree, so that many parts do not nest deeply. */
    static Syntax join(String operator, List<Syntax> parts) {
        int half = parts.size() / 2;
        return half == 0
                ? parts.get(0)
                : call(
                        operator,
                        join(operator, parts.subList(0, half)),
                        join(operator, parts.subList(half, parts.size())));
    }

    /** The value whose case holds, given that exactly one does. */
    static Syntax select(List<Syntax> cases, List<Syntax> values) {
        if (values.stream().map(Formulas::shape).distinct().count() == 1) {
            return values.get(0);
        }
        int size = values.size();
        int half = size / 2;
        List<Syntax> operands = List.of(
                join("or", cases.subList(0, half)),
                select(cases.subList(0, half), values.subList(0, half)),
                select(cases.subList(half, size), values.subList(half, size)));
        return new Syntax.Call(
                "if", operands, values.get(0).place(), values.get(0).text());
    }

    static InputException unsupported(Place place, String what, String instead) {
        return new InputException(place, "Not supported: " + what + ". " + instead);
    }
}
