/**
 * Judges one stream as it comes, and raises its events. It does no reading of its own. Start at {@link
 * dev.sluice.watch.StreamWatch}.
 */
@NullMarked
package dev.sluice.watch;

import org.jspecify.annotations.NullMarked;
