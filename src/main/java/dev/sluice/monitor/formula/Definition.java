package dev.sluice.monitor.formula;

import dev.sluice.expression.Syntax;
import dev.sluice.text.Place;

/**
 * A name for a number, a condition or a formula.
 *
 * @param mayHide whether a signal may have the same name, which is so for the name of a result
 */
record Definition(Syntax body, Place place, boolean mayHide) {}
