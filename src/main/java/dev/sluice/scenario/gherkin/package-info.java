/**
 * Parses Gherkin, and explains the mistakes that its parser words badly or lets pass. It knows no phrase. Start at
 * {@link dev.sluice.scenario.gherkin.FeatureSyntax}.
 */
@NullMarked
package dev.sluice.scenario.gherkin;

import org.jspecify.annotations.NullMarked;
