/**
 * What Sluice concludes about a requirement. Start at {@link dev.sluice.verdict.Judgement}.
 */
@NullMarked
package dev.sluice.verdict;

import org.jspecify.annotations.NullMarked;
