package dev.sluice.fmi;

import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * An FMU's shared library. Where an instance must be alone in its process, or a fatal error has spoilt the library, another
 * copy of the file is loaded, with globals of its own.
 */
final class Binary {
    private static final int RTLD_NOW = 2;
    private static final int RTLD_LOCAL_ON_MAC = 4;

    private final Path file;
    private final boolean exclusive;
    private final Deque<NativeLibrary> ready = new ArrayDeque<>();
    private int loaded;

    Binary(Path folder, Description description, Place place) {
        exclusive = description.oncePerProcess();
        String system = Platform.isWindows() ? "windows" : Platform.isMac() ? "darwin" : "linux";
        String modern = (Platform.isARM() ? "aarch64" : "x86_64") + "-" + system;
        String usual = description.version() == 3 ? modern : system.replace("windows", "win") + "64";
        String name = description.identifier() + (Platform.isWindows() ? ".dll" : Platform.isMac() ? ".dylib" : ".so");
        Path binaries = folder.resolve("binaries");
        file = binaries.resolve(Files.exists(binaries.resolve(modern).resolve(name)) ? modern : usual)
                .resolve(name);
        if (!Files.isRegularFile(file) || !Platform.is64Bit()) {
            String[] others = binaries.toFile().list();
            throw new InputException(
                    place,
                    "This FMU has no binary for this machine: binaries/" + usual + "/" + name
                            + " is needed, and a 64-bit Java. It has "
                            + (others == null || others.length == 0
                                    ? "no binaries"
                                    : String.join(", ", new TreeSet<>(List.of(others))))
                            + ". Export it for this platform.");
        }
    }

    synchronized NativeLibrary take() {
        if (ready.isEmpty()) {
            try {
                Path copy =
                        loaded++ == 0 ? file : Files.copy(file, file.resolveSibling(loaded + "-" + file.getFileName()));
                // Every FMU exports the same names, so none may be global.
                Map<String, Integer> options = Platform.isWindows()
                        ? Map.of()
                        : Map.of(Library.OPTION_OPEN_FLAGS, RTLD_NOW | (Platform.isMac() ? RTLD_LOCAL_ON_MAC : 0));
                ready.push(NativeLibrary.getInstance(copy.toString(), options));
            } catch (IOException | UnsatisfiedLinkError e) {
                throw new FmuInstance.Failure("has a binary that cannot be loaded: "
                        + String.join(
                                " ",
                                String.valueOf(e.getMessage()).lines().limit(2).toList()));
            }
        }
        return exclusive ? ready.pop() : ready.element();
    }

    synchronized void giveBack(NativeLibrary library, boolean spoilt) {
        if (spoilt) {
            ready.remove(library);
        } else if (exclusive) {
            ready.push(library);
        }
    }
}
