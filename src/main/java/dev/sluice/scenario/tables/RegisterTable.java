package dev.sluice.scenario.tables;

import dev.sluice.scenario.gherkin.Step;
import dev.sluice.source.modbus.Register;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** Reads the table under {@code the Modbus registers are:}: a header, then one signal in each row. */
@API(status = API.Status.INTERNAL)
public final class RegisterTable {
    private static final List<String> COLUMNS =
            List.of("signal", "table", "address", "type", "order", "bit", "scale", "offset", "values");
    private static final List<String> NEEDED = COLUMNS.subList(0, 3);
    private static final Pattern NAMED = Pattern.compile("\\h*+(-?\\d{1,10})\\h*+=\\h*+([^=]*[^=\\h])\\h*+");
    private static final int LAST_ADDRESS = 65_535;

    /** The cells of one row that are filled, by their headers. */
    private final Map<String, Step.Text> cells = new HashMap<>();

    private final Step.Text start;

    private RegisterTable(List<String> header, List<Step.Text> row) {
        start = row.get(0);
        for (int i = 0; i < header.size(); i++) {
            if (!row.get(i).value().isBlank()) {
                cells.put(header.get(i), row.get(i));
            }
        }
    }

    public static List<Register> registers(Step step) {
        List<List<Step.Text>> rows = step.table();
        if (rows.size() < 2) {
            throw new InputException(
                    step.place(),
                    "This step needs a table under it, such as | signal | table | address | and then"
                            + " | level | holding | 0 |.");
        }
        List<String> header = header(rows.get(0));
        Map<String, Register> registers = new LinkedHashMap<>();
        for (List<Step.Text> row : rows.subList(1, rows.size())) {
            Register register = new RegisterTable(header, row).register();
            if (registers.put(register.name(), register) != null) {
                throw new InputException(
                        row.get(0).place(), "An earlier row already gives " + register.name() + ". Keep one of them.");
            }
        }
        return List.copyOf(registers.values());
    }

    private static List<String> header(List<Step.Text> row) {
        List<String> header = new ArrayList<>();
        for (Step.Text cell : row) {
            String column = word(cell).equals("word order") ? "order" : word(cell);
            if (!COLUMNS.contains(column) || header.contains(column)) {
                throw refusal(cell, "a column here", "each at most once: " + String.join(", ", COLUMNS));
            }
            header.add(column);
        }
        if (!header.containsAll(NEEDED)) {
            throw new InputException(row.get(0).place(), "The header needs the columns signal, table and address.");
        }
        return header;
    }

    private Register register() {
        Register.Area area = area(needed("table"));
        Register.Format format = format(area);
        if (area.holdsBits()) {
            forbid("a " + area.noun(), "order", "bit", "scale", "offset");
        } else if (format.isFloat()) {
            forbid("a floating-point number", "bit", "values");
        }
        if (format == Register.Format.BOOL || cells.containsKey("bit") || cells.containsKey("values")) {
            forbid("a truth or a named value", "scale", "offset");
        }
        Step.Text bit = cells.get("bit");
        BigDecimal scale = number("scale", BigDecimal.ONE);
        if (scale.signum() == 0) {
            throw new InputException(
                    needed("scale").place(), "A scale of 0 would hide the signal. Leave it empty for 1.");
        }
        return new Register(
                needed("signal").value().strip().replaceAll("^[`\"](.+)[`\"]$", "$1"),
                area,
                whole(needed("address"), LAST_ADDRESS + 1 - format.addresses(), "an address"),
                format,
                order(),
                bit == null ? Register.WHOLE : whole(bit, 16 * format.addresses() - 1, "a bit of this type"),
                scale,
                number("offset", BigDecimal.ZERO),
                names());
    }

    private static Register.Area area(Step.Text cell) {
        return switch (word(cell).replaceFirst("s$", "")) {
            case "holding", "holding register" -> Register.Area.HOLDING;
            case "input", "input register" -> Register.Area.INPUT;
            case "coil" -> Register.Area.COIL;
            case "discrete", "discrete input" -> Register.Area.DISCRETE;
            default -> throw refusal(cell, "a Modbus table", "holding, input, coil or discrete");
        };
    }

    private Register.Format format(Register.Area area) {
        Step.Text cell = cells.get("type");
        if (cell == null) {
            return area.holdsBits() ? Register.Format.BOOL : Register.Format.UINT16;
        }
        List<Register.Format> allowed =
                area.holdsBits() ? List.of(Register.Format.BOOL) : List.of(Register.Format.values());
        return allowed.stream()
                .filter(format -> format.name().equalsIgnoreCase(word(cell)))
                .findFirst()
                .orElseThrow(() -> refusal(
                        cell,
                        "a type for " + area.noun() + "s",
                        allowed.stream()
                                .map(format -> format.name().toLowerCase(Locale.ROOT))
                                .collect(Collectors.joining(", "))));
    }

    private Register.Order order() {
        Step.Text cell = cells.get("order");
        if (cell == null) {
            return Register.Order.ABCD;
        }
        return switch (word(cell)) {
            case "abcd", "high first" -> Register.Order.ABCD;
            case "cdab", "low first" -> Register.Order.CDAB;
            case "badc" -> Register.Order.BADC;
            case "dcba" -> Register.Order.DCBA;
            default -> throw refusal(cell, "an order", "high first (ABCD), low first (CDAB), BADC or DCBA");
        };
    }

    private Map<Long, String> names() {
        Map<Long, String> names = new TreeMap<>();
        Step.Text cell = cells.get("values");
        if (cell != null) {
            for (String pair : cell.value().split("[,;]", -1)) {
                Matcher named = NAMED.matcher(pair);
                if (!named.matches() || names.put(Long.valueOf(named.group(1)), named.group(2)) != null) {
                    throw refusal(cell, "a list of named values", "each number once, as in 0=shut, 1=open");
                }
            }
        }
        return names;
    }

    private BigDecimal number(String column, BigDecimal otherwise) {
        Step.Text cell = cells.get(column);
        return cell == null ? otherwise : Numbers.exact(cell.value().strip(), cell.place());
    }

    private static int whole(Step.Text cell, int most, String what) {
        String typed = word(cell);
        int value = typed.matches("0x[0-9a-f]{1,6}")
                ? Integer.parseInt(typed.substring(2), 16)
                : typed.matches("\\d{1,8}") ? Integer.parseInt(typed) : -1;
        if (value < 0 || value > most) {
            throw refusal(cell, what, "a whole number from 0 to " + most + ", counted from 0");
        }
        return value;
    }

    private Step.Text needed(String column) {
        Step.Text cell = cells.get(column);
        if (cell == null) {
            throw new InputException(start.place(), "This row has no " + column + ". Fill in that cell.");
        }
        return cell;
    }

    private void forbid(String what, String... columns) {
        for (String column : columns) {
            Step.Text cell = cells.get(column);
            if (cell != null) {
                throw new InputException(
                        cell.place(),
                        "The column " + column + " does not apply to " + what + ". Leave the cell empty.");
            }
        }
    }

    private static String word(Step.Text cell) {
        return cell.value().strip().toLowerCase(Locale.ROOT);
    }

    private static InputException refusal(Step.Text cell, String what, String right) {
        return new InputException(cell.place(), "\"" + cell.value() + "\" is not " + what + ". Write " + right + ".");
    }
}
