package dev.sluice.source.modbus;

import dev.sluice.source.live.Connector;
import dev.sluice.source.live.Endpoint;
import dev.sluice.source.live.Feed;
import dev.sluice.source.live.FeedSettings;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import java.util.List;
import org.apiguardian.api.API;

/** Opens {@code modbus://host:port/unit}. */
@API(status = API.Status.INTERNAL)
public final class ModbusConnector implements Connector {
    private static final String EXAMPLE = "modbus://localhost:502/1";

    /** For the service loader. */
    public ModbusConnector() {}

    @Override
    public List<String> schemes() {
        return List.of("modbus");
    }

    @Override
    public Feed open(String address, FeedSettings settings, Place place) {
        Endpoint endpoint = Endpoint.parse(address, 502, EXAMPLE, place);
        String unit = endpoint.path().isEmpty() ? "1" : endpoint.path();
        if (!unit.matches("\\d{1,3}") || Integer.parseInt(unit) > 255) {
            throw new InputException(place, "The unit after the port must be from 0 to 255, as in " + EXAMPLE);
        }
        RegisterMap map = settings.find(RegisterMap.class)
                .filter(found -> !found.registers().isEmpty())
                .orElseThrow(() -> new InputException(
                        place,
                        "The feature does not say which registers to read. Add \"Given the Modbus registers are:\""
                                + " with a table such as | signal | table | address | and | level | holding | 0 |."));
        Span period = map.period() != null ? map.period() : settings.period();
        if (period == null) {
            throw new InputException(
                    place,
                    "The feature gives no sampling period to poll at. Add a step such as: Given the registers are"
                            + " polled every 100 ms");
        }
        return new ModbusFeed(
                new Device(endpoint, Integer.parseInt(unit)), map.registers(), period, settings.layout(), place);
    }
}
