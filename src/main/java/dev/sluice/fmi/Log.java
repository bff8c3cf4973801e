package dev.sluice.fmi;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.sluice.text.Numbers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What one instance logs. All instances share two callbacks, and are told apart by their environment pointers. */
final class Log {
    private static final int KEPT = 5;
    private static final int LONGEST = 1000;
    private static final int ERROR = 3;
    private static final Pattern CONVERSION =
            Pattern.compile("%[-+ #0]*(\\*|\\d*)(?:\\.(\\*|\\d*))?(hh|h|ll|l|z|j|t|L)?(.)");
    private static final Map<Long, Log> OPEN = new ConcurrentHashMap<>();
    private static final AtomicLong IDS = new AtomicLong();
    private static final Logger3 LOGGER3 =
            (environment, status, category, message) -> add(environment, status, message);
    private static final Logger2 LOGGER2 =
            (environment, instance, status, category, message, a, b, c, d, e, f, g, h, i, j, k, l, m, n) -> add(
                    environment,
                    status,
                    message == null
                            ? null
                            : expand(message, new double[] {a, b, c, d, e, f, g, h}, new long[] {i, j, k, l, m, n}));

    private static volatile Consumer<String> sink =
            line -> System.getLogger("dev.sluice.fmi").log(System.Logger.Level.INFO, line);

    private final long id = IDS.incrementAndGet();
    private final Deque<String> last = new ArrayDeque<>();
    private final Console console;

    /** FMI 3's logger. */
    public interface Logger3 extends Callback {
        void invoke(long environment, int status, @Nullable String category, @Nullable String message);
    }

    /**
     * FMI 2's, which is variadic. The System V conventions pass such arguments as they do fixed ones, with floating-point
     * numbers in eight registers of their own, so this signature sees them in order within each class.
     */
    public interface Logger2 extends Callback {
        @SuppressWarnings({"checkstyle:ParameterNumber", "TooManyParameters"})
        void invoke(
                long environment,
                long instance,
                int status,
                long category,
                @Nullable String message,
                double a,
                double b,
                double c,
                double d,
                double e,
                double f,
                double g,
                double h,
                long i,
                long j,
                long k,
                long l,
                long m,
                long n);
    }

    /** What is passed on, where a search of thousands of runs shows each message once, up to a limit. */
    static final class Console {
        private static final int MOST = 100;
        private final String name;
        private final Set<String> shown = new HashSet<>();

        Console(String name) {
            this.name = name;
        }

        synchronized void print(String line) {
            if (shown.size() < MOST && shown.add(line)) {
                sink.accept(name + ": " + line + (shown.size() == MOST ? " (No more of its log is shown.)" : ""));
            }
        }
    }

    Log(Console console) {
        this.console = console;
    }

    static void sendTo(Consumer<String> lines) {
        sink = lines;
    }

    static Pointer callback(int version) {
        return CallbackReference.getFunctionPointer(version == 2 ? LOGGER2 : LOGGER3);
    }

    /** Starts to listen, and returns the environment pointer. */
    Pointer open() {
        OPEN.put(id, this);
        return new Pointer(id);
    }

    void close() {
        OPEN.remove(id);
    }

    void note(String line) {
        console.print(line);
    }

    synchronized String lastWords() {
        return last.isEmpty() ? "" : " Its log ends:\n    " + String.join("\n    ", last);
    }

    private static void add(long environment, int status, @Nullable String message) {
        Log log = OPEN.get(environment);
        if (log != null && message != null) {
            log.add(
                    status,
                    message.substring(0, Math.min(message.length(), LONGEST))
                            .replaceAll("\\p{Cc}", " ")
                            .strip());
        }
    }

    private synchronized void add(int status, String line) {
        last.addLast(line);
        if (last.size() > KEPT) {
            last.removeFirst();
        }
        if (status < ERROR) {
            console.print(line);
        }
    }

    /** As printf, less the padding. From a conversion that cannot be followed safely, the format stays as it is. */
    static String expand(String format, double[] reals, long[] words) {
        if (Platform.isWindows() || (Platform.isMac() && Platform.isARM())) {
            return format;
        }
        Matcher next = CONVERSION.matcher(format);
        StringBuilder text = new StringBuilder();
        int real = 0;
        int word = 0;
        while (next.find() && !next.group().contains("*") && !next.group().contains("L")) {
            char kind = next.group(4).charAt(0);
            String digits = next.group(2);
            int precision = digits == null || !digits.matches("\\d{1,3}") ? -1 : Integer.parseInt(digits);
            String shown;
            if (kind == '%') {
                shown = "%";
            } else if ("fFeEgG".indexOf(kind) >= 0 && real < reals.length) {
                double value = reals[real++];
                shown = kind == 'g' || kind == 'G'
                        ? Numbers.show(value)
                        : String.format(
                                Locale.ROOT,
                                "%." + (precision < 0 ? 6 : precision) + Character.toLowerCase(kind),
                                value);
            } else if ("diuxXpcs".indexOf(kind) >= 0 && word < words.length && !(kind == 's' && digits != null)) {
                shown = word(
                        kind,
                        words[word++],
                        next.group(3) != null && !next.group(3).startsWith("h"));
            } else {
                break;
            }
            next.appendReplacement(text, Matcher.quoteReplacement(shown));
        }
        return next.appendTail(text).toString();
    }

    private static String word(char kind, long value, boolean wide) {
        long unsigned = wide || kind == 'p' ? value : Integer.toUnsignedLong((int) value);
        return switch (kind) {
            case 's' -> value == 0 ? "(null)" : new Pointer(value).getString(0, "UTF-8");
            case 'c' -> String.valueOf((char) (value & 0xff));
            case 'd', 'i' -> String.valueOf(wide ? value : (int) value);
            case 'u' -> Long.toUnsignedString(unsigned);
            default -> Long.toHexString(unsigned);
        };
    }
}
