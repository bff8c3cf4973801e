/**
 * Turns the steps of a feature into a plan, and runs it. Start at {@link dev.sluice.scenario.FeatureFile}, then
 * {@link dev.sluice.scenario.Phrases}, the one table of phrases, and {@link dev.sluice.scenario.Plan}. Nothing here
 * needs Cucumber's runtime.
 */
@NullMarked
package dev.sluice.scenario;

import org.jspecify.annotations.NullMarked;
