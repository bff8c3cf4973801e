package dev.sluice.cli;

import dev.sluice.cucumber.Check;
import dev.sluice.cucumber.Crash;
import dev.sluice.fmi.Fmu;
import dev.sluice.scenario.Progress;
import dev.sluice.text.InputException;
import dev.sluice.verdict.Verdict;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code sluice} command. */
@API(status = API.Status.INTERNAL)
@Command(
        name = "sluice",
        description = "Tests the controllers of physical systems against requirements written in Gherkin.",
        versionProvider = Version.class,
        commandListHeading = "%nCommands:%n",
        footerHeading = "%nExamples:%n",
        footer = {"  sluice init", "  sluice check", "  sluice steps overshoot", "  sluice help check"},
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {"0:pass", "1:fail", "2:error in a feature, model, log or option", "3:inconclusive"})
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String[] args) {
        // Otherwise picocli searches the class path for Groovy, and loads types that no option has.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.(?:sql|time)\\..*");
        Fmu.logTo(System.err::println);
        // System.out would hide that the reader of a pipe has gone.
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        if (isTerminal(2)) {
            Progress.showOn(err);
        }
        Thread guard = new Thread(() -> overruleForeignExit(err));
        Runtime.getRuntime().addShutdownHook(guard);
        int exit = run(args, System.getenv(), out, err, isTerminal(1));
        try {
            Runtime.getRuntime().removeShutdownHook(guard);
        } catch (IllegalStateException alreadyExiting) {
            return;
        }
        System.exit(exit);
    }

    /** Java can only tell whether standard input and output are terminals, so the system is asked first. */
    private static boolean isTerminal(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString()
                    .matches("/dev/(?:pts/|tty).*");
        } catch (IOException | UnsupportedOperationException noSuchLink) {
            return isTerminal(System.console());
        }
    }

    /** From Java 22 there may be a console with no terminal, and a method that tells. */
    private static boolean isTerminal(@Nullable Console console) {
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException before22) {
            return true;
        }
    }

    /** A user's controller or step that calls System.exit(0) must not read as a pass. A signal keeps its exit code. */
    private static void overruleForeignExit(PrintWriter err) {
        for (StackTraceElement[] frames : Thread.getAllStackTraces().values()) {
            Stream.of(frames)
                    .dropWhile(frame -> !(frame.getClassName().equals("java.lang.Runtime")
                            && frame.getMethodName().equals("exit")))
                    .filter(frame -> !frame.getClassName().startsWith("java.lang."))
                    .findFirst()
                    .ifPresent(caller -> {
                        err.println("The check was cut short: " + caller + " called System.exit."
                                + " Throw an exception instead.");
                        Runtime.getRuntime().halt(exitCode(Verdict.ERROR));
                    });
        }
    }

    /** Every command, with its help. */
    static CommandLine commands(Map<String, String> environment, PrintWriter out, PrintWriter err, boolean terminal) {
        return commands(environment, out, err, terminal, false);
    }

    /** Reading the annotations of all commands is a tenth of a short check, so a check can do without the others. */
    private static CommandLine commands(
            Map<String, String> environment, PrintWriter out, PrintWriter err, boolean terminal, boolean checkAlone) {
        boolean coloured = Colour.suits(terminal, environment);
        CommandLine sluice = new CommandLine(new Main());
        CheckCommand check = new CheckCommand(environment, out, new Colour(coloured));
        if (checkAlone) {
            sluice.addSubcommand(check);
        } else {
            sluice.addSubcommand(new InitCommand(out))
                    .addSubcommand(check)
                    .addSubcommand(new StepsCommand(out))
                    .addSubcommand(new MonitorCommand(environment, out, err, new Colour(coloured)))
                    .addSubcommand(new MutateCommand(environment, out))
                    .addSubcommand(EvalCommand.of(out, err))
                    .addSubcommand(new SimulateCommand(out, err))
                    .addSubcommand(new CompletionCommand(out))
                    .addSubcommand(new HelpCommand());
        }
        for (CommandLine command : sluice.getSubcommands().values()) {
            command.getCommandSpec().usageMessage().footerHeading("%nExamples:%n");
        }
        return sluice.setExpandAtFiles(false) // An argument such as @slow is a tag.
                .setColorScheme(Help.defaultColorScheme(coloured ? Help.Ansi.ON : Help.Ansi.OFF));
    }

    /** Runs a command whose output goes to no terminal, and returns its exit code. Nothing is thrown. */
    static int run(String[] args, Map<String, String> environment, PrintWriter out, PrintWriter err) {
        return run(args, environment, out, err, false);
    }

    private static int run(
            String[] args, Map<String, String> environment, PrintWriter out, PrintWriter err, boolean terminal) {
        try {
            // The phrases are set up on another core meanwhile. Joining keeps two threads out of one initialiser.
            Thread phrases = new Thread(Check::prepare, "sluice-phrases");
            boolean check = args.length > 0 && args[0].equals("check");
            if (check) {
                phrases.start();
            }
            CommandLine commands = commands(environment, out, err, terminal, check);
            phrases.join();
            return commands.setOut(out)
                    .setErr(err)
                    .setParameterExceptionHandler((mistake, all) -> misused(mistake, err))
                    .setExecutionExceptionHandler((crash, command, parsed) -> crashed(crash, err))
                    .execute(args);
        } catch (InterruptedException | RuntimeException | Error crash) {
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
        String message = Misuse.describe(mistake);
        err.println(message);
        if (command.getParent() == null && command.getUnmatchedArguments().isEmpty()) {
            command.usage(err, Help.Ansi.OFF);
        } else {
            err.println("For help: " + command.getCommandSpec().qualifiedName() + " --help");
        }
        try {
            if (command.getCommand() instanceof CheckCommand check) {
                check.reportMisuse(message);
            } else if (command.getCommand() instanceof MonitorCommand monitor) {
                monitor.reportMisuse(message);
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
