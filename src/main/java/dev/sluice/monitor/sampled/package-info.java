/**
 * Signal temporal logic on samples, online and offline. Start at Program, which compiles a formula, and Evaluation,
 * which runs it. Margins and verdicts are computed apart: margins in order once their windows have passed, and each
 * verdict at the earliest sample that decides it.
 */
@NullMarked
package dev.sluice.monitor.sampled;

import org.jspecify.annotations.NullMarked;
