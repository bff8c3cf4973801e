package dev.sluice.plot;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Tolerance;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Writes a run to a file as it happens. The file appears whole when the run ends, or not at all. */
@API(status = API.Status.INTERNAL)
public final class CsvFile implements Observer {
    private static final Observer NOBODY = new Observer() {};

    private final Path file;
    private final Path draft;
    private Observer rows = NOBODY;
    private @Nullable PrintWriter out;
    private @Nullable String trouble;

    /** Removes an earlier file of this name, and starts on the new one. */
    public CsvFile(Path file, Scope scope, Tolerance tolerance) {
        this.file = file;
        this.draft = file.resolveSibling("." + UUID.randomUUID() + ".csv");
        List<String> left = scope.terms().entrySet().stream()
                .filter(entry -> entry.getValue().bare() instanceof Term.Constant
                        || entry.getValue().bare() instanceof Term.Time)
                .map(Map.Entry::getKey)
                .toList();
        try {
            Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
            Files.deleteIfExists(file);
            out = new PrintWriter(Files.newBufferedWriter(draft));
            rows = new CsvRows(scope, left, tolerance, Double.POSITIVE_INFINITY, out);
        } catch (IOException | UncheckedIOException e) {
            giveUp();
        }
    }

    /** Why the file could not be written, as a sentence. */
    public Optional<String> trouble() {
        return Optional.ofNullable(trouble);
    }

    @Override
    public void sample(Sample sample) {
        try {
            rows.sample(sample);
        } catch (UncheckedIOException e) {
            giveUp();
        }
    }

    @Override
    public void piece(Piece piece) {
        rows.piece(piece);
    }

    @Override
    public void end(boolean complete) {
        try {
            rows.end(complete);
            if (out != null && trouble == null) {
                out.close();
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException | UncheckedIOException e) {
            giveUp();
        }
    }

    private void giveUp() {
        trouble = "The samples could not be written to " + file
                + ". See that the folder can be written and has room, or name another with --reports.";
        rows = NOBODY;
        if (out != null) {
            out.close();
        }
        if (!draft.toFile().delete()) {
            draft.toFile().deleteOnExit();
        }
    }
}
