package dev.sluice.source.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class BackoffTest {
    @Test
    void waits_double_up_to_the_longest_until_reset_or_closed() {
        Backoff backoff = new Backoff(Duration.ofNanos(100), Duration.ofNanos(500));
        for (long full : new long[] {100, 200, 400, 500, 500}) {
            assertThat(backoff.next()).isBetween(full * 3 / 4, full);
        }
        backoff.reset();
        assertThat(backoff.next()).isBetween(75L, 100L);
        assertThat(backoff.pause()).isTrue();
        backoff.close();
        assertThat(backoff.pause()).isFalse();
    }
}
