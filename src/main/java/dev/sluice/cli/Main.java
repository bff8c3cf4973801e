package dev.sluice.cli;

import dev.sluice.cucumber.Crash;
import dev.sluice.scenario.Progress;
import dev.sluice.text.InputException;
import dev.sluice.verdict.Verdict;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apiguardian.api.API;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code sluice} command. */
@API(status = API.Status.INTERNAL)
@Command(
        name = "sluice",
        description = "Tests the controllers of physical systems against requirements written in Gherkin.",
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {"0:pass", "1:fail", "2:error in a feature, model, log or option", "3:inconclusive"})
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Main() {}

    public static void main(String[] args) {
        // System.out would hide that the reader of a pipe has gone.
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        if (errorsGoToATerminal()) {
            Progress.showOn(err);
        }
        Thread guard = new Thread(() -> overruleForeignExit(err));
        Runtime.getRuntime().addShutdownHook(guard);
        int exit = run(args, System.getenv(), out, err);
        try {
            Runtime.getRuntime().removeShutdownHook(guard);
        } catch (IllegalStateException alreadyExiting) {
            return;
        }
        System.exit(exit);
    }

    /** Java can only tell whether standard input and output are terminals, so the system is asked first. */
    @SuppressWarnings("SystemConsoleNull") // asked only before Java 22, where null means no terminal
    private static boolean errorsGoToATerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(?:pts/|tty).*");
        } catch (IOException | UnsupportedOperationException noSuchLink) {
            return Runtime.version().feature() < 22 && System.console() != null;
        }
    }

    /** A user's controller or step that calls System.exit(0) must not read as a pass. A signal keeps its exit code. */
    private static void overruleForeignExit(PrintWriter err) {
        for (StackTraceElement[] frames : Thread.getAllStackTraces().values()) {
            for (int i = 0; i + 1 < frames.length; i++) {
                if (frames[i].getClassName().equals("java.lang.System")
                        && frames[i].getMethodName().equals("exit")) {
                    err.println("The check was cut short: " + frames[i + 1] + " called System.exit."
                            + " Throw an exception instead.");
                    Runtime.getRuntime().halt(exitCode(Verdict.ERROR));
                }
            }
        }
    }

    /** Runs a command and returns its exit code. Nothing is thrown. */
    static int run(String[] args, Map<String, String> environment, PrintWriter out, PrintWriter err) {
        try {
            return new CommandLine(new Main())
                    .addSubcommand(new InitCommand(out))
                    .addSubcommand(new CheckCommand(environment, out))
                    .addSubcommand(new MonitorCommand(environment, out, err))
                    .addSubcommand(new MutateCommand(environment, out))
                    .addSubcommand(EvalCommand.of(out, err))
                    .addSubcommand(new SimulateCommand(out, err))
                    .setExpandAtFiles(false) // An argument such as @slow is a tag.
                    .setOut(out)
                    .setErr(err)
                    .setParameterExceptionHandler((mistake, all) -> misused(mistake, err))
                    .setExecutionExceptionHandler((crash, command, parsed) -> crashed(crash, err))
                    .execute(args);
        } catch (RuntimeException | Error crash) {
            return crashed(crash, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    static int exitCode(Verdict verdict) {
        return switch (verdict) {
            case PASS -> 0;
            case FAIL -> 1;
            case ERROR -> 2;
            case INCONCLUSIVE -> 3;
        };
    }

    private static int misused(ParameterException mistake, PrintWriter err) {
        CommandLine command = mistake.getCommandLine();
        err.println(mistake.getMessage());
        if (!UnmatchedArgumentException.printSuggestions(mistake, err)) {
            command.usage(err);
        }
        try {
            if (command.getCommand() instanceof CheckCommand check) {
                check.reportMisuse(String.valueOf(mistake.getMessage()));
            } else if (command.getCommand() instanceof MonitorCommand monitor) {
                monitor.reportMisuse(String.valueOf(mistake.getMessage()));
            }
        } catch (InputException unwritable) {
            return crashed(unwritable, err);
        }
        return exitCode(Verdict.ERROR);
    }

    private static int crashed(Throwable crash, PrintWriter err) {
        err.println(Crash.describe(crash));
        return exitCode(Verdict.ERROR);
    }
}
