package dev.sluice.scenario;

import dev.sluice.model.Model;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A file that a step names.
 *
 * @param shownAs its path from where the user named the feature
 * @param place where the step names it
 * @param configuration the one that a step names for a SpaceEx model
 */
record NamedFile(
        Path path, String shownAs, Place place, @Nullable NamedFile configuration) {
    NamedFile(Path path, String shownAs, Place place) {
        this(path, shownAs, place, null);
    }

    /** A path typed on Windows, with backslashes, works everywhere. */
    static NamedFile of(String typed, Place place, Path folder) {
        try {
            String name = Files.exists(folder.resolve(typed)) ? typed : typed.replace('\\', '/');
            return new NamedFile(folder.resolve(name), beside(place.file(), name), place);
        } catch (InvalidPathException e) {
            throw new InputException(place, "This is not a path on this system: " + e.getReason() + ".");
        }
    }

    /** The same file, shown as it was typed under a folder that a step names. */
    NamedFile shownUnder(NamedFile folder, String typed) {
        return new NamedFile(path, beside(folder.shownAs + "/.", typed.replace('\\', '/')), place);
    }

    private static String beside(String feature, String name) {
        try {
            return Path.of(feature).resolveSibling(name).normalize().toString();
        } catch (InvalidPathException notAFileName) {
            return name;
        }
    }

    NamedFile configuredBy(NamedFile options) {
        return new NamedFile(path, shownAs, place, options);
    }

    Model model() {
        NamedFile options = configuration;
        return options == null
                ? read(Model::read)
                : read((file, name) -> Model.read(file, name, options.path, options.shownAs));
    }

    /** Reads it. An error about the file as a whole, such as that it is missing, is put at the step. */
    <T> T read(BiFunction<Path, String, T> reader) {
        try {
            return reader.apply(path, shownAs);
        } catch (InputException e) {
            throw e.place().line() > 0 ? e : new InputException(place, e.place() + ": " + e.problem());
        }
    }
}
