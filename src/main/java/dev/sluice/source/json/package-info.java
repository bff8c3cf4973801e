/**
 * JSON objects as samples, for logs and live sources alike. Start at {@link dev.sluice.source.json.JsonSamples}.
 */
@NullMarked
package dev.sluice.source.json;

import org.jspecify.annotations.NullMarked;
