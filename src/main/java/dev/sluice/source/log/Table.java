package dev.sluice.source.log;

import dev.sluice.text.InputException;
import dev.sluice.text.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The shape of a log, as its first lines show it.
 *
 * @param headers one for each column; empty where it has none
 * @param units the row of units under the headers; empty where there is none
 * @param headerLine 0 if there is no header
 * @param firstLine where the rows start
 * @param rows the first rows that have a cell for each column
 * @param trailingSeparator whether all of those end in a separator
 * @param legacy whether some of the text is not UTF-8
 * @param preamble the lines above the header
 */
record Table(
        Separator separator,
        List<String> headers,
        List<String> units,
        long headerLine,
        long firstLine,
        List<List<String>> rows,
        boolean trailingSeparator,
        boolean legacy,
        List<String> preamble) {

    int width() {
        return headers.size();
    }

    /** The first cells of a column, but for those that say that the value is missing. */
    List<String> cells(int column) {
        return rows.stream()
                .map(row -> row.get(column))
                .filter(cell -> !Words.isMissing(cell))
                .toList();
    }

    /** The column as messages and steps name it: {@code the column "Level"}, or {@code column 2}. */
    String describe(int column) {
        String header = headers.get(column);
        return header.isEmpty() ? "column " + (column + 1) : "the column " + Words.quoted(header);
    }

    /** The index of the column that a step names, by its exact header or else regardless of case, spaces and unit. */
    int find(LogLayout.Column wanted) {
        String header = wanted.header();
        if (header == null) {
            if (wanted.number() > width()) {
                throw new InputException(
                        wanted.place(), "There is no column " + wanted.number() + ": the log has " + width() + ".");
            }
            return wanted.number() - 1;
        }
        List<Integer> found = Stream.<java.util.function.IntPredicate>of(
                        i -> headers.get(i).equals(header),
                        i -> loose(headers.get(i)).equals(loose(header)),
                        i -> loose(headers.get(i) + "[" + units.get(i) + "]").equals(loose(header)),
                        i -> Words.plainName(headers.get(i)).equalsIgnoreCase(header))
                .map(test -> IntStream.range(0, width()).filter(test).boxed().toList())
                .filter(matches -> !matches.isEmpty())
                .findFirst()
                .orElseThrow(() -> new InputException(
                        wanted.place(),
                        "The log has no column \"" + header + "\"."
                                + (headerLine == 0
                                        ? " It has no header, so give the column by its number, as in: column 2"
                                        : Spelling.hint(header, headers))));
        if (found.size() > 1) {
            throw new InputException(
                    wanted.place(),
                    "Columns " + (found.get(0) + 1) + " and " + (found.get(1) + 1) + " are both called \"" + header
                            + "\". Give the one that you mean by its number, as in: column " + (found.get(1) + 1));
        }
        return found.get(0);
    }

    private static String loose(String header) {
        return java.text.Normalizer.normalize(header, java.text.Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s", "");
    }
}
