/**
 * Temporal requirements, judged as a run goes by. Start at {@link Requirement}, which makes an {@link Oracle}. An
 * {@code Audit} feeds a {@code formula} to one of two engines, {@code dense} or {@code sampled}, and turns what comes
 * out into a verdict and an explanation. The phrases of control engineering are in {@code patterns}.
 */
@NullMarked
package dev.sluice.monitor;

import org.jspecify.annotations.NullMarked;
