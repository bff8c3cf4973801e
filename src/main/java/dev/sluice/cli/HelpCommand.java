package dev.sluice.cli;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Spelling;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sluice help}. Picocli's own clashes with an inherited {@code --help}. */
@Command(name = "help", description = "Show a command's options and examples.", footer = "  sluice help check")
final class HelpCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "Such as check.")
    @Nullable
    String name;

    @Spec
    CommandSpec command = CommandSpec.create();

    @Override
    public Integer call() {
        CommandLine sluice = command.root().commandLine();
        CommandLine asked = name == null ? sluice : sluice.getSubcommands().get(name);
        if (asked == null) {
            throw new InputException(
                    Place.of("sluice help"),
                    "There is no such command."
                            + Spelling.hint(
                                    String.valueOf(name),
                                    sluice.getSubcommands().keySet()));
        }
        asked.usage(sluice.getOut());
        return 0;
    }
}
