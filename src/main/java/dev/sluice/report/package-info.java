/**
 * Verdicts as console text, JSON, JUnit XML, Markdown, a page and an image. Start at {@link dev.sluice.report.Report}.
 */
@NullMarked
package dev.sluice.report;

import org.jspecify.annotations.NullMarked;
