package dev.sluice.fleet.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class InboxTest {
    static String value(Records record) {
        return new String(record.bytes, record.value, record.end - record.value, UTF_8);
    }

    @Test
    void gives_each_device_its_records_in_order_and_the_arrival_of_its_last() {
        Random random = new Random(7);
        Inbox inbox = new Inbox();
        for (int round = 0; round < 30; round++) {
            Map<String, List<String>> expected = new LinkedHashMap<>();
            Map<String, Long> arrivals = new LinkedHashMap<>();
            for (int i = 0, count = random.nextInt(400); i < count; i++) {
                String key = "k\u00e4" + random.nextInt(1 + round);
                String value = "v".repeat(random.nextInt(50));
                inbox.add(key.getBytes(UTF_8), value.getBytes(UTF_8), i, -i, 1000 + i);
                expected.computeIfAbsent(key, any -> new ArrayList<>()).add(i + value + -i);
                arrivals.put(key, 1000L + i);
            }
            Map<String, List<String>> found = new LinkedHashMap<>();
            inbox.drain((key, records, arrival) -> {
                assertThat(arrival).isEqualTo(arrivals.get(key));
                assertThat(found.put(key, new ArrayList<>())).isNull();
                while (records.next()) {
                    found.get(key).add(records.offset() + value(records) + records.stamp());
                }
            });
            assertThat(found).containsExactlyEntriesOf(expected);
            assertThat(inbox.count() + inbox.bytes()).isZero();
        }
    }
}
