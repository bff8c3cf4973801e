package dev.sluice.source.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class HandOverTest {
    @Test
    void a_loss_is_told_at_its_place_even_after_closing() throws InterruptedException {
        HandOver<String> queue = new HandOver<>(2);
        List<Object> seen = new ArrayList<>();
        List.of("a", "b", "c", "d").forEach(queue::offer);
        seen.add(queue.take(Duration.ZERO, gap -> seen.add(gap.count())));
        List.of("e", "f").forEach(queue::offer);
        queue.close();
        while (!queue.finished()) {
            Optional.ofNullable(queue.take(Duration.ZERO, gap -> seen.add(gap.count())))
                    .ifPresent(seen::add);
        }
        assertThat(seen).containsExactly("a", "b", 2L, "e", 1L);
        assertThat(queue.put("g")).isFalse();
    }
}
