package dev.sluice.foreign;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** A {@link Host} died or hung. The message continues a sentence about the native code: "crashed with ...". */
@API(status = API.Status.INTERNAL)
public final class Crash extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final Pattern SIGNAL = Pattern.compile("#\\s+(SIG[A-Z]+|EXCEPTION_[A-Z_]+) \\(.*");
    private static final Pattern FRAME = Pattern.compile("# C\\s+\\[[^]]*]\\s+(\\S+)\\+0x.*");
    private static final Map<Integer, String> SIGNALS =
            Map.of(4, "SIGILL", 5, "SIGTRAP", 6, "SIGABRT", 8, "SIGFPE", 9, "SIGKILL", 11, "SIGSEGV", 15, "SIGTERM");
    private static final Map<String, String> MEANINGS = Map.of(
            "SIGILL", "an illegal instruction",
            "SIGABRT", "aborted",
            "SIGFPE", "an arithmetic fault",
            "SIGKILL", "killed",
            "SIGBUS", "a bus error",
            "SIGSEGV", "a segmentation fault");

    Crash(String what, List<String> lastWords) {
        super(what
                + (lastWords.isEmpty()
                        ? ""
                        : "\nIts last words:\n    " + String.join("\n    ", ErrorOutput.last(lastWords))));
    }

    /** The child's JVM catches most signals, prints a banner that names them, and exits with a status of its own. */
    static Crash of(int status, List<String> output) {
        String signal = SIGNALS.getOrDefault(status - 128, "");
        String function = "";
        List<String> words = new ArrayList<>();
        boolean banner = false;
        for (String line : output) {
            if (line.startsWith("# A fatal error has been detected") && !words.isEmpty()) {
                // The banner opens with a lone #, which may follow a line that was not ended.
                String before = words.remove(words.size() - 1);
                if (before.length() > 1) {
                    words.add(before.substring(0, before.length() - 1));
                }
                banner = true;
            }
            Matcher named = SIGNAL.matcher(line);
            Matcher frame = FRAME.matcher(line);
            if (!banner) {
                words.add(line);
            } else if (named.matches()) {
                signal = named.group(1);
            } else if (frame.matches()) {
                function = " in " + frame.group(1);
            }
        }
        if (signal.isEmpty()) {
            return new Crash(
                    banner
                            ? "crashed, perhaps after it wrote to memory not its own."
                            : "exited with status " + status + ".",
                    words);
        }
        String meaning = MEANINGS.containsKey(signal) ? " (" + MEANINGS.get(signal) + ")" : "";
        return new Crash("crashed with " + signal + meaning + function + ".", words);
    }
}
