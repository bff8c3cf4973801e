package dev.sluice.source.modbus;

import dev.sluice.text.Span;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What a feature says about a Modbus device.
 *
 * @param period the time between polls, or null for the sampling period
 */
@API(status = API.Status.INTERNAL)
public record RegisterMap(
        List<Register> registers, @Nullable Span period) {}
