package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.expression.Scope;
import dev.sluice.scenario.FeatureFile;
import dev.sluice.scenario.Options;
import dev.sluice.scenario.WatchPlan;
import dev.sluice.source.live.Incident;
import dev.sluice.text.InputException;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import dev.sluice.watch.StreamWatch;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MetricsTest {
    private static final String FEATURE = """
            Feature: F
            Scenario: S
            Then level stays below 3
            And the formula "level > 0" holds
            """;

    private final StringWriter said = new StringWriter();
    private final Readings readings = new Readings(new StreamWatch(
            WatchPlan.of(
                    FeatureFile.parse(Path.of("a.feature"), "a.feature", FEATURE)
                            .scenarios(),
                    Options.DEFAULT),
            event -> {}));

    private MetricsOption.Served serve(String address) {
        MetricsOption option = new MetricsOption();
        option.address = address;
        return option.serve(readings, new PrintWriter(said));
    }

    private String scrape() throws IOException {
        URI address = URI.create(said.toString().strip().replace("Metrics are at ", ""));
        assertThat(InetAddress.getByName(address.getHost()).isLoopbackAddress()).isTrue();
        try (InputStream in = address.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private void push(double time, double level) {
        Sample sample = new Sample(1).at(time, 0);
        sample.values()[0] = level;
        readings.sample(sample);
    }

    @Test
    void a_scrape_shows_how_the_watch_stands() throws IOException {
        String below = "{line=\"3\",requirement=\"level stays below 3\"";
        MetricsOption.Served served = serve("0");
        try (served) {
            assertThat(scrape())
                    .contains("sluice_connected 0.0", "sluice_lag_seconds NaN", below + ",verdict=\"pass\"} 0.0");
            readings.signals(Scope.of(List.of(new Signal("level", Type.NUMBER))));
            push(0, 1);
            push(1000, 3.5);
            readings.incident(Incident.bad(3, "Not JSON."));

            assertThat(scrape().lines())
                    .contains(
                            "sluice_verdict" + below + ",verdict=\"fail\"} 1.0",
                            "sluice_violated" + below + "} 1.0",
                            "sluice_violations_total" + below + "} 1.0",
                            "sluice_margin" + below + "} -0.5",
                            "sluice_margin{line=\"4\",requirement=\"the formula \\\"level > 0\\\" holds\"} 3.5",
                            "sluice_samples_total 2.0",
                            "sluice_bad_messages_total 1.0",
                            "sluice_lag_seconds 0.0",
                            "sluice_connected 1.0");
            readings.incident(Incident.of(Incident.Kind.DISCONNECTED, "Gone."));
            assertThat(scrape()).contains("sluice_connected 0.0");
        }
    }

    @Test
    void a_port_in_use_is_an_error() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> serve(String.valueOf(taken.getLocalPort())))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("Give a free port");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "metrics", "65536", "-1", "localhost:"})
    void an_address_needs_a_port(String address) {
        assertThatThrownBy(() -> MetricsOption.parse(address)).hasMessageContaining("Expected a port");
    }
}
