package dev.sluice.report;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apiguardian.api.API;

/** The folder that a check writes to. A report in it is whole and from the latest check, or it is absent. */
@API(status = API.Status.INTERNAL)
public final class ReportFolder {
    private interface Format {
        void write(Report report, OutputStream out) throws IOException;
    }

    interface Content {
        void write(OutputStream out) throws IOException;
    }

    private static final List<Map.Entry<String, Format>> FILES = List.of(
            Map.entry("results.json", ResultsJson::write),
            Map.entry("junit.xml", JunitXml::write),
            Map.entry("summary.md", MarkdownSummary::write),
            Map.entry("index.html", HtmlPage::write));

    private final Path folder;
    private final String option;

    private ReportFolder(Path folder, String option) {
        this.folder = folder;
        this.option = option;
    }

    /** Makes the folder and removes an earlier check's reports, so that a check that is killed leaves no old pass. */
    public static ReportFolder cleared(Path folder) {
        return cleared(folder, "--reports");
    }

    /** The same, where another option names the folder. */
    public static ReportFolder cleared(Path folder, String option) {
        ReportFolder reports = new ReportFolder(folder, option);
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            for (Map.Entry<String, Format> file : FILES) {
                Files.deleteIfExists(folder.resolve(file.getKey()));
            }
        } catch (IOException e) {
            throw reports.unwritable(e);
        }
        return reports;
    }

    public void write(Report report) {
        try {
            for (Map.Entry<String, Format> file : FILES) {
                write(report, file.getKey(), file.getValue());
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private void write(Report report, String name, Format format) throws IOException {
        replace(folder.resolve(name), out -> format.write(report, out));
    }

    /** Writes a file so that a reader finds the old one or the new one, and never a part. */
    static void replace(Path file, Content content) throws IOException {
        Path draft = file.resolveSibling("." + file.getFileName() + "." + UUID.randomUUID());
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
                content.write(out);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    static String why(Path folder, IOException cause) {
        return Files.isRegularFile(folder)
                ? "it is a file"
                : cause instanceof AccessDeniedException ? "permission denied" : String.valueOf(cause.getMessage());
    }

    private InputException unwritable(IOException cause) {
        return new InputException(
                Place.of(folder.toString()),
                "The reports cannot be written here (" + why(folder, cause) + "). Name another folder with " + option
                        + ".");
    }
}
