package dev.sluice.source.live;

import dev.sluice.text.Place;
import java.util.List;
import org.apiguardian.api.API;

/**
 * Opens the addresses of some schemes. It is found by {@link java.util.ServiceLoader}, so it is a public class listed in
 * {@code META-INF/services/dev.sluice.source.live.Connector}, and must load without its optional library.
 */
@API(status = API.Status.INTERNAL)
public interface Connector {
    /** In lower case, such as {@code mqtt}. */
    List<String> schemes();

    /**
     * Checks the address and the settings, but does not connect.
     *
     * @param address as typed, with its scheme in lower case; it holds no password, and so may be shown
     * @param place where the address was given
     */
    Feed open(String address, FeedSettings settings, Place place);
}
