package dev.sluice.monitor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** The outcome of each sample from some number on. They may be entered in any order. */
final class Ledger {

    /** In place of an outcome's code. */
    static final byte OPEN = -1;

    private byte[] codes = new byte[8];
    private long base;
    private long first;
    private long end;

    byte get(long sample) {
        return sample >= first && sample < end ? codes[(int) (sample - base)] : OPEN;
    }

    void put(long sample, byte code) {
        extendTo(sample + 1);
        codes[(int) (sample - base)] = code;
    }

    void put(long from, byte[] outcomes, int count) {
        extendTo(from + count);
        System.arraycopy(outcomes, 0, codes, (int) (from - base), count);
    }

    void forgetBefore(long sample) {
        first = Math.max(first, Math.min(sample, end));
    }

    private void extendTo(long later) {
        if (later <= end) {
            return;
        }
        if (later - base > codes.length) {
            byte[] room = 2 * (later - first) > codes.length ? new byte[Math.toIntExact(2 * (later - first))] : codes;
            System.arraycopy(codes, (int) (first - base), room, 0, (int) (end - first));
            codes = room;
            base = first;
        }
        Arrays.fill(codes, (int) (end - base), (int) (later - base), OPEN);
        end = later;
    }

    void save(DataOutput out) throws IOException {
        out.writeLong(first);
        SavedOracle.writeBytes(Arrays.copyOfRange(codes, (int) (first - base), (int) (end - base)), out);
    }

    void restore(DataInput in) throws IOException {
        first = in.readLong();
        base = first;
        codes = SavedOracle.readBytes(in);
        end = first + codes.length;
    }
}
