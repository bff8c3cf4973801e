package dev.sluice.foreign;

import com.sun.jna.Callback;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Keeps native code in this process from ending it with {@code exit(0)}, which would read as a pass. Linux only. */
@API(status = API.Status.INTERNAL)
public final class ExitTrap {
    private static final int ERROR_STATUS = 2;
    private static @Nullable ExitTrap instance;

    private final NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
    private final Handler handler = unused -> overrule();

    /** Its address stands for a library, whose exit handlers can be withdrawn. */
    private final Memory owner = new Memory(1);

    private volatile boolean withdrawn;

    interface Handler extends Callback {
        void invoke(Pointer unused);
    }

    private ExitTrap() {}

    /** Call it before a user's native code is loaded. */
    public static synchronized void set() {
        if (instance == null && Platform.isLinux()) {
            ExitTrap trap = new ExitTrap();
            Runtime.getRuntime().addShutdownHook(new Thread(trap::withdraw, "sluice-exit-trap"));
            trap.c.getFunction("__cxa_atexit").invokeInt(new Object[] {trap.handler, null, trap.owner});
            instance = trap;
        }
    }

    /** Java ends with {@code exit} too, at a point where it can no longer be called back. */
    private void withdraw() {
        withdrawn = true;
        c.getFunction("__cxa_finalize").invokeVoid(new Object[] {owner});
    }

    private void overrule() {
        if (!withdrawn) {
            c.getFunction("fflush").invokeInt(new Object[] {null});
            new PrintWriter(new FileOutputStream(FileDescriptor.err), true, Charset.defaultCharset())
                    .println("The check was cut short: a C controller or an FMU called exit. To have that end only"
                            + " its scenario, remove the step \"native code runs in the same process\".");
            ProcessTree.killAll();
            c.getFunction("_exit").invokeVoid(new Object[] {ERROR_STATUS});
        }
    }
}
