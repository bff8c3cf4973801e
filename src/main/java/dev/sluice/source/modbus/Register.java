package dev.sluice.source.modbus;

import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * Where a device keeps one signal, and how its bits become a value.
 *
 * @param address as it goes on the wire, counted from 0
 * @param bit the one bit that is the signal, counted from 0 at the least significant, or {@link #WHOLE}
 * @param names what each raw value is called, or none for a number or a truth
 */
@API(status = API.Status.INTERNAL)
public record Register(
        String name,
        Area area,
        int address,
        Format format,
        Order order,
        int bit,
        BigDecimal scale,
        BigDecimal offset,
        Map<Long, String> names) {
    public static final int WHOLE = -1;

    /** The four tables of the Modbus data model. */
    public enum Area {
        COIL("coil"),
        DISCRETE("discrete input"),
        INPUT("input register"),
        HOLDING("holding register");

        private final String noun;

        Area(String noun) {
            this.noun = noun;
        }

        public String noun() {
            return noun;
        }

        public boolean holdsBits() {
            return this == COIL || this == DISCRETE;
        }

        /** The most that one request may ask for (Modbus Application Protocol 1.1b3, sections 6.1 to 6.4). */
        int longestRead() {
            return holdsBits() ? 2000 : 125;
        }
    }

    /** How one or more neighbouring addresses spell a number. */
    public enum Format {
        BOOL(1),
        INT16(1),
        UINT16(1),
        INT32(2),
        UINT32(2),
        FLOAT32(2),
        FLOAT64(4);

        private final int addresses;

        Format(int addresses) {
            this.addresses = addresses;
        }

        public int addresses() {
            return addresses;
        }

        public boolean isFloat() {
            return this == FLOAT32 || this == FLOAT64;
        }
    }

    /** The order of the bytes on the wire, where A is the most significant. */
    public enum Order {
        ABCD,
        CDAB,
        BADC,
        DCBA
    }

    Signal signal() {
        if (!names.isEmpty()) {
            return new Signal(name, Type.oneOf(List.copyOf(names.values())));
        }
        return new Signal(name, format == Format.BOOL || bit != WHOLE ? Type.TRUTH : Type.NUMBER);
    }

    /** The address after its last. */
    int end() {
        return address + format.addresses();
    }

    /** The number in a reply whose data begin at the address {@code first}, before scaling or naming. */
    double raw(byte[] reply, int first) {
        int at = address - first;
        if (area.holdsBits()) {
            return (reply[at / 8] >> (at % 8)) & 1;
        }
        int words = format.addresses();
        boolean lowWordFirst = order == Order.CDAB || order == Order.DCBA;
        boolean lowByteFirst = order == Order.BADC || order == Order.DCBA;
        ByteBuffer bytes = ByteBuffer.wrap(reply);
        long bits = 0;
        for (int i = 0; i < words; i++) {
            short word = bytes.getShort(2 * (at + (lowWordFirst ? words - 1 - i : i)));
            bits = (bits << 16) | Short.toUnsignedLong(lowByteFirst ? Short.reverseBytes(word) : word);
        }
        if (bit != WHOLE) {
            return (double) ((bits >> bit) & 1);
        }
        return switch (format) {
            case BOOL -> bits == 0 ? 0 : 1;
            case INT16 -> (short) bits;
            case INT32 -> (int) bits;
            case UINT16, UINT32 -> (double) bits;
            // The device's 0.3 must not exceed a bound of 0.3, as its plain widening 0.30000001 would.
            case FLOAT32 -> Double.parseDouble(Float.toString(Float.intBitsToFloat((int) bits)));
            case FLOAT64 -> Double.longBitsToDouble(bits);
        };
    }

    /** The signal's value, or NaN if the raw number is not finite or has no name. Scaling is done in decimal. */
    double value(double raw) {
        if (!Double.isFinite(raw)) {
            return Double.NaN;
        }
        if (!names.isEmpty()) {
            String called = names.get((long) raw);
            return called == null ? Double.NaN : NamedValue.code(called);
        }
        return BigDecimal.valueOf(raw).multiply(scale).add(offset).doubleValue();
    }
}
