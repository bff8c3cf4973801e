package dev.sluice.controller.adapter;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Splits a command into words as a POSIX shell would, and finds its program. Nothing is expanded, and no shell runs. */
final class CommandLine {
    private static final boolean WINDOWS = File.separatorChar == '\\';
    private static final Pattern OPERATOR = Pattern.compile("\\|\\|?|&&?|;|<.*|\\d?>.*");

    private CommandLine() {}

    static List<String> split(String line, Place place) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        int start = -1;
        char quote = 0;
        int at = 0;
        while (at <= line.length()) {
            char c = at < line.length() ? line.charAt(at) : ' ';
            if (quote == 0 && Character.isWhitespace(c)) {
                if (start >= 0) {
                    refuseOperator(line.substring(start, at), place);
                    words.add(word.toString());
                    word.setLength(0);
                }
                start = -1;
            } else {
                start = start < 0 ? at : start;
                if (c == '\\'
                        && !WINDOWS
                        && at + 1 < line.length()
                        && (quote == 0 || (quote == '"' && "\"\\$`".indexOf(line.charAt(at + 1)) >= 0))) {
                    word.append(line.charAt(++at));
                } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
                    quote = quote == 0 ? c : 0;
                } else {
                    word.append(c);
                }
            }
            at++;
        }
        if (quote != 0) {
            throw new InputException(place, "The command opens a quote with " + quote + " and never closes it.");
        }
        if (words.isEmpty()) {
            throw new InputException(
                    place, "The command is empty. Write a program and its arguments, as in \"python3 c.py\".");
        }
        return words;
    }

    private static void refuseOperator(String typed, Place place) {
        if (OPERATOR.matcher(typed).matches()) {
            throw new InputException(
                    place,
                    "A command runs with no shell, so " + typed
                            + " would do nothing. Put it in a script, or use sh -c '...'.");
        }
    }

    /** The words with the first replaced by the path of the program. */
    static List<String> resolve(List<String> words, Path folder, Place place) {
        String program = words.get(0);
        Optional<Path> found = find(program, folder);
        if (found.isEmpty()) {
            String problem = "The program \"" + program + "\" cannot be started: ";
            boolean there = Files.isRegularFile(new File(folder.toFile(), program).toPath());
            throw new InputException(
                    place,
                    problem
                            + (isPath(program)
                                    ? (there
                                            ? "it is not executable. Use chmod +x, or name its interpreter first."
                                            : "there is no such executable file. The path counts from the feature file.")
                                    : "it is not on the PATH."
                                            + (there
                                                    ? " For the file beside the feature, write ./" + program + "."
                                                    : "")));
        }
        return Stream.concat(Stream.of(found.get().toString()), words.stream().skip(1))
                .toList();
    }

    /** A program with a folder in its name is looked for from the folder, and any other on the PATH. */
    static Optional<Path> find(String program, Path folder) {
        String path = isPath(program) ? "" : System.getenv().getOrDefault(WINDOWS ? "Path" : "PATH", "");
        List<String> endings = WINDOWS ? List.of(".exe", ".cmd", ".bat", "") : List.of("");
        try {
            return Arrays.stream(path.split(File.pathSeparator, -1))
                    .flatMap(entry -> endings.stream()
                            .map(ending ->
                                    folder.toAbsolutePath().resolve(entry).resolve(program + ending)))
                    .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                    .findFirst();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static boolean isPath(String program) {
        return program.contains("/") || program.contains(File.separator);
    }
}
