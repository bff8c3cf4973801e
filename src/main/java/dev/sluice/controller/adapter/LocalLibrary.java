package dev.sluice.controller.adapter;

import dev.sluice.controller.Settings;
import dev.sluice.foreign.ExitTrap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A run in this process. Each loads a copy of the library, since the system shares the statics of one file. */
final class LocalLibrary implements NativeRun {
    private final Path file;
    private @Nullable Path copy;
    private @Nullable SharedLibrary library;

    /** Code that hangs cannot be unloaded from under its thread. */
    private volatile boolean inCall;

    LocalLibrary(Path file) {
        this.file = file;
    }

    @Override
    public void start(Settings settings) {
        ExitTrap.set();
        try {
            Path made = Files.createTempDirectory("sluice-copy").toRealPath().resolve(file.getFileName());
            copy = made;
            SharedLibrary loaded = new SharedLibrary(Files.copy(file, made, StandardCopyOption.REPLACE_EXISTING));
            library = loaded;
            inCall = true;
            loaded.start(settings);
        } catch (IOException e) {
            throw new Unfit("cannot be copied to a temporary folder: " + e.getMessage());
        } finally {
            inCall = false;
        }
    }

    @Override
    public void sample(PlantSignals signals) {
        inCall = true;
        try {
            Objects.requireNonNull(library).sample(signals);
        } finally {
            inCall = false;
        }
    }

    @Override
    public void finish() {
        SharedLibrary loaded = library;
        library = null;
        if (loaded != null && !loaded.unload()) {
            throw new Unfit("cannot be unloaded, so its runs might share state. Let it run in a child process.");
        }
    }

    @Override
    public void close() {
        if (library != null && !inCall) {
            library.unload();
            library = null;
        }
        try {
            if (copy != null) {
                Files.deleteIfExists(copy);
                Files.deleteIfExists(copy.getParent());
            }
        } catch (IOException inUse) {
            // Windows keeps a library that is still loaded.
        }
    }
}
