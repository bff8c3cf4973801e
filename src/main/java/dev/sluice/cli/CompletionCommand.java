package dev.sluice.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code sluice completion}. */
@Command(
        name = "completion",
        description = "Print a script that completes commands in bash and zsh.",
        footer = {"  source <(sluice completion)", "  sluice completion > sluice.bash"})
final class CompletionCommand implements Callable<Integer> {
    @Spec
    CommandSpec command = CommandSpec.create();

    private final PrintWriter out;

    CompletionCommand(PrintWriter out) {
        this.out = out;
    }

    @Override
    public Integer call() {
        out.print(AutoComplete.bash(command.root().name(), command.root().commandLine()));
        return 0;
    }
}
