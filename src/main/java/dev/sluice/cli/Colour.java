package dev.sluice.cli;

import dev.sluice.report.ConsoleText;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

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

    static final class Reader implements ITypeConverter<When> {
        @Override
        public When convert(String typed) {
            return Stream.of(When.values())
                    .filter(each -> each.toString().equalsIgnoreCase(typed))
                    .findFirst()
                    .orElseThrow(() -> new TypeConversionException(
                            "\"" + typed + "\" is not known. Write --color=auto, --color=always or --color=never."));
        }
    }

    @Option(
            names = "--color",
            arity = "0..1",
            converter = Reader.class,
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
