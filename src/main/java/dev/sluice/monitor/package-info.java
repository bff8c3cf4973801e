/**
 * Temporal requirements, judged as a run goes by. Start at {@link dev.sluice.monitor.Requirement}.
 */
@NullMarked
package dev.sluice.monitor;

import org.jspecify.annotations.NullMarked;
