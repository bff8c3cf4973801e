package dev.sluice.source.log;

import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Type;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns the cells of one column into values. Its first cells decide its type. */
final class Column {
    private static final int MOST_NAMES = 1000;
    private static final int REMEMBERED = 256;
    private static final Set<String> SWITCH_WORDS = Set.of("on", "off", "yes", "no");

    private final int index;
    private final Type type;
    private final boolean numeric;
    private final Notation notation;
    private final Remarks remarks;
    private final Map<String, String> usualSpellings = new HashMap<>();
    private final int fixedDecimals;
    private double[] codes = {};
    private boolean holds;
    private double held = Double.NaN;
    private long codedLine;
    private long firstCodedLine;
    private long coded;
    private final Set<String> names = new LinkedHashSet<>();
    private final byte[][] spellings = new byte[REMEMBERED][];
    private final double[] meanings = new double[REMEMBERED];

    Column(int index, List<String> first, Notation notation, Remarks remarks) {
        this.remarks = remarks;
        this.index = index;
        this.notation = notation;
        this.type = typeOf(first);
        this.numeric = type.kind() == Type.Kind.NUMBER;
        int[] decimals = first.stream()
                .limit(Math.max(first.size() - 1, 0))
                .mapToInt(Column::decimals)
                .distinct()
                .toArray();
        boolean padded =
                first.size() > 20 || (first.size() > 3 && first.stream().anyMatch(cell -> cell.endsWith("0")));
        this.fixedDecimals = padded && decimals.length == 1 ? decimals[0] : 0;
        if (type.isName()) {
            Map<String, Long> counts = first.stream()
                    .collect(Collectors.groupingBy(Column::name, LinkedHashMap::new, Collectors.counting()));
            counts.forEach((name, count) -> usualSpellings.merge(
                    loose(name),
                    name,
                    (old, now) -> count > counts.getOrDefault(old, 0L)
                                    || (count.equals(counts.get(old)) && now.equals(loose(now)))
                            ? now
                            : old));
        }
    }

    /** Words among numbers are a logger's complaints, unless there are several kinds and hardly any numbers. */
    private static Type typeOf(List<String> first) {
        List<String> words = first.stream()
                .filter(cell -> !Notation.isNumber(cell) && Double.isNaN(infinity(cell)))
                .toList();
        long truths =
                words.stream().filter(word -> !Double.isNaN(Words.truth(word))).count();
        if (2 * truths > words.size()
                && first.stream().filter(Notation::isNumber).allMatch(cell -> cell.matches("[01]"))) {
            return Type.TRUTH;
        }
        List<String> kinds = words.stream().map(Column::name).distinct().toList();
        int numbers = first.size() - words.size();
        return words.isEmpty() || (numbers > 0 && (kinds.size() == 1 || 4 * numbers >= words.size()))
                ? Type.NUMBER
                : Type.anyName(kinds.subList(0, Math.min(kinds.size(), 20)));
    }

    private static String name(String cell) {
        String lower = cell.toLowerCase(Locale.ROOT);
        return SWITCH_WORDS.contains(lower) ? lower : cell;
    }

    private static String loose(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\.$", "");
    }

    private static double infinity(String cell) {
        if (!cell.matches("(?i)[-+]?(inf|infinity|\u221e)")) {
            return Double.NaN;
        }
        return cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    private static int decimals(String cell) {
        int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
        return mark < 0 ? 0 : cell.length() - mark - 1;
    }

    int index() {
        return index;
    }

    Type type() {
        return type;
    }

    /** The value in this row, or NaN if it is missing or unreadable. */
    double read(Cells cells, Lines lines) {
        if (holds && cells.from(index) == cells.to(index)) {
            return held;
        }
        double value = written(cells, lines);
        for (double code : codes) {
            if (value == code) {
                codedLine = lines.number();
                firstCodedLine = coded++ == 0 ? codedLine : firstCodedLine;
                value = Double.NaN;
            }
        }
        held = value;
        return value;
    }

    /** Makes an empty cell repeat the value before it. */
    void hold() {
        holds = true;
    }

    /** After a row that could not be read, nobody knows what an empty cell repeats. */
    void forget() {
        held = Double.NaN;
    }

    void treatAsMissing(double code) {
        codes = Arrays.copyOf(codes, codes.length + 1);
        codes[codes.length - 1] = code;
    }

    /** Whether the cell on this line, just read, was a code for a missing value. */
    boolean wasCoded(long line) {
        return line == codedLine;
    }

    void reportCodes(String described) {
        if (coded > 0) {
            remarks.note("A code for a missing value is in " + described
                    + (coded == 1 ? " on line " : " on " + coded + " rows, from line ") + firstCodedLine + ".");
        }
    }

    private double written(Cells cells, Lines lines) {
        if (!numeric) {
            return word(cells);
        }
        if (!notation.read(cells, index, lines)) {
            return infinity(cells.text(index));
        }
        double value = notation.decimal().value();
        return Double.isInfinite(value) ? Double.NaN : value;
    }

    private double word(Cells cells) {
        byte[] bytes = cells.bytes();
        int from = cells.from(index);
        int to = cells.to(index);
        int hash = 0;
        for (int at = from; at < to; at++) {
            hash = 31 * hash + bytes[at];
        }
        int slot = (hash ^ hash >>> 8) & (REMEMBERED - 1);
        byte[] known = spellings[slot];
        if (known == null || !Arrays.equals(known, 0, known.length, bytes, from, to)) {
            spellings[slot] = Arrays.copyOfRange(bytes, from, to);
            meanings[slot] = meaning(cells.text(index));
        }
        return meanings[slot];
    }

    private double meaning(String cell) {
        if (!type.isName()) {
            return cell.matches("[01]") ? Double.parseDouble(cell) : Words.truth(cell);
        }
        if (Words.isMissing(cell) || cell.chars().anyMatch(c -> c < '\t')) {
            return Double.NaN;
        }
        String name = usualSpellings.getOrDefault(loose(cell), name(cell));
        if (!name.equals(name(cell))) {
            remarks.note(Words.quoted(cell) + " in column " + (index + 1) + " is read as " + Words.quoted(name) + ".");
        }
        if (names.size() < MOST_NAMES && names.add(name)) {
            usualSpellings.putIfAbsent(loose(name), name);
        }
        return NamedValue.code(name);
    }

    /** Whether a cell at the very end of a log is the beginning of what this column usually holds. */
    boolean looksCut(String cell) {
        if (numeric) {
            return !cell.isEmpty() && (decimals(cell) < fixedDecimals || cell.endsWith(".") || cell.endsWith(","));
        }
        List<String> known =
                Stream.concat(type.names().stream(), names.stream()).toList();
        return !cell.isEmpty()
                && !names.contains(cell)
                && known.stream().anyMatch(each -> each.startsWith(cell) && !each.equals(cell));
    }
}
