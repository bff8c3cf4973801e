package dev.sluice.cli;

import dev.sluice.expression.Term;
import dev.sluice.monitor.Misspellings;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.monitor.formula.FormulaSyntax;
import dev.sluice.plot.Csv;
import dev.sluice.source.log.Log;
import dev.sluice.source.log.LogLayout;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Spelling;
import dev.sluice.text.TextFile;
import dev.sluice.verdict.Verdict;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sluice eval}. */
@Command(
        name = "eval",
        description = "Print each formula's robustness at every row of a log, as CSV.",
        sortOptions = false,
        footer = {
            "  sluice eval run.csv \"always[0:10](temperature < 21)\"",
            "  sluice eval run.csv \"level > 0\" --period 4s --signal level=2"
        })
final class EvalCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "LOG", description = "A log, or - for standard input.")
    String file = "";

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "FORMULA",
            description = "Such as \"always[0:10](x > 0)\".")
    List<String> formulas = new ArrayList<>();

    @Mixin
    LogOptions options = new LogOptions();

    @Spec
    CommandSpec command = CommandSpec.create();

    private final PrintWriter out;
    private final PrintWriter err;
    private @Nullable RobustnessRows rows;

    private EvalCommand(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    /** The command, set up so that a formula such as {@code -height < 3} is not read as options. */
    static CommandLine of(PrintWriter out, PrintWriter err) {
        CommandLine line = new CommandLine(new EvalCommand(out, err)).setUnmatchedOptionsArePositionalParams(true);
        line.getCommandSpec().preprocessor((words, command, argument, info) -> {
            words.replaceAll(word -> word.matches("(?s)-h.+") ? " " + word : word);
            return false;
        });
        return line;
    }

    @Override
    public Integer call() {
        Stream.concat(Stream.of(file), formulas.stream()).forEach(this::refuseOption);
        List<FormulaSyntax> typed =
                IntStream.range(0, formulas.size()).mapToObj(this::parse).toList();
        String shownAs = file.equals("-") ? "standard input" : file;
        try (Log log = open(shownAs, options.layout())) {
            try {
                evaluate(
                        log,
                        typed.stream().map(formula -> formula.bind(log.scope())).toList());
            } finally {
                remark(log, shownAs);
            }
            return 0;
        } catch (UncheckedIOException closed) {
            err.println("The evaluation was cut short: standard output is closed or full.");
            return Main.exitCode(Verdict.ERROR);
        }
    }

    private void refuseOption(String word) {
        if (word.matches("--\\p{Alpha}[\\w-]*(=[^=]*)?")) {
            String name = word.split("=", 2)[0];
            throw new InputException(
                    Place.of(name),
                    "There is no such option."
                            + Spelling.hint(name, command.optionsMap().keySet()));
        }
    }

    private FormulaSyntax parse(int index) {
        String text = formulas.get(index).strip();
        String name = formulas.size() == 1 ? "formula" : "formula " + (index + 1);
        return FormulaSyntax.parse(
                text, new Place(name, 1, 1, text.lines().findFirst().orElse("")));
    }

    private Log open(String shownAs, LogLayout layout) {
        if (!file.equals("-") && Files.isRegularFile(Path.of(file))) {
            return Log.open(Path.of(file), shownAs, layout);
        }
        InputStream pipe = file.equals("-") ? System.in : TextFile.open(Path.of(file), shownAs);
        return Log.open(new Pipe(pipe), shownAs, layout);
    }

    private void evaluate(Log log, List<Formula> bound) {
        List<Term> conditions = bound.stream()
                .flatMap(Formula::parts)
                .flatMap(part -> part instanceof Formula.Atom atom ? Stream.of(atom.condition()) : Stream.empty())
                .toList();
        BitSet needed = new BitSet();
        conditions.forEach(condition -> needed.or(condition.slots()));
        Misspellings misspellings = new Misspellings(conditions);
        rows = new RobustnessRows(bound, misspellings, out);
        out.print(formulas.stream()
                .map(formula -> Csv.quoted(formula.strip().replaceAll("\\R\\s*", " ")))
                .collect(Collectors.joining(",", "time,", "\n")));
        log.replay(rows, needed);
        misspellings.doubts().forEach(err::println);
    }

    private void remark(Log log, String shownAs) {
        log.notes().forEach(note -> err.println(shownAs + ": " + note));
        log.problems().forEach(problem -> err.println(shownAs + ":" + problem.line() + ": " + problem.message()));
        if (log.problemCount() > log.problems().size()) {
            err.println(shownAs + " has " + (log.problemCount() - log.problems().size()) + " more such problems.");
        }
    }

    /** A log that is still being written: the rows so far are printed before each wait for more. */
    private final class Pipe extends FilterInputStream {
        Pipe(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] into, int at, int most) throws IOException {
            if (rows != null) {
                rows.flush();
            }
            return super.read(into, at, most);
        }
    }
}
