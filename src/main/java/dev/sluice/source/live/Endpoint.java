package dev.sluice.source.live;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/**
 * A connector's address, {@code scheme://host:port/path}. It is no URI, since {@code #} is part of an MQTT topic.
 *
 * @param host a name or an address, with brackets round one of IPv6
 * @param path what follows the first slash, as typed
 */
@API(status = API.Status.INTERNAL)
public record Endpoint(String scheme, String host, int port, String path) {
    private static final Pattern FORM =
            Pattern.compile("(\\w+)://([\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d{1,5}))?(?:/(.*))?");

    /** Reads an address, or refuses it with the example and without showing it. */
    public static Endpoint parse(String address, int usualPort, String example, Place place) {
        Matcher parts = FORM.matcher(address);
        int port = !parts.matches() ? 0 : parts.group(3) == null ? usualPort : Integer.parseInt(parts.group(3));
        if (port < 1 || port > 65_535) {
            throw new InputException(
                    place,
                    "The address needs a host and perhaps a port from 1 to 65535, and no login, which belongs in the"
                            + " environment. Write it like " + example);
        }
        return new Endpoint(parts.group(1), parts.group(2), port, Objects.requireNonNullElse(parts.group(4), ""));
    }

    /** The host and the port. */
    public String server() {
        return host + ":" + port;
    }

    /** The first exception of a kind in a chain of causes. */
    public static <T extends Throwable> Optional<T> cause(Throwable failure, Class<T> kind) {
        for (Throwable each = failure; each != null; each = each.getCause()) {
            if (kind.isInstance(each)) {
                return Optional.of(kind.cast(each));
            }
        }
        return Optional.empty();
    }

    /** Why a connection failed, in the words of the innermost cause that has any. */
    public static String reason(Throwable failure) {
        String reason = "the connection was closed";
        for (Throwable each = failure; each != null; each = each.getCause()) {
            reason = Objects.requireNonNullElse(each.getMessage(), reason);
        }
        return reason.replaceFirst("\\.$", "");
    }
}
