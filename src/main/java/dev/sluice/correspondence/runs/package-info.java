/**
 * Comparing a run with one other run, over timelines that need not line up. Start at {@link Runs}.
 */
@NullMarked
package dev.sluice.correspondence.runs;

import org.jspecify.annotations.NullMarked;
