/**
 * Chooses the runs to try, and shrinks a failing one. Start at {@link dev.sluice.search.Search}.
 */
@NullMarked
package dev.sluice.search;

import org.jspecify.annotations.NullMarked;
