package dev.sluice.fleet;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** Tells a device's new records from repeated and late ones, and notices when its clock has started again. */
final class Ordering {
    enum Order {
        NEW,
        REPEATED,
        LATE,
        /** Late, and the last of so many that the device's clock must have jumped. */
        ADRIFT
    }

    private static final int REMEMBERED = 8;
    private static final int LEAST_ADRIFT = 5;
    private static final int MOST_STEPS_BEHIND = 100;

    private final int[] recent = new int[REMEMBERED];
    private int newest;
    private int lateInARow;
    private double lastLate;

    /** Places a record by the checksum of its bytes, its time and the time of the last sample. */
    Order of(int checksum, double time, double last) {
        if (time == last && checksum == recent[newest]) {
            return Order.REPEATED;
        }
        if (time >= last) {
            newest = (newest + 1) % REMEMBERED;
            recent[newest] = checksum;
            lateInARow = 0;
            return Order.NEW;
        }
        if (Arrays.stream(recent).anyMatch(each -> each == checksum)) {
            return Order.REPEATED;
        }
        double step = time - lastLate;
        lastLate = time;
        lateInARow++;
        boolean farBehind = lateInARow >= LEAST_ADRIFT && step > 0 && last - time > MOST_STEPS_BEHIND * step;
        return farBehind || lateInARow > LEAST_ADRIFT + MOST_STEPS_BEHIND ? Order.ADRIFT : Order.LATE;
    }

    void save(DataOutput out) throws IOException {
        for (int checksum : recent) {
            out.writeInt(checksum);
        }
        out.writeByte(newest);
        out.writeByte(lateInARow);
        out.writeDouble(lastLate);
    }

    void restore(DataInput in) throws IOException {
        for (int i = 0; i < REMEMBERED; i++) {
            recent[i] = in.readInt();
        }
        newest = in.readByte();
        lateInARow = in.readByte();
        lastLate = in.readDouble();
    }
}
