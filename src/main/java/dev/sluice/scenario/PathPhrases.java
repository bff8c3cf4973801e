package dev.sluice.scenario;

import dev.sluice.text.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The step that lets a feature stand apart from the files that it names. */
final class PathPhrases {
    static final Phrase RELATIVE_TO = Phrase.given(
            "paths are relative to FILE",
            "paths are relative to \".\"",
            "Files are looked for in this folder, and commands run there. It goes before the steps that name them.",
            PathPhrases::move);

    static final Setup.Key<NamedFile> FOLDER = new Setup.Key<>("the folder for paths", null);

    private PathPhrases() {}

    private static void move(Arguments step, Setup setup) {
        if (setup.hasNamedAFile()) {
            throw new InputException(
                    step.step().place(),
                    "An earlier step has already named a file or a folder. Make this the first step, in the Background"
                            + " if there is one.");
        }
        NamedFile folder = setup.file(step, 0);
        try {
            Path real = folder.path().toRealPath();
            if (Files.isDirectory(real)) {
                setup.set(FOLDER, new NamedFile(real, folder.shownAs(), folder.place()), step);
                return;
            }
        } catch (IOException missing) {
            // Said below, as for a file that is no folder.
        }
        throw new InputException(
                step.place(0),
                "There is no folder \"" + folder.shownAs() + "\". Name the folder that holds the scenario's files, as"
                        + " seen from this feature file.");
    }

    /** The words of the step that leads from one real folder to another. */
    static String leading(Path from, Path to) {
        boolean related = Objects.equals(from.getRoot(), to.getRoot())
                && from.getNameCount() > 0
                && to.getNameCount() > 0
                && from.getName(0).equals(to.getName(0));
        String path = (related ? from.relativize(to) : to).toString().replace(File.separatorChar, '/');
        return "paths are relative to \"" + (path.isEmpty() ? "." : path.replace("\"", "\\\"")) + "\"";
    }
}
