package dev.sluice.fmi;

import com.sun.jna.Pointer;
import org.apiguardian.api.API;

/** The scalar types, by their names in FMI 3. */
@API(status = API.Status.INTERNAL)
public enum Storage {
    FLOAT64("Float64", 8),
    FLOAT32("Float32", 4),
    INT8("Int8", 1),
    UINT8("UInt8", 1),
    INT16("Int16", 2),
    UINT16("UInt16", 2),
    INT32("Int32", 4),
    UINT32("UInt32", 4),
    INT64("Int64", 8),
    UINT64("UInt64", 8),
    BOOLEAN("Boolean", 1);

    private final String label;
    private final int bytes;

    Storage(String label, int bytes) {
        this.label = label;
        this.bytes = bytes;
    }

    String label() {
        return label;
    }

    /** The largest 64-bit integers round to the power of two above them, which therefore stands for them. */
    boolean holds(double value) {
        double count = Math.scalb(1.0, 8 * bytes);
        boolean whole = value == Math.rint(value);
        return switch (this) {
            case FLOAT64 -> Double.isFinite(value);
            case FLOAT32 -> Float.isFinite((float) value);
            case BOOLEAN -> value == 0 || value == 1;
            case INT8, INT16, INT32, INT64 -> whole && value >= -count / 2 && value <= count / 2 - 1;
            case UINT8, UINT16, UINT32, UINT64 -> whole && value >= 0 && value <= count - 1;
        };
    }

    double read(Pointer array, int index) {
        long at = (long) index * bytes;
        return switch (this) {
            case FLOAT64 -> array.getDouble(at);
            case FLOAT32 -> array.getFloat(at);
            case BOOLEAN, INT8 -> array.getByte(at);
            case UINT8 -> Byte.toUnsignedInt(array.getByte(at));
            case INT16 -> array.getShort(at);
            case UINT16 -> Short.toUnsignedInt(array.getShort(at));
            case INT32 -> array.getInt(at);
            case UINT32 -> (double) Integer.toUnsignedLong(array.getInt(at));
            case INT64 -> (double) array.getLong(at);
            case UINT64 -> Double.parseDouble(Long.toUnsignedString(array.getLong(at)));
        };
    }

    void write(Pointer to, double value) {
        switch (this) {
            case FLOAT64 -> to.setDouble(0, value);
            case FLOAT32 -> to.setFloat(0, (float) value);
            case BOOLEAN, INT8, UINT8 -> to.setByte(0, (byte) (long) value);
            case INT16, UINT16 -> to.setShort(0, (short) (long) value);
            case INT32, UINT32 -> to.setInt(0, (int) (long) value);
            case INT64 -> to.setLong(0, (long) value);
            case UINT64 -> to.setLong(0, value < 0x1p63 ? (long) value : (long) (value - 0x1p63) | Long.MIN_VALUE);
        }
    }
}
