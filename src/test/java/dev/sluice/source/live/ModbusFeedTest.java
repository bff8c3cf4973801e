package dev.sluice.source.live;

import static dev.sluice.source.live.Incident.Kind.BAD_MESSAGE;
import static dev.sluice.source.live.Incident.Kind.DISCONNECTED;
import static dev.sluice.source.live.Incident.Kind.GAP;
import static dev.sluice.source.live.Incident.Kind.RECONNECTED;
import static dev.sluice.source.live.Recording.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.ModbusServer;
import dev.sluice.scenario.tables.RegisterTableTest;
import dev.sluice.source.log.Conventions;
import dev.sluice.source.log.LogLayout;
import dev.sluice.source.modbus.RegisterMap;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import dev.sluice.trajectory.NamedValue;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ModbusFeedTest {
    private static final String LEVEL = "signal|table|address\nlevel|holding|0";

    private static Recording poll(ModbusServer server, String table) {
        RegisterMap map = new RegisterMap(RegisterTableTest.read(table), null);
        return Recording.of(
                server.address(7),
                Recording.PLAIN.withPeriod(Span.ofSeconds(0.02)).with(map));
    }

    @Test
    void every_type_is_decoded_and_neighbours_share_a_request() throws Exception {
        try (ModbusServer server = new ModbusServer()) {
            server.set("holding", 0, 3, 0xFFFE, 0xFFFF, 0xFFFD, 0x0001, 0x8000);
            server.set("holding", 9, 0x3412);
            server.set("input", 10, 0x999A, 0x3E99, 0x4009, 0x21FB, 0x5444, 0x2D18);
            server.set("coil", 4, 0, 1);
            server.set("discrete", 0, 1);
            try (Recording feed = poll(server, """
                    signal|table|address|type|order|bit|scale|offset|values
                    a|holding|0||||0.1||
                    b|holding|1|int16|||2|10|
                    c|holding|1||||||
                    d|holding|1|||0|||
                    e|holding|1|||15|||
                    f|holding|2|int32|||||
                    g|holding|4|uint32|low first||||
                    h|holding|9||BADC||||
                    i|input|0xA|float32|CDAB||||
                    j|input|12|float64|||||
                    k|coil|4||||||
                    l|coil|5||||||0=shut, 1=open
                    m|discrete|0||||||""")) {
                feed.awaitSamples(1);

                assertThat("abcdefghijklm"
                                .chars()
                                .mapToObj(name ->
                                        feed.values(Character.toString(name)).get(0)))
                        .containsExactly(
                                0.3,
                                6.0,
                                65534.0,
                                0.0,
                                1.0,
                                -3.0,
                                2147483649.0,
                                4660.0,
                                0.3,
                                Math.PI,
                                0.0,
                                NamedValue.code("open"),
                                1.0);
                assertThat(server.requests)
                        .containsExactlyInAnyOrder(
                                "unit 7: holding 0+6",
                                "unit 7: holding 9+1",
                                "unit 7: input 10+6",
                                "unit 7: coil 4+2",
                                "unit 7: discrete 0+1");
            }
        }
    }

    @Test
    void a_long_run_of_registers_is_split_between_values() throws Exception {
        try (ModbusServer server = new ModbusServer()) {
            server.set("input", 0, new int[130]);
            StringBuilder table = new StringBuilder("signal|table|address|type");
            for (int i = 0; i < 65; i++) {
                table.append("\nx" + i + "|input|" + 2 * i + "|int32");
            }
            try (Recording feed = poll(server, table.toString())) {
                feed.awaitSamples(1);

                assertThat(server.requests).containsExactlyInAnyOrder("unit 7: input 0+124", "unit 7: input 124+6");
            }
        }
    }

    @Test
    void every_poll_is_a_sample_or_counted_in_a_gap_through_a_restart_and_an_overrun() throws Exception {
        try (ModbusServer server = new ModbusServer()) {
            server.set("holding", 0, 1);
            Recording feed = poll(server, LEVEL);
            try (feed) {
                feed.awaitSamples(2);
                server.stop();
                until(() -> !feed.all(DISCONNECTED).isEmpty());
                server.set("holding", 0, 2);
                server.start();
                until(() -> feed.values("level").contains(2.0));
                server.delayMillis = 70;
                feed.awaitSamples(feed.samples.size() + 3);
            }

            long missed = feed.all(GAP).stream().mapToLong(Incident::count).sum();
            assertThat(feed.times().get(feed.samples.size() - 1))
                    .isCloseTo(0.02 * (feed.samples.size() + missed - 1), within(1e-9));
            assertThat(feed.all(RECONNECTED)).hasSize(1);
            assertThat(feed.all(GAP).toString()).contains("out of reach", "could not keep up");
        }
    }

    @Test
    void a_refusal_or_an_unnamed_value_is_reported_once_and_leaves_the_signal_missing() throws Exception {
        try (ModbusServer server = new ModbusServer()) {
            server.set("holding", 0, 1);
            server.set("input", 0, 5);
            try (Recording feed = poll(server, "signal|table|address|values\nlevel|holding|0|\nvalve|input|0|0=shut")) {
                feed.awaitSamples(1);
                server.remove("holding", 0);
                feed.awaitSamples(feed.samples.size() + 4);

                assertThat(feed.values("level")).startsWith(1.0).endsWith(Double.NaN);
                assertThat(feed.values("valve")).containsOnly(Double.NaN);
                assertThat(feed.all(BAD_MESSAGE)).hasSize(2);
                assertThat(feed.incidents.toString())
                        .contains("valve reads 5", "holding register 0 (level) with exception 2");
            }
        }
    }

    @Test
    void a_code_for_a_misspelt_signal_is_refused() throws Exception {
        LogLayout layout = LogLayout.NONE.with(
                Conventions.NONE.withCode(new Conventions.Code(0, false, "levle", Place.of("step"))));
        RegisterMap map = new RegisterMap(RegisterTableTest.read(LEVEL), Span.ofSeconds(1));
        try (ModbusServer server = new ModbusServer()) {
            Recording feed =
                    Recording.of(server.address(1), FeedSettings.of(layout).with(map));
            assertThatThrownBy(feed::toEnd).cause().hasMessageContainingAll("no signal \"levle\"", "level");
        }
    }

    @Test
    void a_code_for_a_missing_value_is_no_reading() throws Exception {
        LogLayout layout = LogLayout.NONE.with(
                Conventions.NONE.withCode(new Conventions.Code(0, false, "level", Place.of("step"))));
        RegisterMap map = new RegisterMap(RegisterTableTest.read(LEVEL + "\nflow|holding|1"), Span.ofSeconds(1));
        try (ModbusServer server = new ModbusServer()) {
            server.set("holding", 0, 0, 0);
            try (Recording feed =
                    Recording.of(server.address(1), FeedSettings.of(layout).with(map))) {
                feed.awaitSamples(1);

                assertThat(feed.values("level")).startsWith(Double.NaN);
                assertThat(feed.values("flow")).startsWith(0.0);
            }
        }
    }

    @Test
    void an_address_that_does_not_exist_is_an_error_at_the_start() throws Exception {
        try (ModbusServer server = new ModbusServer()) {
            assertThatThrownBy(() -> poll(server, LEVEL).toEnd())
                    .rootCause()
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("Addresses count from 0");
        }
    }

    @Test
    @Tag("slow")
    void a_device_that_stops_answering_counts_as_lost() throws Exception {
        try (ModbusServer server = new ModbusServer()) {
            server.set("holding", 0, 1);
            server.delayMillis = 2500;
            try (Recording feed = poll(server, LEVEL)) {
                until(() -> !feed.all(DISCONNECTED).isEmpty());
                server.delayMillis = 0;
                feed.awaitSamples(1);

                assertThat(feed.all(DISCONNECTED).get(0).message()).contains("no answer came within 2 s");
                assertThat(feed.all(RECONNECTED)).hasSize(1);
            }
        }
    }
}
