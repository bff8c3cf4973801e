package dev.sluice.scenario.gherkin;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.apiguardian.api.API;

/** Tells a step's own words from what stands in quotes, backticks or brackets. */
@API(status = API.Status.INTERNAL)
public final class Quotes {
    private static final String DOUBLE = "\"\u201c\u201d\u201e\u00ab\u00bb";
    private static final String SINGLE = "'\u2018\u2019\u201a";

    private Quotes() {}

    /**
     * The same text twice, each of the original's length.
     *
     * @param plain with typographic quotation marks made plain, but what they enclose untouched
     * @param masked with all that is enclosed blanked out too, so that no phrase finds its words or commas there
     */
    public record Scanned(String plain, String masked) {}

    public static Scanned scan(String text) {
        char[] plain = text.toCharArray();
        char[] masked = text.toCharArray();
        Deque<Integer> brackets = new ArrayDeque<>();
        int at = 0;
        while (at < plain.length) {
            char c = plain[at];
            int end = closer(text, at);
            if (end > at) {
                char mark = c == '`' ? c : DOUBLE.indexOf(c) >= 0 ? '"' : '\'';
                Arrays.fill(masked, at, end, '_');
                plain[at] = mark;
                plain[end] = mark;
                masked[at] = mark;
                masked[end] = mark;
                at = end;
            } else if (c == '(' || c == '[') {
                brackets.push(at);
            } else if ((c == ')' || c == ']') && !brackets.isEmpty()) {
                Arrays.fill(masked, brackets.pop() + 1, at, '_');
            }
            at++;
        }
        return new Scanned(new String(plain), new String(masked));
    }

    /** Where the quotation that opens here ends, or -1. A plain mark is closed by its like, if there is one. */
    private static int closer(String text, int at) {
        char c = text.charAt(at);
        if (c == '`') {
            return text.indexOf('`', at + 1);
        }
        String family = DOUBLE.indexOf(c) >= 0 ? DOUBLE : SINGLE.indexOf(c) >= 0 ? SINGLE : "";
        if (family.isEmpty() || (family.equals(SINGLE) && isInWord(text, at - 1))) {
            return -1;
        }
        int alike = next(text, at, c < 0x80 ? family.substring(0, 1) : family.substring(1));
        return alike >= 0 ? alike : next(text, at, family);
    }

    private static int next(String text, int after, String marks) {
        int escaped = -1;
        for (int i = after + 1; i < text.length(); i++) {
            char c = text.charAt(i);
            if (marks.indexOf(c) >= 0 && !(SINGLE.indexOf(c) >= 0 && isInWord(text, i + 1))) {
                if (text.charAt(i - 1) != '\\') {
                    return i;
                }
                escaped = i;
            }
        }
        return escaped;
    }

    private static boolean isInWord(String text, int at) {
        return at >= 0 && at < text.length() && Character.isLetterOrDigit(text.charAt(at));
    }
}
