package dev.sluice.fleet.kafka;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A topic and the brokers through which it is found.
 *
 * @param place the option that named it
 */
record Topic(String servers, String name, Place place) {
    static final String NAME = "[A-Za-z0-9._-]{1,200}";
    private static final String SERVER = "(?:[A-Za-z0-9._-]+|\\[[0-9A-Fa-f:.]+])(?::\\d{1,5})?";
    private static final Pattern ADDRESS =
            Pattern.compile("(?i:kafka)://(" + SERVER + "(?:," + SERVER + "){0,99})/(" + NAME + ")");

    /** Reads {@code kafka://HOST:PORT/TOPIC}. A wrong address is not shown, since it may hold a password. */
    static Topic parse(String address, Place place) {
        Matcher parts = ADDRESS.matcher(address);
        if (!parts.matches()) {
            throw new InputException(
                    place,
                    "Write the topic as kafka://HOST:PORT/TOPIC, with commas between several HOST:PORT."
                            + (address.contains("@") ? " A user and password go in the file of client settings." : ""));
        }
        String servers = Stream.of(parts.group(1).split(","))
                .map(server -> server.matches(".*:\\d+") ? server : server + ":9092")
                .collect(Collectors.joining(","));
        return new Topic(servers, parts.group(2), place);
    }
}
