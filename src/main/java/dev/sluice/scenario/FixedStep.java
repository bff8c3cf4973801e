package dev.sluice.scenario;

import dev.sluice.scenario.gherkin.Step;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;

/**
 * A Given that leaves nothing open, as a search writes it for one run.
 *
 * @param text what follows the keyword
 * @param table the rows under it, or none
 */
@API(status = API.Status.INTERNAL)
public record FixedStep(String text, List<List<String>> table) {
    public FixedStep(String text) {
        this(text, List.of());
    }

    /** A short text that reads back as exactly this number. */
    static String number(double value) {
        BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(exact.precision() - exact.scale()) < 16
                ? exact.toPlainString()
                : exact.toString().replace("E+", "e").replace('E', 'e');
    }

    /** A name as a step must spell it. */
    static String name(String name) {
        return name.matches("[\\p{L}_][\\p{L}\\p{N}_.]*") ? name : "`" + name + "`";
    }

    /** The step and its table, as lines of a feature file, less the keyword. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>(List.of(text));
        for (List<String> row : table) {
            StringBuilder line = new StringBuilder("  |");
            for (int i = 0; i < row.size(); i++) {
                int column = i;
                int width = table.stream()
                        .mapToInt(each -> each.get(column).length())
                        .max()
                        .orElse(0);
                line.append(' ')
                        .append(row.get(i))
                        .append(" ".repeat(width - row.get(i).length()))
                        .append(" |");
            }
            lines.add(line.toString());
        }
        return lines;
    }

    /** Does what it says, as if it stood in the place of another step. */
    void arrange(Setup setup, Step origin) {
        List<List<Step.Text>> cells = table.stream()
                .map(row -> row.stream()
                        .map(cell -> new Step.Text(cell, origin.place()))
                        .toList())
                .toList();
        Phrases.Match match =
                Phrases.match(new Step(Step.Keyword.GIVEN, text, origin.place(), null, cells, origin.section()));
        ((Phrase.Arranges) match.phrase().effect()).arrange(match.arguments(), setup);
    }
}
