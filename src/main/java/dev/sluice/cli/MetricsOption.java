package dev.sluice.cli;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --metrics} option. It loads without the Prometheus library. */
final class MetricsOption {
    private static final Place PLACE = Place.of("--metrics");
    private static final Pattern ADDRESS = Pattern.compile("(?:(\\[[^]]++]|[^:\\[\\]]*+):)?(\\d{1,5})");
    private static final int LAST_PORT = 65_535;

    @Option(
            names = "--metrics",
            paramLabel = "[HOST:]PORT",
            description = "Serve Prometheus metrics at /metrics, on loopback unless a host is given.")
    @Nullable
    String address;

    /** Ends the serving. */
    interface Served extends AutoCloseable {
        @Override
        void close();
    }

    /**
     * Starts to serve, if that was asked for, and says where.
     *
     * @throws InputException if the address is wrong or in use, or the library is absent
     */
    Served serve(Readings readings, PrintWriter err) {
        if (address == null) {
            return () -> {};
        }
        InetSocketAddress socket = parse(address);
        try {
            MetricsServer server = new MetricsServer(socket, readings);
            String host = socket.getAddress().getHostAddress();
            err.println("Metrics are at http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + server.port()
                    + "/metrics");
            err.flush();
            return server;
        } catch (IOException refused) {
            throw new InputException(
                    PLACE,
                    "Cannot serve metrics at " + address + ": " + refused.getMessage()
                            + ". Give a free port on an address of this machine, or 0 for any free port.");
        } catch (NoClassDefFoundError absent) {
            throw new InputException(
                    PLACE, "This needs io.prometheus:prometheus-metrics-exporter-httpserver on the class path.");
        }
    }

    static InetSocketAddress parse(String text) {
        Matcher parts = ADDRESS.matcher(text.strip());
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > LAST_PORT) {
            throw new InputException(
                    PLACE,
                    "Expected a port up to " + LAST_PORT + ", such as 9464 or localhost:9464, but found \"" + text
                            + "\".");
        }
        String host = Objects.requireNonNullElse(parts.group(1), "");
        try {
            return new InetSocketAddress(
                    host.isEmpty() ? InetAddress.getLoopbackAddress() : InetAddress.getByName(host),
                    Integer.parseInt(parts.group(2)));
        } catch (UnknownHostException unknown) {
            throw new InputException(PLACE, "\"" + host + "\" is no known host. Give an address of this machine.");
        }
    }
}
