/**
 * Verdicts as console text, JSON and JUnit XML. Start at {@link dev.sluice.report.Report}.
 */
@NullMarked
package dev.sluice.report;

import org.jspecify.annotations.NullMarked;
