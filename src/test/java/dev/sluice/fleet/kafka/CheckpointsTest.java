package dev.sluice.fleet.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;
import org.junit.jupiter.api.Test;

/** Here a device's state is simply all that it was given, joined. */
class CheckpointsTest {
    private final KeyValueStore<Bytes, byte[]> store = new InMemoryKeyValueStore("test");
    private final Map<String, String> devices = new HashMap<>();
    private int saves;
    private Checkpoints checkpoints = new Checkpoints(store, this::save);

    private byte[] save(String key) {
        saves++;
        return devices.containsKey(key) ? devices.get(key).getBytes(StandardCharsets.UTF_8) : null;
    }

    private void give(String key, String value) {
        devices.merge(key, value, String::concat);
        Inbox inbox = new Inbox();
        inbox.add(key.getBytes(StandardCharsets.UTF_8), value.getBytes(StandardCharsets.UTF_8), 0, 0, 0);
        inbox.drain((device, records, arrival) -> checkpoints.journal(device, records, 1));
    }

    private Map<String, String> restored() {
        Map<String, String> found = new HashMap<>();
        checkpoints = new Checkpoints(store, this::save);
        checkpoints.restore(
                (key, state) -> found.put(key, new String(state, StandardCharsets.UTF_8)),
                (key, record) -> found.merge(key, InboxTest.value(record), String::concat));
        return found;
    }

    @Test
    void the_store_gives_back_the_state_at_any_commit() {
        Random random = new Random(4);
        for (int i = 0; i < 30_000; i++) {
            String key = "d" + random.nextInt(1 + random.nextInt(6));
            if (random.nextInt(150) == 0) {
                devices.remove(key);
                checkpoints.changed(key);
            } else {
                give(key, random.nextInt(2000) == 0 ? "x".repeat(Checkpoints.LARGEST) : i + ",");
            }
            if (random.nextInt(i % 5000 < 2500 ? 5 : 300) == 0) {
                checkpoints.write();
                if (random.nextInt(8) == 0) {
                    assertThat(restored()).isEqualTo(devices);
                }
            }
        }
    }

    @Test
    void a_monitor_is_seldom_saved_even_if_each_sample_is_committed() {
        for (int round = 0; round < 320; round++) {
            for (int device = 0; device < 10; device++) {
                give("d" + device, "x");
            }
            checkpoints.write();
        }
        assertThat(saves).isLessThanOrEqualTo(10 * (1 + 320 / Checkpoints.RECORDS_PER_DEVICE));
        assertThat(store.approximateNumEntries()).isLessThanOrEqualTo(10 + Checkpoints.RECORDS_PER_DEVICE);
    }
}
