/**
 * Formulas of signal temporal logic, and reading them from text.
 */
@NullMarked
package dev.sluice.monitor.formula;

import org.jspecify.annotations.NullMarked;
