package dev.sluice.source.json;

import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Signal;
import java.math.BigDecimal;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Reads one JSON object after another as samples. */
@API(status = API.Status.INTERNAL)
public final class JsonSamples {
    /**
     * @param timeField null to look for the usual names
     * @param unit the seconds in the unit of a numeric time; null to work it out
     * @param keyField the field that tells the members of a fleet apart, if any
     */
    public JsonSamples(@Nullable String timeField, @Nullable BigDecimal unit, @Nullable String keyField) {}

    /** False if the bytes are no sample; then see {@link #problem}. */
    public boolean read(byte[] bytes, int from, int to) {
        return false;
    }

    /** Why the last message was refused, as a sentence. */
    public String problem() {
        return "JSON is not read yet.";
    }

    /** The signals so far, by slot. The list only grows. Nested fields are named {@code a.b} and {@code q[0]}. */
    public List<Signal> signals() {
        return List.of();
    }

    /** The last message, reused. Its time counts from the first, or is NaN if messages have none. Omitted is NaN. */
    public Sample sample() {
        return new Sample(0);
    }

    /** The last message's time as it was spelled, or nothing. */
    public String stamp() {
        return "";
    }
}
