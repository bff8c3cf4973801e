/**
 * Records a run for plots, thinned as it streams by, and writes it as CSV. Start at {@link dev.sluice.plot.Recorder}.
 */
@NullMarked
package dev.sluice.plot;

import org.jspecify.annotations.NullMarked;
