package dev.sluice.controller.adapter;

import dev.sluice.expression.Syntax;
import dev.sluice.fmi.Fmu;
import dev.sluice.model.Model;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import dev.sluice.text.TextFile;
import dev.sluice.trajectory.Type;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.apiguardian.api.API;

/** A controller that has been found but not yet wired to a plant. Threads may share it. */
@API(status = API.Status.INTERNAL)
public interface ControllerSource {
    /**
     * Finds a Java class on the context class path, or a {@code .java} or {@code .model} file relative to the folder.
     *
     * @throws InputException if there is none, or it does not compile
     */
    static ControllerSource named(String what, Path folder, Place place) {
        String lowerCase = what.toLowerCase(Locale.ROOT);
        if (lowerCase.endsWith(".model")) {
            return new ModelController(what, Model.read(file(what, folder, place), what), place);
        }
        if (Fmu.isNamedBy(what) || LibraryController.isNamedBy(what)) {
            return named(what, folder, place, true);
        }
        if (lowerCase.endsWith(".java")) {
            return new JavaController(what, ControllerClass.factory(file(what, folder, place), what, place), place);
        }
        Class<?> type = ControllerClass.find(what, place)
                .orElseThrow(
                        () -> new InputException(
                                place,
                                "There is no class \"" + what
                                        + "\" on the class path. Name a class with its package, a .java file or"
                                        + " a .model file. A .c file, a shared library or an .fmu will do too. For a program, write: the controller command \"...\"."));
        return new JavaController(what, ControllerClass.factory(type, place), place);
    }

    /**
     * The same, with a choice for an FMU, a shared library or a {@code .c} file.
     *
     * @param isolated whether native code is to run in a child process
     */
    static ControllerSource named(String what, Path folder, Place place, boolean isolated) {
        if (Fmu.isNamedBy(what)) {
            return new FmuController(Fmu.open(folder.resolve(what), what), place, isolated);
        }
        return LibraryController.isNamedBy(what)
                ? new LibraryController(what, folder, place, isolated)
                : named(what, folder, place);
    }

    /**
     * Finds a program that speaks JSON lines and will run in the folder.
     *
     * @throws InputException if there is no such program
     */
    static ControllerSource command(String commandLine, Path folder, Place place) {
        return new CommandController(commandLine, folder, place);
    }

    /**
     * Connects it to a plant.
     *
     * @throws InputException if the two do not fit
     * @throws RunException if the controller fails while it is asked for its parameters
     */
    WiredController wire(Wiring wiring);

    /** The types of its outputs, as far as they are known with no plant, for plant inputs that declare none. */
    default Map<String, Type> outputTypes(Map<String, Syntax> parameters, Span period) {
        return Map.of();
    }

    /** Whether it is a model with a range or a {@code may}, which has other runs than the one that is simulated. */
    default boolean isNondeterministic() {
        return false;
    }

    private static Path file(String what, Path folder, Place place) {
        try {
            Path file = folder.resolve(what);
            TextFile.open(file, what).close();
            return file;
        } catch (InputException e) {
            throw new InputException(place, what + ": " + e.problem());
        } catch (InvalidPathException | IOException e) {
            throw new InputException(place, what + " cannot be read: " + e.getMessage());
        }
    }
}
