package dev.sluice.embed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Keeps what a monitor tells, and holds it to telling each thing once. */
final class Recording implements Listener {
    final Map<Long, Truth> truths = new TreeMap<>();
    final List<Double> margins = new ArrayList<>();

    @Override
    public void truth(long sample, double time, Truth truth, double decidedAt) {
        assertThat(truths.put(sample, truth)).isNull();
    }

    @Override
    public void robustness(long sample, double time, double robustness) {
        assertThat(sample).isEqualTo(margins.size());
        margins.add(robustness);
    }
}
