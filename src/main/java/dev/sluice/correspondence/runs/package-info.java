/**
 * Comparing a run with one other run, over timelines that need not line up.
 */
@NullMarked
package dev.sluice.correspondence.runs;

import org.jspecify.annotations.NullMarked;
