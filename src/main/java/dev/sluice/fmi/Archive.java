package dev.sluice.fmi;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Unpacks an FMU into a private folder, which goes when the process ends. */
final class Archive {
    private static final long MOST_BYTES = 2L << 30;
    private static final int MOST_FILES = 60_000;

    private Archive() {}

    static Path unpack(Path file, Place place) {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            if (zip.size() > MOST_FILES
                    || zip.stream()
                                    .mapToDouble(entry -> (double) Math.max(0, entry.getSize()))
                                    .sum()
                            > MOST_BYTES) {
                throw new InputException(
                        place, "This archive unpacks to more than the limit of 2 GiB or 60,000 files.");
            }
            Path folder = Files.createTempDirectory("sluice-fmu-");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder)));
            for (ZipEntry entry : zip.stream().toList()) {
                String name = entry.getName().replace('\\', '/');
                Path target = folder.resolve(name).normalize();
                if (!target.startsWith(folder)) {
                    throw new InputException(
                            place, "This archive would unpack \"" + name + "\" outside its folder, so it is refused.");
                }
                if (name.endsWith("/")) {
                    Files.createDirectories(target);
                } else {
                    Files.createDirectories(target.getParent());
                    copy(zip, entry, target);
                }
            }
            return folder;
        } catch (ZipException | java.io.EOFException | IllegalArgumentException e) {
            throw new InputException(
                    place,
                    "This is not a whole zip archive, as an FMU is (" + e.getMessage() + "). Export or copy it again.");
        } catch (IOException e) {
            throw new InputException(place, "This FMU cannot be unpacked: " + e.getMessage());
        }
    }

    private static void copy(ZipFile zip, ZipEntry entry, Path target) throws IOException {
        CRC32 sum = new CRC32();
        try (InputStream in = new CheckedInputStream(zip.getInputStream(entry), sum);
                OutputStream out = Files.newOutputStream(target)) {
            byte[] buffer = new byte[8192];
            long left = entry.getSize();
            for (int n = in.read(buffer); n >= 0 && left >= 0; n = in.read(buffer)) {
                left -= n;
                out.write(buffer, 0, n);
            }
            if (left != 0 || sum.getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " is damaged");
            }
        }
    }

    private static void delete(Path folder) {
        try (Stream<Path> all = Files.walk(folder)) {
            all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
        } catch (IOException e) {
            // The process is ending, and the folder is the system's to clear.
        }
    }
}
