package dev.sluice.source.log;

import dev.sluice.text.NoValue;
import dev.sluice.text.Span;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the words in headers and cells mean. */
final class Words {
    private static final Pattern TRUE = any("true|wahr|vrai|verdadero|vero");
    private static final Pattern FALSE = any("false|falsch|faux|falso");
    /** A spreadsheet's error values are cells, and so is its ##### for a column that is too narrow. */
    private static final Pattern COMMENT = any("#(?!n/?a\\b|nv\\b|[a-z/0]++[!?]|#{2,}+[,;\\t|].*\\d).*");

    private static final Pattern SUMMARY =
            any("(totals?|sum|summe|mean|average|avg|mittelwert|min(imum)?|max(imum)?):?");
    private static final Pattern BRACKETED = Pattern.compile("(.*?) ?[\\[(]([^\\[(]*)[\\])]");
    private static final Pattern TIME = any("time|time_?stamp|stamp|ts|date_?time|elapsed|elapsed_?time|uptime|epoch"
            + "|unix_?time|utc|zeit|uhrzeit|zeitstempel|temps|heure|tiempo|hora|tempo|tijd|tid|czas");
    private static final Pattern DATE = any(".*(date|datum|fecha).*");
    private static final Pattern UNIT = any("[\\[(].*[\\])]|-|%|[\u00b0\u00ba].?|deg.*|.+/.+|volts?|amps?|met(er|re)s?"
            + "|[kmc\u00b5u]?(m|v|a|w|wh|g|n|nm|pa|bar|hz|l|j)|k|c|rad|rpm|psi|ppm|bool|rn|ts|(hh:)?mm:ss|utc");

    private Words() {}

    private static Pattern any(String words) {
        return Pattern.compile(words, Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    }

    static boolean isMissing(String cell) {
        return NoValue.isSpelledBy(cell);
    }

    /** Whether a row that starts so sums up the others. */
    static boolean isSummary(String cell) {
        return SUMMARY.matcher(cell).matches();
    }

    static boolean isComment(String line) {
        return COMMENT.matcher(line).matches();
    }

    /** 1 or 0 for the words that spreadsheets write for a truth, and NaN for any other. */
    static double truth(String cell) {
        if (TRUE.matcher(cell).matches()) {
            return 1;
        }
        return FALSE.matcher(cell).matches() ? 0 : Double.NaN;
    }

    static boolean isUnit(String cell) {
        return UNIT.matcher(cell).matches() || Span.unit(cell).isPresent();
    }

    /** The header as an expression can name it: "Level [m]" is level, "Flow rate" is flow_rate and "q[0]" is q_0. */
    static String plainName(String header) {
        Matcher parts = BRACKETED.matcher(header);
        String bare = parts.matches() && !parts.group(2).matches("\\d+") ? parts.group(1) : header;
        return Normalizer.normalize(bare, Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", "_")
                .replaceAll("^_|_$", "");
    }

    /** What stands in brackets at the end, or nothing. */
    static String bracketed(String header) {
        Matcher parts = BRACKETED.matcher(header);
        return parts.matches() ? parts.group(2).strip() : "";
    }

    /** The seconds in the unit of time that a header gives, as in "Time (ms)", "t/s", "time_us" or "timeMillis". */
    static Optional<BigDecimal> timeUnit(String header) {
        List<String> words = words(header.replaceAll("[\\[(\\])]", " "));
        return words.stream()
                .map(word -> switch (word) {
                    case "millis", "millitm", "millisec", "msecs", "millisekunden" -> "ms";
                    case "micros", "microsec", "usec", "usecs" -> "us";
                    case "nanos", "nanosec", "nsec", "nsecs" -> "ns";
                    case "sek", "sekunden", "secondes", "segundos" -> "s";
                    case "minuten" -> "min";
                    default -> word;
                })
                .flatMap(word -> Span.unit(word).stream())
                .reduce((earlier, later) -> later);
    }

    /** The header's words but for units of time: "stamp" for "stamp.nsec", and nothing for "ms". */
    static String withoutUnit(String header) {
        return words(header).stream()
                .filter(word -> !word.equals("in") && timeUnit(word).isEmpty())
                .collect(Collectors.joining("_"));
    }

    /** How surely a header names the time: 3 for "time_ms", 2 for "t" or "seconds", 1 for "time_exp", or 0. */
    static int timeliness(String header) {
        List<String> words = words(header);
        String name = withoutUnit(header);
        if (TIME.matcher(name).matches() && !name.equals("ts")) {
            return 3;
        }
        boolean unitAlone = name.isEmpty() && words.size() == 1 && words.get(0).length() > 1;
        if (name.equals("t") || unitAlone) {
            return 2;
        }
        return words.stream().anyMatch(word -> TIME.matcher(word).matches()) || namesDate(header) ? 1 : 0;
    }

    static boolean namesDate(String header) {
        return DATE.matcher(header).matches();
    }

    private static List<String> words(String header) {
        String name = plainName(header.replaceAll("(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll})|(?<=\\p{Ll}{2})(?=\\p{Lu}{2})", " "));
        return Stream.of(name.split("_")).filter(word -> !word.isEmpty()).toList();
    }

    /** A cell as a message quotes it. */
    static String quoted(String cell) {
        String shown = cell.length() > 60 ? cell.substring(0, 60) + "..." : cell;
        return "\"" + shown.replaceAll("\\p{Cntrl}", "?") + "\"";
    }
}
