package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Follows a page of the manual as its reader would. A {@code console} block has commands after {@code $} and all that
 * they print, where an ellipsis stands for the rest of a line; each {@code sluice} command of an {@code sh} block must succeed. Any other block belongs to the last file
 * that the paragraph before it names: a {@code diff} changes that file, and the rest write it.
 */
final class Transcript {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");
    private static final Pattern FILE = Pattern.compile("`([\\w/-]+\\.\\w+)`:\\s*\\z");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");

    private final Path printed;
    private Path folder;
    private int commands;

    Transcript(Path folder) {
        this.folder = folder;
        this.printed = folder.resolve("printed.txt");
    }

    static List<String> words(String command) {
        return WORD.matcher(command)
                .results()
                .map(word -> word.group(word.group(1) == null ? 2 : 1))
                .takeWhile(word -> !word.equals("#"))
                .toList();
    }

    /** Returns how many times Sluice was run. */
    int follow(String page) throws IOException, InterruptedException {
        Matcher block = BLOCK.matcher(page);
        while (block.find()) {
            String body = block.group(2);
            switch (block.group(1)) {
                case "console" -> console(body);
                case "sh" -> script(body);
                case "diff" -> change(named(page.substring(0, block.start())), body);
                default -> Files.writeString(named(page.substring(0, block.start())), body);
            }
        }
        return commands;
    }

    private Path named(String before) {
        Matcher file = FILE.matcher(before);
        assertThat(file.find())
                .as("a file's name and a colon stand before a block")
                .isTrue();
        return folder.resolve(file.group(1));
    }

    private static void change(Path file, String diff) throws IOException {
        String text = Files.readString(file);
        assertThat(text).containsOnlyOnce(side(diff, "+"));
        Files.writeString(file, text.replace(side(diff, "+"), side(diff, "-")));
    }

    private static String side(String diff, String without) {
        return diff.lines()
                .filter(line -> !line.startsWith(without))
                .map(line -> line.isEmpty() ? line : line.substring(1))
                .collect(Collectors.joining("\n"));
    }

    private void script(String body) throws IOException, InterruptedException {
        for (String line : body.lines().filter(each -> !each.startsWith("mvn ")).toList()) {
            int exit = sluice(words(line));
            assertThat(exit).as(Files.readString(printed)).isZero();
        }
    }

    private void console(String body) throws IOException, InterruptedException {
        for (String exchange : body.substring(2).split("(?m)^\\$ ", -1)) {
            String[] parts = exchange.split("\n", 2);
            List<String> words = words(parts[0]);
            if (words.get(0).equals("cd")) {
                folder = folder.resolve(words.get(1));
                continue;
            }
            int exit = sluice(words);
            String shown = Pattern.quote(parts[1]).replace("…", "\\E.*\\Q");
            assertThat(Files.readString(printed)).as(parts[0]).matches(shown);
            assertThat(exit).as(parts[0]).isEqualTo(parts[1].contains("Verdict: fail") ? 1 : 0);
        }
    }

    private int sluice(List<String> words) throws IOException, InterruptedException {
        assertThat(words.get(0)).isIn("sluice", "./sluice");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(words.subList(1, words.size()));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(printed.toFile())
                .start();
        try {
            commands++;
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
            return process.exitValue();
        } finally {
            process.destroyForcibly();
        }
    }
}
