package dev.sluice.source.mqtt;

import java.util.Map;
import org.apiguardian.api.API;

/**
 * What a feature says about a topic per signal.
 *
 * @param signals the signal that each topic carries, where its last level is not to name it
 * @param retainedHold whether a retained message gives its signal a value to start from
 */
@API(status = API.Status.INTERNAL)
public record TopicMap(Map<String, String> signals, boolean retainedHold) {
    static final TopicMap NONE = new TopicMap(Map.of(), false);
}
