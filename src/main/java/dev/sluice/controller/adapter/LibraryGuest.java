package dev.sluice.controller.adapter;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import dev.sluice.controller.Settings;
import dev.sluice.controller.Signals;
import dev.sluice.foreign.Guest;
import dev.sluice.foreign.Link;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The child's side of {@link IsolatedLibrary}. A signal is asked for the first time that it is read, and from then on comes
 * with each sample; outputs go back together. So a sample is one round trip.
 */
final class LibraryGuest implements Guest {
    static final int START = 0;
    static final int SAMPLE = 1;
    static final int UNLOAD = 2;

    static final int DONE = 0;
    static final int UNFIT = 1;
    static final int MISCONDUCT = 2;
    static final int PARAMETER = 3;
    static final int READ = 4;
    static final int SET = 5;

    private static final int NUMBER = 0;
    private static final int TRUTH = 1;
    private static final int NAMED = 2;

    private @Nullable SharedLibrary library;
    private @Nullable Remote remote;

    /** Puts a {@code Double}, a {@code Boolean} or a {@code String}. */
    static void put(Link link, Object value) {
        if (value instanceof Double number) {
            link.put(NUMBER).put(number.doubleValue());
        } else if (value instanceof Boolean truth) {
            link.put(TRUTH).put(truth ? 1 : 0);
        } else {
            link.put(NAMED).put((String) value);
        }
    }

    static Object value(Link link) {
        return switch (link.integer()) {
            case NUMBER -> Double.valueOf(link.number());
            case TRUTH -> Boolean.valueOf(link.integer() != 0);
            default -> link.text();
        };
    }

    @Override
    public void serve(Link link) {
        try {
            switch (link.integer()) {
                case START -> start(link);
                case SAMPLE ->
                    Objects.requireNonNull(library)
                            .sample(Objects.requireNonNull(remote).next());
                default -> {
                    SharedLibrary used = Objects.requireNonNull(library);
                    boolean gone = used.unload() && !used.leftOthers();
                    link.put(gone ? 1 : 0);
                }
            }
            link.put(DONE);
        } catch (NativeRun.Unfit e) {
            link.put(UNFIT).put(String.valueOf(e.getMessage()));
        } catch (Misconduct e) {
            link.put(MISCONDUCT).put(String.valueOf(e.getMessage()));
        }
    }

    private void start(Link link) {
        Path file = Path.of(link.text());
        remote = new Remote(link, link.number());
        // The C library outlives a run, and its random numbers must start as they do in a new process.
        NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
        c.getFunction("srand").invokeVoid(new Object[] {1});
        if (Platform.isLinux()) {
            c.getFunction("seed48").invokePointer(new Object[] {new short[3]});
        }
        library = new SharedLibrary(file);
        library.start(remote);
    }

    private static final class Remote implements Settings, Signals {
        private final Link link;
        private final double period;
        private final List<String> watched = new ArrayList<>();
        private final Map<String, Object> values = new HashMap<>();
        private double time;

        Remote(Link link, double period) {
            this.link = link;
            this.period = period;
        }

        Signals next() {
            time = link.number();
            for (String signal : watched) {
                if (link.integer() == 0) {
                    values.remove(signal);
                } else {
                    values.put(signal, value(link));
                }
            }
            return this;
        }

        /** The example tells the parent which type is wanted. */
        private Object read(String signal, Object example) {
            Object value = values.get(signal);
            if (value == null || value.getClass() != example.getClass()) {
                value = ask(READ, signal, example);
                values.put(signal, value);
                if (!watched.contains(signal)) {
                    watched.add(signal);
                }
            }
            return value;
        }

        private Object ask(int what, String name, Object value) {
            put(link.put(what).put(name), value);
            return value(link);
        }

        @Override
        public double time() {
            return time;
        }

        @Override
        public double period() {
            return period;
        }

        @Override
        public double number(String parameter, double byDefault) {
            return (Double) ask(PARAMETER, parameter, byDefault);
        }

        @Override
        public double number(String signal) {
            return (Double) read(signal, 0.0);
        }

        @Override
        public boolean truth(String parameter, boolean byDefault) {
            return (Boolean) ask(PARAMETER, parameter, byDefault);
        }

        @Override
        public boolean truth(String signal) {
            return (Boolean) read(signal, false);
        }

        @Override
        public String named(String parameter, String byDefault) {
            return (String) ask(PARAMETER, parameter, byDefault);
        }

        @Override
        public String named(String signal) {
            return (String) read(signal, "");
        }

        @Override
        public void set(String input, double value) {
            put(link.put(SET).put(input), value);
        }

        @Override
        public void set(String input, boolean value) {
            put(link.put(SET).put(input), value);
        }

        @Override
        public void set(String input, String value) {
            put(link.put(SET).put(input), value);
        }
    }
}
