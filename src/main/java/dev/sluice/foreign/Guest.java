package dev.sluice.foreign;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Constructor;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import org.apiguardian.api.API;

/** What runs inside a {@link Host}. It needs a constructor with no arguments, and only Sluice and JNA are at hand. */
@API(status = API.Status.INTERNAL)
public interface Guest {
    /** Reads one request and puts its answer. */
    void serve(Link link);

    /** The child's entry point. The arguments are the socket and the guest's class. */
    static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        Thread orphaned = new Thread(Guest::endWithParent);
        orphaned.setDaemon(true);
        orphaned.start();
        if (!Platform.isWindows()) {
            prepareForCrash();
        }
        Constructor<? extends Guest> constructor =
                Class.forName(arguments[1]).asSubclass(Guest.class).getDeclaredConstructor();
        constructor.setAccessible(true);
        Guest guest = constructor.newInstance();
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(arguments[0]))) {
            Link link = new Link(channel);
            while (channel.isOpen()) {
                guest.serve(link);
            }
        }
    }

    /** The parent never writes to this pipe, which closes however the parent dies. */
    private static void endWithParent() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException closed) {
            // That too means that it has gone.
        }
        Runtime.getRuntime().halt(1);
    }

    /** No core file, and no last words lost in the buffer of C's standard output. */
    private static void prepareForCrash() {
        int coreLimit = 4;
        int byLine = 1;
        NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
        c.getFunction("setrlimit").invokeInt(new Object[] {coreLimit, new long[2]});
        Object output = c.getGlobalVariableAddress(Platform.isLinux() ? "stdout" : "__stdoutp")
                .getPointer(0);
        c.getFunction("setvbuf").invokeInt(new Object[] {output, null, byLine, 0L});
    }
}
