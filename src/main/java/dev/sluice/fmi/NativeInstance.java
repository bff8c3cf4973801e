package dev.sluice.fmi;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.sluice.text.Numbers;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An instance in this process, called in the order that the standard lays down. */
final class NativeInstance implements FmuInstance {
    private static final List<String> STATUSES = List.of("OK", "Warning", "Discard", "Error", "Fatal", "Pending");
    private static final int WARNING = 1;
    private static final int DISCARD = 2;
    private static final int ERROR = 3;
    private static final int LAST_SUCCESSFUL_TIME = 2;
    private static final int TERMINATED = 3;
    private static final Byte NO = 0;
    private static final Byte YES = 1;

    private final Description description;
    private final boolean two;
    private final Binary binary;
    private final NativeLibrary library;
    private final Log log;
    private final Memory callbacks = new Memory(5 * 8);
    private final Memory buffer;
    private final Map<String, Function> functions = new HashMap<>();
    private final List<Memory> texts = new ArrayList<>();
    private @Nullable Pointer instance;
    private boolean initialised;
    private boolean closed;
    private int worst;
    private volatile boolean busy;

    private NativeInstance(Description description, Binary binary, Log.Console console) {
        this.description = description;
        this.binary = binary;
        two = description.version() == 2;
        library = binary.take();
        log = new Log(console);
        buffer = new Memory(8L * (description.variables().size() + 4));
    }

    static FmuInstance of(Description description, Binary binary, Path resources, Log.Console console) {
        NativeInstance made = new NativeInstance(description, binary, console);
        try {
            made.instantiate(resources);
            return made;
        } catch (Failure e) {
            made.close();
            throw e;
        }
    }

    private void instantiate(Path resources) {
        List.of("FreeInstance", "Terminate", "DoStep").forEach(this::function);
        Pointer environment = log.open();
        Pointer name = text(description.identifier());
        Pointer token = text(description.token());
        if (two) {
            NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
            callbacks.clear();
            callbacks.setPointer(0, Log.callback(2));
            callbacks.setPointer(8, c.getFunction("calloc"));
            callbacks.setPointer(16, c.getFunction("free"));
            callbacks.setPointer(32, environment);
            Pointer uri = text(resources.toUri().toASCIIString().replaceFirst("/$", ""));
            instance = function("Instantiate").invokePointer(new Object[] {name, 1, token, uri, callbacks, 0, 0});
        } else {
            Pointer path = Files.isDirectory(resources) ? text(resources + File.separator) : null;
            instance = function("InstantiateCoSimulation").invokePointer(new Object[] {
                name, token, path, NO, NO, NO, NO, null, 0L, environment, Log.callback(3), null
            });
        }
        if (instance == null) {
            throw new Failure("could not be instantiated." + log.lastWords());
        }
    }

    /** A string that lasts as long as the instance, since some FMUs keep the pointer. */
    private Pointer text(String value) {
        byte[] bytes = Native.toByteArray(value, "UTF-8");
        Memory memory = new Memory(bytes.length);
        memory.write(0, bytes, 0, bytes.length);
        texts.add(memory);
        return memory;
    }

    @Override
    public void set(int variable, double value) {
        Variable target = description.variables().get(variable);
        layout(target.storage()).write(buffer, value);
        transfer("Set", target.storage(), new int[] {target.reference()});
    }

    @Override
    public void initialise(double tolerance) {
        // A tolerance of 0 leaves the FMU's solver with its own.
        if (two) {
            call("SetupExperiment", tolerance > 0 ? 1 : 0, tolerance, 0.0, 0, 0.0);
            call("EnterInitializationMode");
        } else {
            call("EnterInitializationMode", tolerance > 0 ? YES : NO, tolerance, 0.0, NO, 0.0);
        }
        call("ExitInitializationMode");
        initialised = true;
    }

    @Override
    public double[] get(int[] variables) {
        Map<Storage, List<Integer>> groups = new EnumMap<>(Storage.class);
        for (int i = 0; i < variables.length; i++) {
            groups.computeIfAbsent(description.variables().get(variables[i]).storage(), absent -> new ArrayList<>())
                    .add(i);
        }
        double[] values = new double[variables.length];
        groups.forEach((storage, places) -> {
            transfer(
                    "Get",
                    storage,
                    places.stream()
                            .mapToInt(i ->
                                    description.variables().get(variables[i]).reference())
                            .toArray());
            for (int i = 0; i < places.size(); i++) {
                double value = layout(storage).read(buffer, i);
                values[places.get(i)] = storage == Storage.BOOLEAN && value != 0 ? 1 : value;
            }
        });
        return values;
    }

    private Storage layout(Storage storage) {
        return two && storage == Storage.BOOLEAN ? Storage.INT32 : storage;
    }

    private void transfer(String verb, Storage storage, int[] references) {
        long count = references.length;
        if (two) {
            String type = storage == Storage.FLOAT64 ? "Real" : storage == Storage.INT32 ? "Integer" : "Boolean";
            call(verb + type, references, count, buffer);
        } else {
            call(verb + storage.label(), references, count, buffer, count);
        }
    }

    @Override
    public double step(double time, double size) {
        buffer.clear(32);
        int status;
        if (two) {
            status = status("DoStep", time, size, 1);
            if (status == DISCARD
                    && status("GetBooleanStatus", TERMINATED, buffer) <= WARNING
                    && buffer.getInt(0) != 0) {
                call("GetRealStatus", LAST_SUCCESSFUL_TIME, buffer);
                return ended(buffer.getDouble(0), time, size);
            }
        } else {
            status = status("DoStep", time, size, YES, buffer.share(8), buffer.share(16), buffer.share(24), buffer);
            if (status >= 0 && status <= DISCARD && buffer.getByte(16) != 0) {
                return ended(buffer.getDouble(0), time, size);
            }
        }
        check("DoStep", status);
        return Double.NaN;
    }

    private double ended(double reported, double time, double size) {
        double end = reported >= time ? Math.min(reported, time + size) : time;
        log.note("It asked to terminate at " + Numbers.seconds(end) + ", so nothing later is judged.");
        return end;
    }

    private void call(String name, Object... arguments) {
        check(name, status(name, arguments));
    }

    private void check(String name, int status) {
        if (status < 0 || status > WARNING) {
            String prefix = "fmi" + description.version();
            throw new Failure("failed: " + prefix + name + " returned "
                    + (status > 0 && status < STATUSES.size() ? prefix + STATUSES.get(status) : "the status " + status)
                    + "." + (status == DISCARD ? " A shorter step may help." : "") + log.lastWords());
        }
    }

    private int status(String name, Object... arguments) {
        Function function = function(name);
        Object[] all = new Object[arguments.length + 1];
        all[0] = instance;
        System.arraycopy(arguments, 0, all, 1, arguments.length);
        synchronized (this) {
            if (closed) {
                throw new Failure("was called after its run had ended.");
            }
            busy = true;
        }
        int status = function.invokeInt(all);
        worst = Math.max(worst, status < 0 ? ERROR : status);
        busy = false;
        return status;
    }

    private Function function(String name) {
        return functions.computeIfAbsent(name, absent -> {
            String symbol = "fmi" + description.version() + name;
            try {
                return library.getFunction(symbol);
            } catch (UnsatisfiedLinkError e) {
                throw new Failure("lacks the function " + symbol + ", which the standard requires. Export it again.");
            }
        });
    }

    /** After a fatal status the standard allows no call, and one that hangs cannot be freed under its feet. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        if (!busy && initialised && worst < ERROR) {
            status("Terminate");
        }
        closed = true;
        boolean spoilt = busy || worst > ERROR;
        if (!spoilt) {
            if (instance != null) {
                function("FreeInstance").invokeVoid(new Object[] {instance});
            }
            texts.forEach(Memory::close);
            callbacks.close();
            buffer.close();
        }
        log.close();
        binary.giveBack(library, spoilt);
    }
}
