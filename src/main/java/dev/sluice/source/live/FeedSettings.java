package dev.sluice.source.live;

import dev.sluice.source.log.LogLayout;
import dev.sluice.text.Span;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What the feature and the command line say about a source. Start from {@link #of}.
 *
 * @param period the expected time between samples, at which a connector polls
 * @param follow whether a file is read on as it grows
 * @param directory what a relative path is relative to
 * @param input what {@code -} reads
 * @param environment where secrets come from
 * @param extras the connectors' own settings, which each finds by its class
 */
@API(status = API.Status.INTERNAL)
public record FeedSettings(
        LogLayout layout,
        @Nullable Span period,
        boolean follow,
        Path directory,
        InputStream input,
        Map<String, String> environment,
        List<Object> extras) {

    public static FeedSettings of(LogLayout layout) {
        return new FeedSettings(layout, null, false, Path.of(""), System.in, System.getenv(), List.of());
    }

    public FeedSettings withPeriod(@Nullable Span expected) {
        return new FeedSettings(layout, expected, follow, directory, input, environment, extras);
    }

    public FeedSettings withFollow(boolean following) {
        return new FeedSettings(layout, period, following, directory, input, environment, extras);
    }

    public FeedSettings withDirectory(Path base) {
        return new FeedSettings(layout, period, follow, base, input, environment, extras);
    }

    public FeedSettings withInput(InputStream in) {
        return new FeedSettings(layout, period, follow, directory, in, environment, extras);
    }

    public FeedSettings withEnvironment(Map<String, String> variables) {
        return new FeedSettings(layout, period, follow, directory, input, variables, extras);
    }

    public FeedSettings with(Object extra) {
        List<Object> more = new ArrayList<>(extras);
        more.add(extra);
        return new FeedSettings(layout, period, follow, directory, input, environment, List.copyOf(more));
    }

    /** The last of the extras that has this class. */
    public <T> Optional<T> find(Class<T> type) {
        return extras.stream().filter(type::isInstance).map(type::cast).reduce((earlier, later) -> later);
    }

    /** Leaves out the environment, which holds secrets. */
    @Override
    public String toString() {
        return "FeedSettings[" + layout + ", period=" + period + ", follow=" + follow + "]";
    }
}
