package dev.sluice.correspondence.sets;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Violation;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/** The stored form of the parts of a refinement's state. */
@API(status = API.Status.INTERNAL)
public final class SavedRefinement {
    private static final int LONGEST_TEXT = 20_000;

    private SavedRefinement() {}

    /** Up to eight truths in a byte, the first in its lowest bit. */
    public static void writeFlags(DataOutput out, boolean... flags) throws IOException {
        int bits = 0;
        for (int i = 0; i < flags.length; i++) {
            bits |= flags[i] ? 1 << i : 0;
        }
        out.writeByte(bits);
    }

    public static void write(double[] numbers, DataOutput out) throws IOException {
        for (double number : numbers) {
            out.writeDouble(number);
        }
    }

    public static void write(Location location, DataOutput out) throws IOException {
        write(location.values, out);
        out.writeBoolean(location.stopped);
    }

    public static void write(List<Region> regions, DataOutput out) throws IOException {
        out.writeInt(regions.size());
        for (Region region : regions) {
            write(region.location(), out);
            region.states().write(out);
        }
    }

    public static void write(Judgement failure, DataOutput out) throws IOException {
        Violation violation = failure.violation().orElseThrow();
        out.writeDouble(failure.robustness());
        out.writeInt(violation.values().size());
        for (Map.Entry<String, Object> entry : violation.values().entrySet()) {
            out.writeUTF(entry.getKey());
            Object value = entry.getValue();
            out.writeByte(value instanceof Double ? 'D' : value instanceof Boolean ? 'B' : 'S');
            out.writeUTF(value.toString());
        }
        out.writeDouble(violation.time());
        out.writeLong(violation.logLine().orElse(0));
        out.writeByte(failure.explanation().size());
        for (String sentence : failure.explanation()) {
            out.writeUTF(sentence.substring(0, Math.min(sentence.length(), LONGEST_TEXT)));
        }
    }

    public static double[] numbers(DataInput in, int count) throws IOException {
        double[] numbers = new double[count];
        for (int i = 0; i < count; i++) {
            numbers[i] = in.readDouble();
        }
        return numbers;
    }

    public static Location location(DataInput in, AbstractModel specification) throws IOException {
        return specification.location(numbers(in, specification.width()), in.readBoolean());
    }

    public static List<Region> regions(DataInput in, AbstractModel specification) throws IOException {
        List<Region> regions = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            regions.add(new Region(location(in, specification), Polyhedron.read(in, specification.size() + 1)));
        }
        return regions;
    }

    public static Judgement failure(DataInput in) throws IOException {
        double robustness = in.readDouble();
        Map<String, Object> values = new LinkedHashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            String name = in.readUTF();
            byte kind = in.readByte();
            String text = in.readUTF();
            values.put(
                    name,
                    switch (kind) {
                        case 'D' -> Double.valueOf(text);
                        case 'B' -> Boolean.valueOf(text);
                        default -> text;
                    });
        }
        Judgement failure =
                Judgement.failed(Basis.SAMPLES, robustness, new Violation(in.readDouble(), values, in.readLong()));
        for (int left = in.readUnsignedByte(); left > 0; left--) {
            failure = failure.saying(in.readUTF());
        }
        return failure;
    }
}
