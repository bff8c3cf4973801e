package dev.sluice.source.live;

import dev.sluice.embed.Listener;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Standard input or a file. */
final class TextFeed implements Feed {
    TextFeed(@Nullable Path file, String shownAs, FeedSettings settings) {}

    @Override
    public void run(Listener listener) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void close() {}
}
