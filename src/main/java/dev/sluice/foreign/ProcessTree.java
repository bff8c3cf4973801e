package dev.sluice.foreign;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * A child process with all that it starts, none of which outlives {@link #kill} or this JVM. A process whose parent has
 * died is nobody's descendant, so on Linux the child leads a session of its own, by which its orphans are found.
 */
@API(status = API.Status.INTERNAL)
public final class ProcessTree {
    private static final Set<ProcessTree> LIVE = new HashSet<>();
    private static final Optional<Path> SETSID = Files.exists(Path.of("/proc/self/stat")) ? setsid() : Optional.empty();
    private static final int MOST_ROUNDS = 200;
    private static boolean shuttingDown;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(ProcessTree::killAll, "sluice-end-controllers"));
        } catch (IllegalStateException alreadyShuttingDown) {
            shuttingDown = true;
        }
    }

    private final Process process;
    private final Set<ProcessHandle> known = new LinkedHashSet<>();
    private boolean killed;

    private ProcessTree(Process process) {
        this.process = process;
        known.add(process.toHandle());
    }

    private static Optional<Path> setsid() {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(":"))
                .map(folder -> Path.of(folder, "setsid").toAbsolutePath())
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    public static ProcessTree start(List<String> command, Path folder) throws IOException {
        return start(
                new ProcessBuilder(command).directory(folder.toAbsolutePath().toFile()));
    }

    static ProcessTree start(ProcessBuilder builder) throws IOException {
        List<String> words = new ArrayList<>(builder.command());
        SETSID.ifPresent(setsid -> words.add(0, setsid.toString()));
        builder.command(words);
        synchronized (LIVE) {
            if (shuttingDown) {
                throw new IOException("Sluice is shutting down");
            }
            ProcessTree tree = new ProcessTree(builder.start());
            LIVE.add(tree);
            return tree;
        }
    }

    public static void killAll() {
        List<ProcessTree> trees;
        synchronized (LIVE) {
            shuttingDown = true;
            trees = List.copyOf(LIVE);
        }
        trees.forEach(ProcessTree::kill);
    }

    public Process process() {
        return process;
    }

    /** Notes the present descendants, so that they are found even if they leave the session and lose their parent. */
    public synchronized void remember() {
        if (process.isAlive()) {
            process.descendants().forEach(known::add);
        }
    }

    /** Kills them all, and waits a little for them to go. The child's streams can still be read to their end. */
    public synchronized void kill() {
        for (int round = 0; !killed && round < MOST_ROUNDS; round++) {
            remember();
            if (SETSID.isPresent()) {
                String session = Long.toString(process.pid());
                ProcessHandle.allProcesses()
                        .filter(each -> session.equals(status(each, 3)))
                        .forEach(known::add);
            }
            known.removeIf(each -> !each.isAlive() || "Z".equals(status(each, 0)));
            if (known.isEmpty()) {
                break;
            }
            known.forEach(ProcessHandle::destroyForcibly);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
        killed = true;
        synchronized (LIVE) {
            LIVE.remove(this);
        }
    }

    /** A field of {@code /proc/PID/stat}, counted from the one after the name: 0 is the state and 3 the session. */
    private static String status(ProcessHandle handle, int field) {
        try {
            String line = Files.readString(
                    Path.of("/proc", Long.toString(handle.pid()), "stat"), StandardCharsets.ISO_8859_1);
            String[] fields = line.substring(line.lastIndexOf(')') + 1).strip().split(" ", field + 2);
            return field < fields.length ? fields[field] : "";
        } catch (IOException gone) {
            return "";
        }
    }
}
