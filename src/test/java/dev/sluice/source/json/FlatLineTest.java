package dev.sluice.source.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class FlatLineTest {
    private static final List<String> VALUES = List.of(
            "0",
            "-0",
            "-0.0",
            "01",
            "1.",
            ".5",
            "-",
            "1e3",
            "1.5E-2",
            "true",
            "false",
            "tru",
            "null",
            "NaN",
            "\"on\"",
            "\" on \"",
            "\"\"",
            "\"1.5\"",
            "\"a\\\"b\"",
            "\"é\"",
            "[1]",
            "{}",
            "1 2",
            "1,",
            "123456789012345678901234.5");

    private static String read(Fields fields, String line) {
        byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
        try {
            return fields.read(bytes, 0, bytes.length).stream()
                    .map(field -> field.name + " " + field.holds + " "
                            + switch (field.holds) {
                                case WORD -> field.text;
                                case NOTHING -> "";
                                default -> field.number + (field.keepsText ? field.text : "");
                            })
                    .collect(Collectors.joining(","));
        } catch (Refusal refusal) {
            fields.forgetNew();
            return "refused";
        }
    }

    private static String value(Random random) {
        return random.nextInt(3) == 0
                ? VALUES.get(random.nextInt(VALUES.size()))
                : BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(18))
                        .toPlainString();
    }

    @Test
    void the_short_way_reads_what_the_full_parser_reads() {
        Random random = new Random(2);
        Fields warm = new Fields("t", null);
        for (int round = 0; round < 5000; round++) {
            String line = "{\"t\":" + value(random) + ", \"x\" : " + value(random) + (round % 50 == 0 ? "}x" : "} ");
            assertThat(read(warm, line)).as(line).isEqualTo(read(new Fields("t", null), line));
        }
    }
}
