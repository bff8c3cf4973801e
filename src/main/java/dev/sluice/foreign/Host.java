package dev.sluice.foreign;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import dev.sluice.text.Numbers;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.URISyntaxException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.apiguardian.api.API;

/**
 * A child JVM in which a {@link Guest} calls native code, so that a crash or a hang costs only that child. It serves one
 * run at a time. After a sound run it waits a little for another of the same code; it never outlives this JVM.
 */
@API(status = API.Status.INTERNAL)
public final class Host {
    private static final long POLL_MILLIS = 50;
    private static final long IDLE_MILLIS = 3000;
    private static final long EXIT_MILLIS = 2000;
    private static final long START_SECONDS = 60;
    private static final long LEAST_FIRST_CALL_MILLIS = 10_000;

    /** Bounds what code that never frees its memory can pile up. */
    private static final int MOST_RUNS = 5000;

    private static final int MOST_IDLE = Runtime.getRuntime().availableProcessors() + 2;
    private static final List<Host> IDLE = new ArrayList<>();

    private final Object key;
    private final ProcessTree tree;
    private final ErrorOutput output;
    private final SocketChannel channel;
    private final Link link;

    /** Odd during a call. */
    private final AtomicLong calls = new AtomicLong();

    private volatile long limitMillis;
    private volatile boolean hung;
    private volatile boolean ended;
    private int runs;

    private Host(Object key, ProcessTree tree, ErrorOutput output, SocketChannel channel) {
        this.key = key;
        this.tree = tree;
        this.output = output;
        this.channel = channel;
        link = new Link(channel);
    }

    /**
     * A host for one run, which must end with {@link #release} or {@link #end}.
     *
     * @param code what will be loaded; a host is used again only for an equal one
     * @throws IOException if no child can be started
     */
    public static Host take(Class<? extends Guest> guest, Object code, Path folder) throws IOException {
        Object key = List.of(guest, code, folder);
        synchronized (IDLE) {
            for (int i = IDLE.size() - 1; i >= 0; i--) {
                if (IDLE.get(i).key.equals(key) && IDLE.get(i).tree.process().isAlive()) {
                    Host host = IDLE.remove(i);
                    host.output.forget();
                    return host;
                }
            }
        }
        Host host = start(key, guest, folder);
        Thread watcher = new Thread(host::watch, "sluice-native-watch");
        watcher.setDaemon(true);
        watcher.start();
        return host;
    }

    /** The time for a call that includes the code's start-up. */
    public static Duration toStart(Duration timeout) {
        return Duration.ofMillis(Math.max(timeout.toMillis() * 4, LEAST_FIRST_CALL_MILLIS));
    }

    /**
     * Holds one conversation. If it throws, the host is ended.
     *
     * @throws Crash if the child dies, or takes longer than the limit
     */
    public <T> T call(Duration limit, Function<Link, T> conversation) {
        limitMillis = limit.toMillis();
        calls.incrementAndGet();
        try {
            return conversation.apply(link);
        } catch (UncheckedIOException e) {
            throw crash();
        } catch (RuntimeException e) {
            end();
            throw e;
        } finally {
            calls.incrementAndGet();
        }
    }

    public boolean ended() {
        return ended;
    }

    /** The run left nothing behind, so another may follow. The caller must not use this host again. */
    public void release() {
        Host surplus = this;
        if (!ended && ++runs < MOST_RUNS) {
            synchronized (IDLE) {
                IDLE.add(this);
                surplus = IDLE.size() > MOST_IDLE ? IDLE.remove(0) : null;
            }
        }
        if (surplus != null) {
            surplus.end();
        }
    }

    /** Kills the child and all that it started. */
    public void end() {
        ended = true;
        tree.kill();
        try {
            channel.close();
        } catch (IOException e) {
            // Nobody is left at the other end.
        }
    }

    private RuntimeException crash() {
        boolean exited;
        try {
            exited = tree.process().waitFor(EXIT_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            end();
            Thread.currentThread().interrupt();
            return new CancellationException("The run was interrupted.");
        }
        end();
        List<String> lines = output.lines();
        if (hung) {
            return new Crash("hung: it did not return within " + Numbers.seconds(limitMillis / 1000.0) + ".", lines);
        }
        return exited
                ? Crash.of(tree.process().exitValue(), lines)
                : new Crash("broke the connection to Sluice, perhaps by closing a file not its own.", lines);
    }

    /** Polls are counted, not timed, so a pause of the whole machine is not held against the code. */
    private void watch() {
        long watched = 0;
        long waited = 0;
        while (!ended) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
            long call = calls.get();
            waited = call == watched ? waited + POLL_MILLIS : 0;
            watched = call;
            boolean alive = tree.process().isAlive();
            if (call % 2 == 1 && (waited > limitMillis || !alive)) {
                hung = alive;
                end();
            } else if (waited > IDLE_MILLIS && retire()) {
                end();
            }
        }
    }

    private boolean retire() {
        synchronized (IDLE) {
            return IDLE.remove(this);
        }
    }

    private static Host start(Object key, Class<? extends Guest> guest, Path folder) throws IOException {
        // Only its owner can enter a temporary folder, so nobody else can connect.
        Path place = Files.createTempDirectory("sluice");
        Path socket = place.resolve("s").toAbsolutePath();
        try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            server.bind(UnixDomainSocketAddress.of(socket)).configureBlocking(false);
            ProcessBuilder builder = new ProcessBuilder(command(guest, socket))
                    .directory(folder.toAbsolutePath().toFile())
                    .redirectErrorStream(true);
            builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
            ProcessTree tree = ProcessTree.start(builder);
            try {
                ErrorOutput output = new ErrorOutput(tree.process().getInputStream(), Long.MAX_VALUE, () -> {});
                return new Host(key, tree, output, accept(server, tree, output));
            } catch (IOException | RuntimeException e) {
                tree.kill();
                throw e;
            }
        } finally {
            Files.deleteIfExists(socket);
            Files.deleteIfExists(place);
        }
    }

    private static SocketChannel accept(ServerSocketChannel server, ProcessTree tree, ErrorOutput output)
            throws IOException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(START_SECONDS);
        while (tree.process().isAlive() && System.nanoTime() - deadline < 0) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The run was interrupted.");
            }
            SocketChannel channel = server.accept();
            if (channel != null) {
                return channel;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
        }
        throw new IOException(
                "Java did not start. " + output.lines().stream().findFirst().orElse(""));
    }

    private static List<String> command(Class<? extends Guest> guest, Path socket) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:ErrorFile=" + (Platform.isWindows() ? "NUL" : "/dev/null"),
                "-Xss8m",
                "-Xmn8m",
                "-Xmx256m",
                "--enable-native-access=ALL-UNNAMED"));
        for (String property : List.of("java.io.tmpdir", "jna.tmpdir")) {
            if (System.getProperty(property) != null) {
                command.add("-D" + property + "="
                        + Path.of(System.getProperty(property)).toAbsolutePath());
            }
        }
        String classPath = String.join(File.pathSeparator, home(Host.class), home(guest), home(Native.class));
        command.addAll(List.of("-cp", classPath, Guest.class.getName(), socket.toString(), guest.getName()));
        return command;
    }

    /** The class path property will not do: under a build tool it names only a launcher. */
    private static String home(Class<?> type) throws IOException {
        try {
            return Path.of(type.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString();
        } catch (URISyntaxException | RuntimeException e) {
            throw new IOException(type.getName() + " is not in a plain jar or folder.", e);
        }
    }
}
