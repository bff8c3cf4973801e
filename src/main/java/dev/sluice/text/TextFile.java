package dev.sluice.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** Reads a file that a person wrote, however their editor saved it. */
@API(status = API.Status.INTERNAL)
public final class TextFile {
    private static final int LARGEST_MEGABYTES = 16;
    private static final int NEIGHBOURS_COMPARED = 2000;

    private TextFile() {}

    /**
     * The text of a file, cleaned as by {@link #decode}.
     *
     * @param shownAs the file as the user would name it
     * @throws InputException if it is missing, a folder, unreadable, not text or larger than 16 MB
     */
    public static String read(Path file, String shownAs) {
        int largest = LARGEST_MEGABYTES << 20;
        try (InputStream in = open(file, shownAs)) {
            byte[] bytes = in.readNBytes(largest + 1);
            if (bytes.length > largest) {
                throw new InputException(
                        Place.of(shownAs),
                        "This file is larger than the limit of " + LARGEST_MEGABYTES + " MB. Is it the right file?");
            }
            return decode(bytes, shownAs);
        } catch (IOException e) {
            throw unreadable(shownAs, e);
        }
    }

    /**
     * Text in any {@link Encoding}. Its lines end in a line feed alone, non-breaking spaces are plain ones, and marks
     * of no width are gone.
     *
     * @throws InputException if the bytes are not text
     */
    public static String decode(byte[] bytes, String shownAs) {
        try (InputStream in = Encoding.narrowed(new ByteArrayInputStream(bytes))) {
            byte[] narrow = in.readAllBytes();
            Encoding.binary(narrow, 0, narrow.length).ifPresent(kind -> {
                throw new InputException(Place.of(shownAs), "This is " + kind + ", not text. Save it as plain text.");
            });
            return plain(Encoding.text(narrow, 0, narrow.length).replaceAll("\r{1,2}\n|\r", "\n"));
        } catch (IOException e) {
            throw unreadable(shownAs, e);
        }
    }

    /** The text with every kind of space as a plain one, and without invisible marks. */
    public static String plain(String text) {
        return text.chars().allMatch(c -> c >= '\t' && c < 0x80 && c != 0x1a)
                ? text
                : text.replaceAll("\\p{Zs}", " ").replaceAll("[\\ufeff\\u200b\\u200e\\u200f\\u2060\\x1a]", "");
    }

    /**
     * The bytes of a file of any size.
     *
     * @throws InputException if it is missing, a folder or unreadable
     */
    public static InputStream open(Path file, String shownAs) {
        if (Files.isDirectory(file)) {
            throw new InputException(Place.of(shownAs), "This is a folder. Name a file in it.");
        }
        if (Files.notExists(file)) {
            throw new InputException(Place.of(shownAs), "There is no such file." + hint(file.toAbsolutePath()));
        }
        try {
            return Files.newInputStream(file);
        } catch (IOException e) {
            throw unreadable(shownAs, e);
        }
    }

    /** The error for a file that the system would not let us read. */
    public static InputException unreadable(String shownAs, IOException cause) {
        String why = cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        return new InputException(Place.of(shownAs), "This file cannot be read: " + why + ".");
    }

    private static String hint(Path file) {
        Path folder = file.normalize().getParent();
        if (folder == null) {
            return "";
        }
        try (Stream<Path> neighbours = Files.list(folder)) {
            List<String> names = neighbours
                    .limit(NEIGHBOURS_COMPARED)
                    .map(each -> String.valueOf(each.getFileName()))
                    .sorted()
                    .toList();
            return Spelling.nearest(String.valueOf(file.getFileName()), names)
                    .map(best -> " Did you mean \"" + best + "\"?")
                    .orElse(" It was looked for in " + folder + ".");
        } catch (IOException e) {
            return " Its folder, " + folder + ", " + (Files.exists(folder) ? "cannot be listed." : "does not exist.");
        }
    }
}
