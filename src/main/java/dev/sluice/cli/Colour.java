package dev.sluice.cli;

import dev.sluice.report.ConsoleText;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Option;

/** The {@code --color} option. */
final class Colour {
    enum When {
        AUTO,
        ALWAYS,
        NEVER;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Option(
            names = {"--color", "--colour"},
            arity = "0..1",
            fallbackValue = "always",
            paramLabel = "WHEN",
            description = "Colour the verdicts: auto (the default), always or never.")
    When when = When.AUTO;

    private final boolean automatic;

    /** @param automatic whether to colour when the option does not say */
    Colour(boolean automatic) {
        this.automatic = automatic;
    }

    /** Whether colour is welcome unasked. Of Windows's consoles, which set no TERM, only Windows Terminal is trusted. */
    static boolean suits(boolean terminal, Map<String, String> environment) {
        String kind = environment.getOrDefault("TERM", environment.containsKey("WT_SESSION") ? "windows" : "dumb");
        return terminal
                && !kind.equals("dumb")
                && environment.getOrDefault("NO_COLOR", "").isEmpty();
    }

    /** Lines from {@link ConsoleText}, in colour if that is wanted. */
    String paint(String text) {
        return when == When.ALWAYS || (when == When.AUTO && automatic) ? ConsoleText.coloured(text) : text;
    }
}
