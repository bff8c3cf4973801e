package dev.sluice.source.live;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.nio.file.InvalidPathException;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** Opens a source by its name: {@code -} for standard input, a path, or an address that a {@link Connector} knows. */
@API(status = API.Status.INTERNAL)
public final class Sources {
    private static final Pattern ADDRESS = Pattern.compile("([a-zA-Z][a-zA-Z0-9+.-]+)://(.*)", Pattern.DOTALL);

    /** Generous, since a password may itself hold a slash or an at sign. */
    private static final Pattern PASSWORD =
            Pattern.compile("(?is)^[^/]*:.*@|[?&;](pass|password|passwd|pwd|secret|token|api_?key)=");

    private Sources() {}

    /**
     * Makes the feed, which reads nothing until it is run.
     *
     * @param place where the source was named; its text is never shown, lest it hold a password
     * @throws InputException if the scheme is unknown or the address holds a password
     */
    public static Feed open(String source, FeedSettings settings, Place place) {
        Place bare = new Place(place.file(), place.line(), 0, "");
        Matcher address = ADDRESS.matcher(source.strip());
        if (!address.matches()) {
            return text(source, settings, bare);
        }
        if (PASSWORD.matcher(address.group(2)).find()) {
            throw new InputException(
                    bare,
                    "The address holds a password, which other users of this machine could read. Take it out, and"
                            + " give it in the environment, as docs/connectors.md shows.");
        }
        String scheme = address.group(1).toLowerCase(Locale.ROOT);
        Map<String, Connector> connectors = new TreeMap<>();
        for (Connector each : ServiceLoader.load(Connector.class, Connector.class.getClassLoader())) {
            each.schemes().forEach(name -> connectors.put(name, each));
        }
        Connector connector = connectors.get(scheme);
        if (connector == null) {
            throw new InputException(
                    bare,
                    scheme + ":// is not a kind of source. Give - for standard input, or a file"
                            + connectors.keySet().stream()
                                    .map(name -> ", or " + name + "://...")
                                    .collect(Collectors.joining()));
        }
        try {
            return connector.open(scheme + "://" + address.group(2), settings, bare);
        } catch (NoClassDefFoundError absent) {
            throw new InputException(
                    bare,
                    scheme + ":// needs a library that is not on the class path (" + absent.getMessage()
                            + "). Add the dependency that docs/connectors.md names.");
        }
    }

    private static Feed text(String source, FeedSettings settings, Place place) {
        if (source.isBlank()) {
            throw new InputException(place, "The source is empty. Give - for standard input, a file or an address.");
        }
        try {
            return new TextFeed(source.equals("-") ? null : settings.directory().resolve(source), source, settings);
        } catch (InvalidPathException e) {
            throw new InputException(place, "The source is not the name of a file: " + e.getReason() + ".");
        }
    }
}
