package dev.sluice.controller.adapter;

import org.apiguardian.api.API;
import java.nio.file.Path;
import dev.sluice.text.Place;
/** A controller that has been found but not yet wired to a plant. Threads may share it. */
@API(status = API.Status.INTERNAL)
public interface ControllerSource {
    /**
     * Finds a Java class on the context class path, or a {@code .java} or {@code .model} file relative to the folder.
     *
     * @throws InputException if there is none, or it does not compile
     */
    static ControllerSource named(String what, Path folder, Place place) {
        throw new UnsupportedOperationException();
    }

    /**
     * Finds a program that speaks JSON lines and will run in the folder.
     *
     * @throws InputException if there is no such program
     */
    static ControllerSource command(String commandLine, Path folder, Place place) {
        throw new UnsupportedOperationException();
    }
}
