package dev.sluice.text;

import org.apiguardian.api.API;

/**
 * A place in something that a user wrote.
 *
 * @param file the file as the user would name it
 * @param line counted from 1; 0 for the file as a whole
 * @param column counted from 1; 0 for the line as a whole
 * @param text the whole line, shown under a message; empty if there is none to show
 */
@API(status = API.Status.INTERNAL)
public record Place(String file, int line, int column, String text) {

    public static Place of(String file) {
        return new Place(file, 0, 0, "");
    }

    /** The place that many characters further along the line. */
    public Place plus(int characters) {
        return new Place(file, line, Math.max(column, 1) + characters, text);
    }

    @Override
    public String toString() {
        return file + (line > 0 ? ":" + line + (column > 0 ? ":" + column : "") : "");
    }
}
