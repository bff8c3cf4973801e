package dev.sluice.cli;

import dev.sluice.scenario.Phrase;
import dev.sluice.scenario.Phrases;
import dev.sluice.scenario.Topic;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Spelling;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code sluice steps}. */
@Command(
        name = "steps",
        description = "List the phrases that a feature can use, each with an example.",
        footer = {"  sluice steps", "  sluice steps overshoot", "  sluice steps sensor noise"})
final class StepsCommand implements Callable<Integer> {
    @Parameters(paramLabel = "WORD", description = "Only phrases with these words in their text or topic.")
    List<String> words = new ArrayList<>();

    private final PrintWriter out;

    StepsCommand(PrintWriter out) {
        this.out = out;
    }

    @Override
    public Integer call() {
        List<String> wanted = words.stream()
                .flatMap(word -> Stream.of(word.toLowerCase(Locale.ROOT).split("\\s+", -1)))
                .toList();
        StringJoiner topics = new StringJoiner("\n");
        for (Topic topic : Topic.values()) {
            String entries = Phrases.on(topic).stream()
                    .filter(phrase -> wanted.stream().allMatch(searched(topic, phrase)::contains))
                    .map(StepsCommand::entry)
                    .collect(Collectors.joining("\n"));
            if (!entries.isEmpty()) {
                topics.add(topic.title() + "\n\n" + entries);
            }
        }
        if (topics.length() == 0) {
            throw new InputException(
                    Place.of("sluice steps"), "No phrase mentions \"" + String.join(" ", words) + "\"." + hint(wanted));
        }
        out.print(topics + "\nCAPITALS are blanks, a|b is a choice, and [brackets] may be left out.\n");
        return 0;
    }

    private static String entry(Phrase phrase) {
        String name = phrase.keyword().name();
        String keyword = name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT);
        return "  %s %s\n      %s\n      Example: %s %s\n"
                .formatted(keyword, phrase.form(), phrase.meaning(), keyword, phrase.example());
    }

    private static String searched(Topic topic, Phrase phrase) {
        return String.join(
                        " ", topic.title(), phrase.keyword().name(), phrase.form(), phrase.meaning(), phrase.example())
                .toLowerCase(Locale.ROOT);
    }

    private static String hint(List<String> wanted) {
        String all = Stream.of(Topic.values())
                .flatMap(topic -> Phrases.on(topic).stream().map(phrase -> searched(topic, phrase)))
                .collect(Collectors.joining(" "));
        List<String> known =
                Pattern.compile("\\P{L}+").splitAsStream(all).distinct().toList();
        return wanted.stream()
                .filter(word -> !all.contains(word))
                .flatMap(word -> Spelling.nearest(word, known).stream())
                .findFirst()
                .map(nearest -> " Did you mean \"" + nearest + "\"?")
                .orElse(" Give fewer words, or none to list every phrase.");
    }
}
