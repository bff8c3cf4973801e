/**
 * Scenarios and steps as they are written: read from Gherkin, with its mistakes explained, and written back. It knows
 * no phrase. Start at {@link dev.sluice.scenario.gherkin.Scenario}.
 */
@NullMarked
package dev.sluice.scenario.gherkin;

import org.jspecify.annotations.NullMarked;
