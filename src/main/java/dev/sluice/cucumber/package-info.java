/**
 * The door from the JUnit Platform and Cucumber. Two services, {@link dev.sluice.cucumber.FeatureProvider} and {@link
 * dev.sluice.cucumber.PhraseProvider}, plug Sluice into any Cucumber run; {@link dev.sluice.cucumber.Check} starts
 * such a run for the command line.
 */
@NullMarked
package dev.sluice.cucumber;

import org.jspecify.annotations.NullMarked;
