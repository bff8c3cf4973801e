package dev.sluice.cli;

import dev.sluice.text.Spelling;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Words for a command line that cannot be read. */
final class Misuse {
    private Misuse() {}

    /** An unknown word comes first, since a mistyped option also makes a required one go missing. */
    static String describe(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        List<String> unknown = command.getUnmatchedArguments();
        String word = unknown.isEmpty() ? "" : unknown.get(0);
        if (word.matches("(?s)--?\\p{L}.*")) {
            String name = word.split("=", 2)[0];
            List<String> options = command.getCommandSpec().optionsMap().keySet().stream()
                    .filter(option -> option.startsWith("--"))
                    .toList();
            return "Unknown option: '" + name + "'." + hint(name, options);
        }
        if (!unknown.isEmpty() && !command.getSubcommands().isEmpty()) {
            return "Unknown command: '" + word + "'."
                    + (word.endsWith(".feature")
                            ? " Did you mean \"sluice check " + word + "\"?"
                            : hint(word, List.copyOf(command.getSubcommands().keySet())));
        }
        return String.valueOf(mistake.getMessage());
    }

    /** A word that was cut short is nearest to the one that it starts. */
    private static String hint(String word, List<String> known) {
        List<String> started =
                known.stream().filter(each -> each.startsWith(word)).toList();
        return started.size() == 1 ? " Did you mean \"" + started.get(0) + "\"?" : Spelling.hint(word, known);
    }
}
