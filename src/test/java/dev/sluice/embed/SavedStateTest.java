package dev.sluice.embed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.verdict.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class SavedStateTest {
    private static final Signals SIGNALS = Signals.numbers("x").andNamed("valve", "open", "shut");
    private static final String FORMULA =
            "always(x > 3 implies eventually[0:2](valve is open)) and always(historically[0:3](x > 0))";
    private static final Specification DRAINS = Specification.compile(FORMULA, SIGNALS);

    /** The monitor that format-1.state holds. That file is never written again: every release must open it. */
    static Monitor begun() {
        Monitor monitor = DRAINS.monitor(new Listener() {});
        monitor.sample(100, 1, SIGNALS.code("shut"));
        monitor.sample(101, 3.5, SIGNALS.code("shut"));
        return monitor;
    }

    @Test
    void a_state_of_format_1_still_opens() throws IOException {
        byte[] state;
        try (InputStream in = SavedStateTest.class.getResourceAsStream("/embed/format-1.state")) {
            state = in.readAllBytes();
        }
        Monitor late = DRAINS.restore(state);
        late.sample(104, 2, SIGNALS.code("open"));
        assertThat(late.finish().firstViolation()).hasValue(103);

        Recording told = new Recording();
        Monitor inTime = DRAINS.restore(state, told);
        inTime.sample(103, 2, SIGNALS.code("open"));
        assertThat(inTime.finish().verdict()).isEqualTo(Verdict.PASS);
        assertThat(inTime.finish().robustness()).isEqualTo(1);
        assertThat(told.margins).containsExactly(1.0, 1.0, 1.0);
    }

    @Test
    void any_damage_is_refused() {
        byte[] state = begun().save();
        for (int at = 0; at < state.length; at++) {
            byte[] flipped = state.clone();
            flipped[at] ^= 4;
            byte[] cut = Arrays.copyOf(state, at);
            MonitorTest.refused(() -> DRAINS.restore(flipped), at == 3 ? "has format 5" : "saved");
            MonitorTest.refused(() -> DRAINS.restore(cut), "saved");
        }
    }

    @Test
    void the_state_of_another_specification_is_refused() {
        byte[] state = begun().save();
        Signals swapped = Signals.numbers().andNamed("valve", "open", "shut").andNumbers("x");
        for (Specification other : List.of(
                DRAINS.verdictsOnly(),
                Specification.compile(FORMULA, swapped),
                Specification.compile(FORMULA.replace("x > 3", "x > 4"), SIGNALS),
                Specification.compile(FORMULA.replace("[0:2]", "[0:5]"), SIGNALS),
                Specification.compile(FORMULA.replace("and always", "and always[0:9]"), SIGNALS))) {
            MonitorTest.refused(() -> other.restore(state), "formula");
        }
        MonitorTest.refused(() -> DRAINS.restore(DRAINS.monitor().save(), new Recording()), "without a listener");
    }

    @Test
    void the_state_does_not_grow_with_the_run() {
        Monitor monitor = Specification.compile(FORMULA + " and eventually(x > 9)", SIGNALS)
                .monitor();
        for (int i = 0; i < 20_000; i++) {
            monitor.sample(i, 1 + i % 5, SIGNALS.code("open"));
        }
        assertThat(monitor.save()).hasSizeLessThan(2000);
    }
}
