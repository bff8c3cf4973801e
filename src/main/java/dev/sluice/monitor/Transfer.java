package dev.sluice.monitor;

import dev.sluice.verdict.Violation;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** An oracle's state on its way out or in. It lists its fields once, as {@code field = state.of(field)}, for both. */
@API(status = API.Status.INTERNAL)
public final class Transfer {
    private final @Nullable DataOutput out;
    private final @Nullable DataInput in;

    private Transfer(@Nullable DataOutput out, @Nullable DataInput in) {
        this.out = out;
        this.in = in;
    }

    /** The fields, with a format version, a mark of the requirement and a checksum. */
    public static byte[] save(String requirement, Consumer<Transfer> fields) {
        return SavedOracle.write(requirement, out -> fields.accept(new Transfer(out, null)));
    }

    /** Throws IllegalArgumentException if the state is damaged, or of another format or requirement. */
    public static void restore(byte[] state, String requirement, Consumer<Transfer> fields) {
        SavedOracle.read(state, requirement, in -> fields.accept(new Transfer(null, in)));
    }

    public boolean restoring() {
        return in != null;
    }

    /** Seven bits to a byte, so that small numbers take little room. */
    public long of(long value) {
        try {
            if (out != null) {
                long rest = value;
                for (; rest >>> 7 != 0; rest >>>= 7) {
                    out.writeByte((int) rest | 0x80);
                }
                out.writeByte((int) rest);
                return value;
            }
            long read = 0;
            for (int shift = 0, next = -1; next < 0; shift += 7) {
                next = Objects.requireNonNull(in).readByte();
                read |= (next & 0x7fL) << shift;
            }
            return read;
        } catch (IOException e) {
            throw new IllegalArgumentException("The saved state is damaged.", e);
        }
    }

    public int of(int value) {
        return (int) of((long) value);
    }

    public boolean of(boolean value) {
        return of(value ? 1 : 0) != 0;
    }

    public double of(double value) {
        return Double.longBitsToDouble(Long.reverseBytes(of(Long.reverseBytes(Double.doubleToLongBits(value)))));
    }

    public String of(String text) {
        char[] letters = Arrays.copyOf(text.toCharArray(), of(text.length()));
        for (int i = 0; i < letters.length; i++) {
            letters[i] = (char) of((int) letters[i]);
        }
        return new String(letters);
    }

    public void all(double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = of(values[i]);
        }
    }

    /** A limit of the requirement, which must be the one that the state was saved with. */
    public void same(double limit) {
        if (Double.compare(of(limit), limit) != 0) {
            throw new IllegalArgumentException("The saved state is of another requirement, or of other signals.");
        }
    }

    public @Nullable String text(@Nullable String text) {
        return of(text != null) ? of(text == null ? "" : text) : null;
    }

    public @Nullable Violation witness(@Nullable Violation known) {
        if (!of(known != null)) {
            return null;
        }
        Violation old = known == null ? new Violation(0, Map.of(), 0) : known;
        List<String> names = List.copyOf(old.values().keySet());
        Map<String, Object> values = new LinkedHashMap<>();
        for (int i = 0, size = of(names.size()); i < size; i++) {
            String name = of(restoring() ? "" : names.get(i));
            values.put(name, value(restoring() ? "" : old.values().getOrDefault(name, "")));
        }
        return new Violation(of(old.time()), values, of(old.logLine().orElse(0)));
    }

    private Object value(Object value) {
        if (of(value instanceof Double)) {
            return of(value instanceof Double number ? number.doubleValue() : 0.0);
        }
        if (of(value instanceof Boolean)) {
            return of(value.equals(true));
        }
        return of(value.toString());
    }

    /** The state of an oracle that is part of this one. */
    public void part(Oracle oracle) {
        try {
            if (out != null) {
                SavedOracle.writeBytes(oracle.save().orElseThrow(), out);
            } else {
                oracle.restore(SavedOracle.readBytes(Objects.requireNonNull(in)));
            }
        } catch (IOException e) {
            throw new IllegalArgumentException("The saved state is damaged.", e);
        }
    }
}
