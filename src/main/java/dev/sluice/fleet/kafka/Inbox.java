package dev.sluice.fleet.kafka;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Records that wait to be judged device by device. A fleet does not fit in the processor's cache, and fetching a
 * monitor costs more than judging a sample. So a record that arrives is only copied, and touches nothing of its device.
 */
final class Inbox {
    /** Takes all the records of one device, in their order. */
    interface Reader {
        void read(String key, Records records, long lastArrival);
    }

    /** Where one device's records go when they are sorted. */
    private static final class Share {
        int size;
        int end;
        int last;
    }

    private ByteBuffer packed = ByteBuffer.allocate(0);
    private long[] arrivals = {};
    private int count;

    /** The arrival is by the worker's clock. */
    void add(byte[] key, byte[] value, long offset, long stamp, long arrival) {
        int size = Records.size(key, value);
        if (packed.remaining() < size) {
            packed = ByteBuffer.allocate(2 * (bytes() + size)).put(packed.flip());
        }
        if (count == arrivals.length) {
            arrivals = Arrays.copyOf(arrivals, 2 * count + 1);
        }
        Records.pack(key, value, offset, stamp, packed);
        arrivals[count++] = arrival;
    }

    int count() {
        return count;
    }

    int bytes() {
        return packed.position();
    }

    /** Empties it. Devices come in the order of their first records. */
    void drain(Reader reader) {
        Map<String, Share> shares = new LinkedHashMap<>();
        Share[] owners = new Share[count];
        Records records = new Records(packed.array(), 0, bytes());
        for (int i = 0; records.next(); i++) {
            Share share = shares.computeIfAbsent(records.key(), key -> new Share());
            share.size += records.end - records.start;
            share.last = i;
            owners[i] = share;
        }
        int taken = 0;
        for (Share share : shares.values()) {
            share.end = taken;
            taken += share.size;
        }
        byte[] sorted = new byte[taken];
        records.rewind();
        for (int i = 0; records.next(); i++) {
            System.arraycopy(records.bytes, records.start, sorted, owners[i].end, records.end - records.start);
            owners[i].end += records.end - records.start;
        }
        packed.clear();
        count = 0;
        shares.forEach((key, share) ->
                reader.read(key, new Records(sorted, share.end - share.size, share.end), arrivals[share.last]));
    }
}
