package dev.sluice.source.log;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A copy of the lines that would decide the format of a file, for a stream whose format was settled from fewer. */
final class Head {
    private final List<byte[]> lines = new ArrayList<>();
    private int size;
    private int surveyed;
    private boolean ended = true;

    /** @param surveyed how many lines settled the format */
    Head(int surveyed) {
        this.surveyed = surveyed;
    }

    /** @param fresh false if this is the last line again, with another joined to it */
    void add(byte[] bytes, int from, int to, boolean lineEnded, boolean fresh) {
        if (Survey.looksPast(lines.size(), size)) {
            if (!fresh) {
                size -= lines.remove(lines.size() - 1).length + 1;
            }
            lines.add(Arrays.copyOfRange(bytes, from, to));
            size += to - from + 1;
            ended = lineEnded;
        }
    }

    /** Whether it has lines that no survey has seen, which from now on count as seen. */
    boolean takeNews() {
        boolean news = lines.size() > surveyed;
        surveyed = Math.max(surveyed, lines.size());
        return news;
    }

    Lines lines(String shownAs) {
        ByteArrayOutputStream text = new ByteArrayOutputStream(size);
        for (byte[] line : lines) {
            text.writeBytes(line);
            text.write('\n');
        }
        return new Lines(new ByteArrayInputStream(text.toByteArray(), 0, ended ? size : size - 1), shownAs);
    }
}
