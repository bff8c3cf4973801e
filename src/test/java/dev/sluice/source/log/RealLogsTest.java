package dev.sluice.source.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sluice.Needs;
import dev.sluice.trajectory.Sample;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected facts were computed apart from Sluice, with exact decimals. */
class RealLogsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solar-thermal-20170615.csv||temperatur_sensor_1|100|1440|849|50820|100|15.06.2017 14:07
            tclab-two-heaters.txt||temperature_1|50|599|156|154.259595|156|1.542595949172973633e+02
            cascaded-tanks.csv||yEst|9.5|1024|151|596|87|
            emps-position-loop.csv||q_meas|0.9|4968|578|2.88000011|376|2.880000114440918
            labview-vibration.lvm||m_1|0.3|16384|108|0.083045|4018|
            rigol-scope.csv||CH1|3|600|64|0.00012199997|290|-4.7800000e-04
            px4-vehicle-attitude.csv|us|rollspeed|1|6461|277|2.9936|80|115567907
            """)
    void a_real_log_gives_its_rows_and_first_violation(ArgumentsAccessor facts) {
        String file = facts.getString(0);
        String time = facts.getString(1);
        LogLayout layout = time == null ? LogLayout.NONE : Replay.timeIn("timestamp", time);
        Replay replay = Replay.of(Log.open(Needs.shared("logs/" + file), file, layout));
        List<Object> values = replay.values(facts.getString(2));
        int[] broken = IntStream.range(0, values.size())
                .filter(i -> !((double) values.get(i) <= facts.getDouble(3)))
                .toArray();
        Sample first = replay.samples().get(broken[0]);
        assertThat(replay.log().rows()).isEqualTo(facts.getLong(4));
        assertThat(first.line()).isEqualTo(facts.getLong(5));
        assertThat(first.time()).isCloseTo(facts.getDouble(6), withinPercentage(1e-6));
        assertThat(broken).hasSize(facts.getInteger(7));
        assertThat(replay.log().stamp(first.line())).isEqualTo(Optional.ofNullable(facts.getString(8)));
    }
}
