package dev.sluice.fleet;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes each row of a table with a header as a JSON record, since the times of a fleet's table are in no one order. */
final class TableRecords {
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d++,\\d++([eE][-+]?\\d++)?");
    private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3}){1,6}(,\\d++)?");
    /** Without the space it may be a damaged row, whose key is like #7 or whose cell a spreadsheet wrote as #####. */
    private static final Pattern COMMENT = Pattern.compile("#(\\s.*)?");

    private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?(inf|infinity|\u221e)");

    private final String key;
    private final char separator;
    private final boolean decimalComma;
    private final boolean markIsStated;
    private final List<String> names;
    private final Consumer<String> notes;
    private final BitSet provenPoint = new BitSet();
    private boolean sawComma;
    private @Nullable String guessed;

    /** Refuses a header that lacks the key. */
    TableRecords(String header, String key, @Nullable Character decimalMark, Consumer<String> notes) {
        this.notes = notes;
        this.markIsStated = decimalMark != null;
        this.key = key;
        this.separator = Stream.of(',', ';', '\t', '|')
                .filter(each -> cells(header, each).contains(key))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        Place.of("--key"),
                        "The first line is neither a JSON object nor a header with the column \"" + key
                                + "\". Name the field or column that tells the devices apart."));
        this.decimalComma = decimalMark == null ? separator == ';' : decimalMark == ',';
        this.names = cells(header, separator);
    }

    /** Null for a comment or the header again. A row with too few or too many cells gives JSON that is not whole. */
    byte @Nullable [] json(String row) {
        List<String> cells = cells(row, separator);
        if (cells.equals(names)
                || (cells.size() != names.size() && COMMENT.matcher(row).matches())) {
            return null;
        }
        StringBuilder json = new StringBuilder("{");
        for (int i = 0; i < Math.min(cells.size(), names.size()); i++) {
            String cell = cells.get(i);
            json.append(i == 0 ? "\"" : ",\"");
            JsonStringEncoder.getInstance().quoteAsString(names.get(i), json);
            json.append("\":");
            boolean value = !names.get(i).equals(key);
            if (value && isInfinite(cell)) {
                json.append(cell.startsWith("-") ? "-Infinity" : "Infinity");
                continue;
            }
            json.append('"');
            JsonStringEncoder.getInstance().quoteAsString(value && decimalComma ? withPoint(cell, i) : cell, json);
            json.append('"');
        }
        return json.append(cells.size() == names.size() ? "}" : "").toString().getBytes(StandardCharsets.UTF_8);
    }

    /** Among semicolons 1.250 is noted, and is refused once the table has shown a decimal comma. */
    private String withPoint(String cell, int column) {
        boolean grouped = THOUSANDS.matcher(cell).matches();
        String plain = cell;
        if (DECIMAL_COMMA.matcher(cell).matches() || (grouped && (markIsStated || cell.contains(",")))) {
            sawComma = true;
            plain = cell.replace(".", "").replace(',', '.');
        } else if (!grouped && cell.indexOf('.') >= 0) {
            provenPoint.set(column);
        } else if (grouped && guessed == null && !provenPoint.get(column)) {
            guessed = '"' + cell + "\" in the column \"" + names.get(column) + '"';
            notes.accept(guessed + " is read with a decimal point. If the point sets thousands apart, add the step:"
                    + " the decimal mark is a comma");
        }
        if (sawComma && guessed != null) {
            throw new InputException(
                    Place.of("--from"),
                    guessed + " is ambiguous: its point may mark decimals or thousands. Add the step: the decimal mark"
                            + " is a comma (or: the decimal mark is a point)");
        }
        return plain;
    }

    private static boolean isInfinite(String cell) {
        return !cell.isEmpty()
                && !Character.isDigit(cell.charAt(cell.length() - 1))
                && INFINITY.matcher(cell).matches();
    }

    private static List<String> cells(String row, char separator) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < row.length(); i++) {
            char each = row.charAt(i);
            if (each == '"') {
                quoted = !quoted;
                cell.append(quoted && i > 0 && row.charAt(i - 1) == '"' ? "\"" : "");
            } else if (each == separator && !quoted) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
            } else if (each != '\ufeff') {
                cell.append(each);
            }
        }
        cells.add(cell.toString().strip());
        return cells;
    }
}
