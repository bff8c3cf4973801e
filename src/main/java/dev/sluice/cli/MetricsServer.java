package dev.sluice.cli;

import dev.sluice.verdict.Verdict;
import dev.sluice.watch.WatchStatus;
import io.prometheus.metrics.exporter.httpserver.HTTPServer;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.Set;

/** Serves readings in Prometheus's formats. Nothing is computed until a scrape asks for it. */
final class MetricsServer implements MetricsOption.Served {
    private final HTTPServer server;

    MetricsServer(InetSocketAddress address, Readings readings) throws IOException {
        PrometheusRegistry registry = new PrometheusRegistry();
        MultiCollector collector = () -> snapshots(readings);
        registry.register(collector);
        this.server = HTTPServer.builder()
                .inetAddress(address.getAddress())
                .port(address.getPort())
                .registry(registry)
                .buildAndStart();
    }

    private static MetricSnapshots snapshots(Readings readings) {
        WatchStatus now = readings.status();
        GaugeSnapshot.Builder verdict = gauge("verdict", "1 for the requirement's verdict so far, 0 for the others");
        GaugeSnapshot.Builder violated = gauge("violated", "1 while the requirement is being violated");
        GaugeSnapshot.Builder margin = gauge("margin", "The requirement's latest margin");
        CounterSnapshot.Builder violations = counter("violations", "Violations that have started");
        Set<Labels> seen = new HashSet<>();
        for (WatchStatus.Standing each : now.requirements()) {
            Labels labels = Labels.of("requirement", each.text(), "line", String.valueOf(each.line()));
            for (int copy = 2; !seen.add(labels); copy++) { // Rows of an outline share a line, and may share a text.
                labels = Labels.of("requirement", each.text(), "line", each.line() + "#" + copy);
            }
            for (Verdict possible : Verdict.values()) {
                verdict.dataPoint(
                        level(possible == each.verdict() ? 1 : 0, labels.add("verdict", possible.toString())));
            }
            violated.dataPoint(level(each.violating() ? 1 : 0, labels));
            margin.dataPoint(level(each.margin(), labels));
            violations.dataPoint(count(each.violations(), labels));
        }
        return MetricSnapshots.of(
                verdict.build(),
                violated.build(),
                margin.build(),
                violations.build(),
                counter("samples", "Samples judged")
                        .dataPoint(count(now.samples(), Labels.EMPTY))
                        .build(),
                counter("bad_messages", "Messages skipped as unreadable or out of order")
                        .dataPoint(count(now.badMessages(), Labels.EMPTY))
                        .build(),
                gauge("lag_seconds", "How far the newest sample's time is behind real time")
                        .dataPoint(level(readings.lag(now), Labels.EMPTY))
                        .build(),
                gauge("connected", "1 while the source is connected and has sent a sample")
                        .dataPoint(level(readings.connected() ? 1 : 0, Labels.EMPTY))
                        .build());
    }

    private static GaugeSnapshot.Builder gauge(String name, String help) {
        return GaugeSnapshot.builder().name("sluice_" + name).help(help);
    }

    private static CounterSnapshot.Builder counter(String name, String help) {
        return CounterSnapshot.builder().name("sluice_" + name).help(help);
    }

    private static GaugeSnapshot.GaugeDataPointSnapshot level(double value, Labels labels) {
        return new GaugeSnapshot.GaugeDataPointSnapshot(value, labels, null);
    }

    private static CounterSnapshot.CounterDataPointSnapshot count(long value, Labels labels) {
        return new CounterSnapshot.CounterDataPointSnapshot((double) value, labels, null, 0);
    }

    int port() {
        return server.getPort();
    }

    @Override
    public void close() {
        server.close();
    }
}
