package dev.sluice.controller.adapter;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.sluice.controller.Controller;
import dev.sluice.controller.Settings;
import dev.sluice.controller.Signals;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A library built on {@code sluice.h}, loaded into this process. The layouts here are those of that header. */
final class SharedLibrary implements Controller {
    private static final int VERSION = 1;

    /** Written over the version, to tell on the next load whether the statics are fresh. */
    private static final int USED = -1;

    /** RTLD_NOW finds a missing function at once; RTLD_DEEPBIND keeps libc's names from replacing the library's own. */
    private static final Map<String, ?> OPTIONS = Platform.isWindows()
            ? Map.of()
            : Map.of(Library.OPTION_OPEN_FLAGS, Platform.isLinux() ? 0x2 | 0x8 : 0x2 | 0x4);

    private final Path file;
    private final Set<String> mappedBefore = mapped();
    private final NativeLibrary library;
    private final Function sample;
    private final Memory table = new Memory(2L * Double.BYTES + 6L * Native.POINTER_SIZE);
    private final Memory settingsTable = new Memory(Double.BYTES + 3L * Native.POINTER_SIZE);
    private final Object[] arguments = {table};
    private final Map<String, Memory> texts = new HashMap<>();

    /** Native code holds these only weakly. */
    private final List<Callback> callbacks = new ArrayList<>();

    private @Nullable Thread caller;
    private @Nullable Settings settings;
    private @Nullable Signals signals;
    private volatile @Nullable RuntimeException thrown;

    interface NumberParameter extends Callback {
        double invoke(Pointer name, double byDefault);
    }

    interface TruthParameter extends Callback {
        byte invoke(Pointer name, byte byDefault);
    }

    interface NamedParameter extends Callback {
        Pointer invoke(Pointer name, Pointer byDefault);
    }

    interface ReadNumber extends Callback {
        double invoke(Pointer name);
    }

    interface ReadTruth extends Callback {
        byte invoke(Pointer name);
    }

    interface ReadNamed extends Callback {
        Pointer invoke(Pointer name);
    }

    interface SetNumber extends Callback {
        void invoke(Pointer name, double value);
    }

    interface SetTruth extends Callback {
        void invoke(Pointer name, byte value);
    }

    interface SetNamed extends Callback {
        void invoke(Pointer name, Pointer value);
    }

    SharedLibrary(Path file) {
        this.file = file;
        try {
            library = NativeLibrary.getInstance(file.toString(), OPTIONS);
        } catch (UnsatisfiedLinkError e) {
            String why =
                    String.valueOf(e.getMessage()).lines().skip(1).findFirst().orElse(e.toString());
            throw new NativeRun.Unfit("cannot be loaded: " + why.replace(file + ": ", "")
                    + ". It must be a shared library for this machine, with all that it needs.");
        }
        Pointer version;
        try {
            sample = library.getFunction("sluice_sample");
            version = library.getGlobalVariableAddress("sluice_header_version");
        } catch (UnsatisfiedLinkError e) {
            library.close();
            throw new NativeRun.Unfit("is no controller. It must include \"sluice.h\" and define sluice_sample.");
        }
        int found = version.getInt(0);
        if (found != VERSION) {
            library.close();
            throw new NativeRun.Unfit(
                    "was built for version " + found + " of sluice.h. Build it again with version " + VERSION + ".");
        }
        version.setInt(0, USED);
        fillSettings();
        fillSignals();
    }

    private void fillSettings() {
        fill(
                settingsTable,
                Double.BYTES,
                (NumberParameter) (name, value) -> guard(() -> settings().number(read(name), value), Double.NaN),
                (TruthParameter) (name, value) -> bit(guard(() -> settings().truth(read(name), value != 0), false)),
                (NamedParameter) (name, value) -> text(guard(() -> settings().named(read(name), read(value)), "")));
    }

    private void fillSignals() {
        fill(
                table,
                2 * Double.BYTES,
                (ReadNumber) name -> guard(() -> signals().number(read(name)), Double.NaN),
                (ReadTruth) name -> bit(guard(() -> signals().truth(read(name)), false)),
                (ReadNamed) name -> text(guard(() -> signals().named(read(name)), "")),
                (SetNumber) (name, value) -> guard(() -> signals().set(read(name), value)),
                (SetTruth) (name, value) -> guard(() -> signals().set(read(name), value != 0)),
                (SetNamed) (name, value) -> guard(() -> signals().set(read(name), read(value))));
    }

    private void fill(Memory struct, long offset, Callback... functions) {
        for (int i = 0; i < functions.length; i++) {
            callbacks.add(functions[i]);
            struct.setPointer(
                    offset + (long) i * Native.POINTER_SIZE, CallbackReference.getFunctionPointer(functions[i]));
        }
    }

    @Override
    public void start(Settings given) {
        table.setDouble(Double.BYTES, given.period());
        settingsTable.setDouble(0, given.period());
        Function start;
        try {
            start = library.getFunction("sluice_start");
        } catch (UnsatisfiedLinkError hasNone) {
            return;
        }
        settings = given;
        call(start, new Object[] {settingsTable});
    }

    @Override
    public void sample(Signals given) {
        signals = given;
        table.setDouble(0, given.time());
        call(sample, arguments);
    }

    private void call(Function function, Object[] with) {
        caller = Thread.currentThread();
        function.invokeVoid(with);
        settings = null;
        signals = null;
        RuntimeException first = thrown;
        if (first != null) {
            throw first;
        }
    }

    /** Whether a library that came with this one is still loaded, the system's and Java's aside. */
    boolean leftOthers() {
        String java = System.getProperty("java.home");
        return mapped().stream()
                .filter(each -> each.contains(".so") && !mappedBefore.contains(each))
                .anyMatch(each -> !each.startsWith(java) && !each.matches("(/usr)?/lib.*"));
    }

    /** Unloads it, and says whether its state is gone. */
    boolean unload() {
        library.close();
        callbacks.clear();
        if (!mappedBefore.isEmpty()) {
            return !mapped().contains(file.toString());
        }
        try (NativeLibrary again = NativeLibrary.getInstance(file.toString(), OPTIONS)) {
            return again.getGlobalVariableAddress("sluice_header_version").getInt(0) != USED;
        }
    }

    /** The files that this process runs code from, where the system tells. */
    private static Set<String> mapped() {
        try {
            return new String(Files.readAllBytes(Path.of("/proc/self/maps")), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.contains(" r-xp ") && line.contains("/"))
                    .map(line -> line.substring(line.indexOf('/')))
                    .collect(Collectors.toSet());
        } catch (IOException notLinux) {
            return Set.of();
        }
    }

    private Settings settings() {
        if (settings == null) {
            throw new Misconduct("asked for a parameter too late. Ask for it in sluice_start.");
        }
        return settings;
    }

    private Signals signals() {
        if (signals == null) {
            throw new Misconduct("used the signals outside sluice_sample.");
        }
        return signals;
    }

    /** An exception cannot pass through C, so the first is kept until the call returns. */
    private <T> T guard(Supplier<T> action, T otherwise) {
        try {
            if (!Objects.equals(caller, Thread.currentThread())) {
                throw new Misconduct("called Sluice from a thread of its own.");
            }
            return thrown == null ? action.get() : otherwise;
        } catch (RuntimeException e) {
            thrown = e;
            return otherwise;
        }
    }

    private void guard(Runnable action) {
        guard(
                () -> {
                    action.run();
                    return true;
                },
                false);
    }

    private static String read(@Nullable Pointer text) {
        if (text == null) {
            throw new Misconduct("passed NULL for a name or a named value.");
        }
        return text.getString(0, "UTF-8");
    }

    private Pointer text(String value) {
        return texts.computeIfAbsent(value, each -> {
            Memory memory = new Memory(each.getBytes(StandardCharsets.UTF_8).length + 1L);
            memory.setString(0, each, "UTF-8");
            return memory;
        });
    }

    private static byte bit(boolean truth) {
        return (byte) (truth ? 1 : 0);
    }
}
