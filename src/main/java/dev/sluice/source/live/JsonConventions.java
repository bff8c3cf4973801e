package dev.sluice.source.live;

import dev.sluice.expression.Scope;
import dev.sluice.source.json.JsonSamples;
import dev.sluice.source.log.Conventions;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Applies to JSON samples what a feature says of held values and of codes for a missing value, as a log does. */
final class JsonConventions {
    private record Code(int slot, double value) {}

    private final Conventions conventions;
    private final List<Code> codes = new ArrayList<>();
    private double[] held = {};

    JsonConventions(Conventions conventions) {
        this.conventions = conventions;
    }

    void bind(Scope scope) {
        held = Arrays.copyOf(held, scope.width());
        codes.clear();
        for (Conventions.Code code : conventions.codes()) {
            for (int slot = 0; slot < scope.width(); slot++) {
                if (code.appliesTo(slot, scope)) {
                    codes.add(new Code(slot, code.value()));
                }
            }
        }
    }

    /** After a loss, nobody knows what an omitted field repeats. */
    void forget() {
        Arrays.fill(held, Double.NaN);
    }

    void apply(JsonSamples reader) {
        double[] values = reader.sample().values();
        for (Code code : codes) {
            if (values[code.slot()] == code.value()) {
                values[code.slot()] = Double.NaN;
            }
        }
        for (int slot = 0; conventions.holds() && slot < values.length; slot++) {
            values[slot] = reader.omits(slot) ? held[slot] : values[slot];
            held[slot] = values[slot];
        }
    }

    void save(DataOutput out) throws IOException {
        for (int slot = 0; conventions.holds() && slot < held.length; slot++) {
            out.writeDouble(held[slot]);
        }
    }

    void restore(DataInput in) throws IOException {
        for (int slot = 0; conventions.holds() && slot < held.length; slot++) {
            held[slot] = in.readDouble();
        }
    }
}
