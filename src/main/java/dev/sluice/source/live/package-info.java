/**
 * Live sources, which push samples as they come. Start at {@link dev.sluice.source.live.Feed}.
 */
@NullMarked
package dev.sluice.source.live;

import org.jspecify.annotations.NullMarked;
