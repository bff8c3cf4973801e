/**
 * Formulas of signal temporal logic, and what both engines share: their {@link Truth} values and their {@link Clock}.
 * Start at {@link Formula}; {@link FormulaSyntax} reads one from text.
 */
@NullMarked
package dev.sluice.monitor.formula;

import org.jspecify.annotations.NullMarked;
