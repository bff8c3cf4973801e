/**
 * Classes, models and programs as controllers of a sampled loop. Start at {@link
 * dev.sluice.controller.adapter.ControllerSource}.
 */
@NullMarked
package dev.sluice.controller.adapter;

import org.jspecify.annotations.NullMarked;
