/**
 * What a controller in Java implements. Start at {@link dev.sluice.controller.Controller}.
 */
@NullMarked
package dev.sluice.controller;

import org.jspecify.annotations.NullMarked;
