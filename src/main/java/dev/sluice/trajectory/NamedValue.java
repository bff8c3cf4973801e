package dev.sluice.trajectory;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apiguardian.api.API;

/**
 * Stores a named value such as {@code open} as a double. The code is a 52-bit hash of the name, so that it is the same
 * in every model, log and process.
 */
@API(status = API.Status.INTERNAL)
public final class NamedValue {
    /** A log with free text in a column must not fill the heap; names past this many still compare rightly. */
    private static final int MOST_REMEMBERED = 50_000;

    private static final Map<Long, String> NAMES = new ConcurrentHashMap<>();
    private static final Map<String, Double> CODES = new ConcurrentHashMap<>();

    private NamedValue() {}

    public static double code(String name) {
        Double known = CODES.get(name);
        if (known != null) {
            return known;
        }
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < name.length(); i++) {
            hash = (hash ^ name.charAt(i)) * 0x9e3779b97f4a7c15L;
            hash ^= hash >>> 29;
        }
        long code = (hash >>> 12) | (1L << 52);
        if (!NAMES.containsKey(code) && NAMES.size() < MOST_REMEMBERED) {
            NAMES.put(code, name);
            CODES.put(name, (double) code);
        }
        return (double) code;
    }

    public static String name(double code) {
        return NAMES.getOrDefault((long) code, "(another name)");
    }
}
