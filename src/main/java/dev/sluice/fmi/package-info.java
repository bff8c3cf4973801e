/**
 * Functional Mock-up Units for co-simulation, FMI 2.0 and 3.0. Start at {@link dev.sluice.fmi.Fmu}.
 */
@NullMarked
package dev.sluice.fmi;

import org.jspecify.annotations.NullMarked;
