package dev.sluice.scenario.tables;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.scenario.gherkin.Step;
import dev.sluice.source.modbus.Register;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Also reads tables for the tests of the feed. */
public class RegisterTableTest {
    public static List<Register> read(String table) {
        Place place = Place.of("table");
        List<List<Step.Text>> rows = table.lines()
                .map(row -> Stream.of(row.split("\\|", -1))
                        .map(cell -> new Step.Text(cell.strip(), place))
                        .toList())
                .toList();
        return RegisterTable.registers(new Step(Step.Keyword.GIVEN, "", place, null, rows, 0));
    }

    @ParameterizedTest
    @CsvSource({
        "scal, x|holding|0|2, not a column",
        "type, x|register|0|, not a Modbus table",
        "type, x|holding||, has no address",
        "type, x|holding|400001|, counted from 0",
        "type, x|holding|65535|int32, 0 to 65534",
        "type, x|coil|0|int16, Write bool",
        "type, x|input|0|real, float32",
        "bit, x|input|0|16, 0 to 15",
        "scale, x|coil|0|2, does not apply",
        "scale, x|input|0|0, would hide",
        "order, x|input|0|little, low first",
        "values, x|input|0|0=a;0=b, each number once"
    })
    void a_mistake_is_refused_with_what_would_be_right(String column, String row, String advice) {
        assertThatThrownBy(() -> read("signal|table|address|" + column + "\n" + row))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(advice);
    }
}
