package dev.sluice.source.log;

import dev.sluice.text.InputException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one column writes its numbers: with a decimal point or comma, and perhaps with thousands set apart. Its own cells
 * decide, then those of the other columns. Where nothing decides, 1,234 is refused.
 */
final class Notation {
    private static final Pattern WITH_POINT = grammar("\\.", ",");
    private static final Pattern WITH_COMMA = grammar(",", "\\.");
    private static final char UNDECIDED = 0;

    private final Decimal decimal = new Decimal();
    private boolean pointIsDoubtful;
    private boolean commaIsDoubtful;
    private @Nullable Consumer<String> guessed;
    private char mark;

    private Notation(char mark, boolean pointIsDoubtful) {
        this.mark = mark;
        this.pointIsDoubtful = pointIsDoubtful;
        this.commaIsDoubtful = !pointIsDoubtful;
    }

    /** Makes the notation of any column of the table. */
    static IntFunction<Notation> in(Table table, LogLayout layout, char markOfFile, Remarks remarks) {
        boolean open = layout.decimalMark() == null && table.separator() != Separator.JSON;
        boolean commas = open
                && IntStream.range(0, table.width())
                        .anyMatch(i -> markIn(table.rows().stream()
                                        .map(row -> row.get(i))
                                        .filter(cell -> cell.contains(",")))
                                == ',');
        boolean doubtful = commas || (open && table.separator() == Separator.SEMICOLON);
        return column -> {
            List<String> cells = table.cells(column);
            Notation notation = of(cells, layout, markOfFile);
            if (doubtful && markIn(cells.stream()) == UNDECIDED) {
                notation.doubt(commas, table.describe(column), remarks);
            }
            return notation;
        };
    }

    private static Notation of(List<String> cells, LogLayout layout, char markOfFile) {
        if (layout.decimalMark() != null) {
            return new Notation(layout.decimalMark(), false);
        }
        char own = markIn(cells.stream());
        if (own != UNDECIDED || markOfFile == '.') {
            return new Notation(own == UNDECIDED ? '.' : own, false);
        }
        return new Notation(UNDECIDED, markOfFile == ',' || suggestThousands(cells));
    }

    /** Has 1.250 refused beside a column with decimal commas, and otherwise noted. */
    private void doubt(boolean commasElsewhere, String column, Remarks remarks) {
        commaIsDoubtful |= mark == '.';
        pointIsDoubtful |= commasElsewhere;
        mark = UNDECIDED;
        guessed = cell -> {
            if (cell.contains(".")) {
                remarks.guess(Words.quoted(cell) + " in " + column + " is read with a decimal point. If the point sets"
                        + " thousands apart, add the step: the decimal mark is a comma");
            }
        };
    }

    /** No writer of decimals pads 1.250 with a zero and leaves 950 without any. */
    private static boolean suggestThousands(List<String> cells) {
        return cells.stream().anyMatch(cell -> cell.length() == 3 && cell.matches("[1-9]\\d\\d"))
                && cells.stream().anyMatch(cell -> cell.endsWith("0") && cell.contains("."));
    }

    /** The decimal mark that most of these cells prove, or zero. */
    static char markIn(Stream<String> cells) {
        int votes = cells.map(Notation::tidy)
                .filter(cell -> cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0)
                .mapToInt(cell -> (WITH_POINT.matcher(cell).matches() ? 2 : 0)
                        - (WITH_COMMA.matcher(cell).matches() ? 2 : 0))
                .sum();
        return votes > 0 ? '.' : votes < 0 ? ',' : UNDECIDED;
    }

    static boolean isNumber(String cell) {
        String text = tidy(cell);
        return WITH_POINT.matcher(text).matches() || WITH_COMMA.matcher(text).matches();
    }

    private static Pattern grammar(String mark, String thousands) {
        return Pattern.compile("[-+]?(?=" + mark + "?\\d)([1-9]\\d{0,2}([ '\u2019" + thousands + "]\\d{3}){1,6}|\\d*+)("
                + mark + "\\d*+)?([eE][-+]?\\d{1,3})?");
    }

    /** Turns a typeset minus and full-width digits into plain ones. */
    static String tidy(String cell) {
        char[] plain = cell.replace('\u2212', '-').toCharArray();
        for (int i = 0; i < plain.length; i++) {
            if (plain[i] >= '\uff0b' && plain[i] <= '\uff19') {
                plain[i] = (char) (plain[i] - '\uff10' + '0');
            }
        }
        return new String(plain);
    }

    /** The number that was last read. */
    Decimal decimal() {
        return decimal;
    }

    /**
     * Reads a cell into {@link #decimal}, or answers false if it is no number.
     *
     * @throws InputException if it has two readings
     */
    boolean read(Cells cells, int cell, Lines lines) {
        // No byte equals the mark while it is undecided, so only whole numbers take the quick way.
        return decimal.read(cells.bytes(), cells.from(cell), cells.to(cell), mark == UNDECIDED ? 256 : mark)
                || readUnusual(tidy(cells.text(cell)), lines);
    }

    private boolean readUnusual(String text, Lines lines) {
        if (mark == UNDECIDED && isNumber(text) && (text.contains(".") || text.contains(","))) {
            mark = decide(text, lines);
        }
        if (!(mark == ',' ? WITH_COMMA : WITH_POINT).matcher(text).matches()) {
            return false;
        }
        byte[] bare =
                text.replaceAll(mark == ',' ? "[ '\u2019.]" : "[ '\u2019,]", "").getBytes(StandardCharsets.US_ASCII);
        return decimal.read(bare, 0, bare.length, mark == ',' ? ',' : '.');
    }

    private char decide(String text, Lines lines) {
        char proven = markIn(Stream.of(text));
        if (proven != UNDECIDED) {
            return proven;
        }
        boolean comma = text.contains(",");
        if (!(comma ? commaIsDoubtful : pointIsDoubtful)) {
            if (guessed != null) {
                guessed.accept(text);
            }
            return comma ? ',' : '.';
        }
        throw new InputException(
                lines.place(),
                Words.quoted(text) + " is ambiguous: its " + (comma ? "comma" : "point")
                        + " may mark decimals or thousands. Add the step: the decimal mark is a comma"
                        + " (or: the decimal mark is a point)");
    }
}
