/**
 * What users' own step definitions may call. Start at {@link dev.sluice.steps.Run}.
 */
@NullMarked
package dev.sluice.steps;

import org.jspecify.annotations.NullMarked;
