package dev.sluice.model;

import dev.sluice.expression.Syntax;
import dev.sluice.model.spaceex.SpaceEx;
import dev.sluice.model.syntax.Declarations;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apiguardian.api.API;

/**
 * A {@code .model} or SpaceEx file as it was written. It is immutable: read it once, and make an {@link Automaton} of it for each
 * setting of its parameters, on any thread.
 */
@API(status = API.Status.INTERNAL)
public final class Model implements PlantSource {
    private final Declarations declarations;

    private Model(Declarations declarations) {
        this.declarations = declarations;
    }

    /** Reads a file in any usual encoding. Messages call it {@code shownAs}. */
    public static Model read(Path file, String shownAs) {
        return isSpaceEx(file) ? new Model(SpaceEx.read(file, shownAs)) : parse(TextFile.read(file, shownAs), shownAs);
    }

    /** Reads a SpaceEx model with another configuration than the one of its own name. */
    public static Model read(Path file, String shownAs, Path configuration, String configurationShownAs) {
        if (!isSpaceEx(file)) {
            throw new InputException(
                    Place.of(shownAs),
                    "Only a SpaceEx model, an .xml file, takes a configuration. Leave out " + configurationShownAs
                            + ".");
        }
        return new Model(SpaceEx.read(file, shownAs, configuration, configurationShownAs));
    }

    private static boolean isSpaceEx(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".xml");
    }

    /** Reads the statements. Names and types are checked by {@link #automaton}. */
    public static Model parse(String text, String shownAs) {
        return new Model(ModelReader.read(text, shownAs));
    }

    /** The names of its parameters, in the order of declaration. */
    @Override
    public List<String> parameters() {
        return names(Declarations.Kind.PARAM);
    }

    /** The names of its inputs, in the order of declaration. */
    @Override
    public List<String> inputs() {
        return names(Declarations.Kind.INPUT);
    }

    /** What it leaves open, in the order of its statements, start values first. */
    @Override
    public List<Freedom> freedoms() {
        return Freedoms.of(declarations);
    }

    /** The same model with another start for a variable. An unknown one throws an {@link InputException}. */
    @Override
    public Model startingAt(String variable, Syntax value) {
        return new Model(Freedoms.startingAt(declarations, variable, value));
    }

    /** What the model means in these surroundings. A wrong name or type throws an {@link InputException}. */
    @Override
    public Automaton automaton(Surroundings surroundings) {
        return new Assembly(declarations, surroundings).automaton();
    }

    private List<String> names(Declarations.Kind kind) {
        return declarations.definitions().stream()
                .filter(definition -> definition.kind() == kind)
                .map(Declarations.Definition::name)
                .toList();
    }
}
