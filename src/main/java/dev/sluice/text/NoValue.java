package dev.sluice.text;

import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** The ways in which loggers and spreadsheets write that there is no value, such as {@code n/a} and {@code #VALUE!}. */
@API(status = API.Status.INTERNAL)
public final class NoValue {
    private static final Pattern SPELLINGS =
            Pattern.compile("|n/?a|#n/?a|#nv|#[a-z/0]+[!?]|[-+]?nan|<na>|null|\\\\n|-+|\\?+", Pattern.CASE_INSENSITIVE);

    private NoValue() {}

    /** Whether a text, already stripped, is empty or one of them, in any case. */
    public static boolean isSpelledBy(String text) {
        return SPELLINGS.matcher(text).matches();
    }
}
