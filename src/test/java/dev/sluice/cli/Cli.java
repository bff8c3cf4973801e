package dev.sluice.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One call of the command line inside the test's JVM. Relative paths start at the project's folder. */
public record Cli(int exit, String out, String err, Path reports) {

    /** Runs {@code sluice} with these arguments, each turned into a string. */
    public static Cli run(Object... args) {
        return runIn(System.getenv(), args);
    }

    /** As {@link #run}, with the environment that Sluice sees when it looks for CI and for needed programs. */
    public static Cli runIn(Map<String, String> environment, Object... args) {
        List<String> words = Stream.of(args).map(String::valueOf).toList();
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(words.toArray(String[]::new), environment, new PrintWriter(out), new PrintWriter(err));
        int option = words.indexOf("--reports");
        return new Cli(exit, out.toString(), err.toString(), Path.of(option < 0 ? "reports" : words.get(option + 1)));
    }

    /** Runs {@code sluice check} with its reports in a folder under {@code scratch}. */
    public static Cli check(Path scratch, Object... args) {
        return run(Stream.concat(Stream.of("check", "--reports", scratch.resolve("reports")), Stream.of(args))
                .toArray());
    }

    /** The {@code results.json} that the check wrote. */
    public JsonNode results() {
        try {
            return new ObjectMapper().readTree(reports.resolve("results.json").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
