package dev.sluice.source.mqtt;

import dev.sluice.source.live.Connector;
import dev.sluice.source.live.Endpoint;
import dev.sluice.source.live.Feed;
import dev.sluice.source.live.FeedSettings;
import dev.sluice.text.Place;
import java.util.List;
import org.apiguardian.api.API;

/** Opens {@code mqtt://host:port/topic} and {@code mqtts://host:port/topic}. */
@API(status = API.Status.INTERNAL)
public final class MqttConnector implements Connector {
    /** For the service loader. */
    public MqttConnector() {}

    @Override
    public List<String> schemes() {
        return List.of("mqtt", "mqtts");
    }

    @Override
    public Feed open(String address, FeedSettings settings, Place place) {
        int usualPort = address.startsWith("mqtts:") ? 8883 : 1883;
        return new MqttFeed(Endpoint.parse(address, usualPort, "mqtt://localhost:1883/tank", place), settings, place);
    }
}
