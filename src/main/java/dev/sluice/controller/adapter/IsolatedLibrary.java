package dev.sluice.controller.adapter;

import dev.sluice.controller.Settings;
import dev.sluice.foreign.Crash;
import dev.sluice.foreign.Host;
import dev.sluice.foreign.Link;
import dev.sluice.trajectory.Type;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A run in a child process, where a {@link LibraryGuest} holds the library. */
final class IsolatedLibrary implements NativeRun {
    private final Path file;
    private final Path folder;
    private final Duration timeout;
    private final Map<String, Type.Kind> watched = new LinkedHashMap<>();
    private @Nullable Host host;
    private Duration limit;

    private interface Requests {
        void serve(Link link, int what, String name, Object value);
    }

    IsolatedLibrary(Path file, Path folder, Duration timeout) {
        this.file = file;
        this.folder = folder;
        this.timeout = timeout;
        limit = Host.toStart(timeout);
    }

    @Override
    public void start(Settings settings) {
        try {
            host = Host.take(LibraryGuest.class, file, folder);
        } catch (IOException e) {
            throw new Unfit("cannot be given a child process: " + e.getMessage());
        }
        host.call(limit, link -> {
            link.put(LibraryGuest.START).put(file.toString()).put(settings.period());
            return listen(link, (to, what, name, value) -> LibraryGuest.put(to, parameter(settings, name, value)));
        });
    }

    @Override
    public void sample(PlantSignals signals) {
        Objects.requireNonNull(host).call(limit, link -> {
            link.put(LibraryGuest.SAMPLE).put(signals.time());
            watched.forEach((name, kind) -> {
                if (signals.has(name, kind)) {
                    LibraryGuest.put(link.put(1), read(signals, name, kind));
                } else {
                    link.put(0);
                }
            });
            return listen(link, (to, what, name, value) -> serve(to, signals, what, name, value));
        });
        limit = timeout;
    }

    private void serve(Link link, PlantSignals signals, int what, String name, Object value) {
        if (what == LibraryGuest.READ) {
            Type.Kind kind = value instanceof Double
                    ? Type.Kind.NUMBER
                    : value instanceof Boolean ? Type.Kind.TRUTH : Type.Kind.NAME;
            LibraryGuest.put(link, read(signals, name, kind));
            watched.put(name, kind);
        } else if (value instanceof Double number) {
            signals.set(name, number.doubleValue());
        } else if (value instanceof Boolean truth) {
            signals.set(name, truth.booleanValue());
        } else {
            signals.set(name, (String) value);
        }
    }

    private static Object read(PlantSignals signals, String name, Type.Kind kind) {
        if (kind == Type.Kind.NUMBER) {
            return signals.number(name);
        }
        return kind == Type.Kind.TRUTH ? signals.truth(name) : signals.named(name);
    }

    private static Object parameter(Settings settings, String name, Object byDefault) {
        if (byDefault instanceof Double number) {
            return settings.number(name, number);
        }
        return byDefault instanceof Boolean truth
                ? settings.truth(name, truth)
                : settings.named(name, (String) byDefault);
    }

    private static boolean listen(Link link, Requests requests) {
        for (int what = link.integer(); what != LibraryGuest.DONE; what = link.integer()) {
            String text = link.text();
            switch (what) {
                case LibraryGuest.UNFIT -> throw new Unfit(text);
                case LibraryGuest.MISCONDUCT -> throw new Misconduct(text);
                default -> requests.serve(link, what, text, LibraryGuest.value(link));
            }
        }
        return true;
    }

    @Override
    public void finish() {
        Host used = host;
        host = null;
        if (used == null || used.ended()) {
            return;
        }
        boolean gone = used.call(Host.toStart(timeout), link -> {
            boolean unloaded = link.put(LibraryGuest.UNLOAD).integer() != 0;
            return link.integer() == LibraryGuest.DONE && unloaded;
        });
        if (gone) {
            used.release();
        } else {
            used.end();
        }
    }

    @Override
    public void close() {
        try {
            finish();
        } catch (Crash afterTheEnd) {
            // The run was cut short for a reason that has been reported, and the host is gone.
        }
    }
}
