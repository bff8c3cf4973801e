package dev.sluice.source.log;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What was assumed about a log and what was wrong in it. Both lists are bounded, however long the log is. */
final class Remarks {
    static final int MOST_LISTED = 20;

    private final Set<String> notes = new LinkedHashSet<>();
    private final List<Log.Problem> problems = new ArrayList<>();
    private long problemCount;
    private Consumer<String> guesses = sentence -> {};
    private @Nullable Consumer<Log.Problem> listener;

    void tell(Consumer<Log.Problem> each) {
        listener = each;
    }

    void tellGuesses(Consumer<String> each) {
        guesses = each;
    }

    /** A note that may change a verdict, for which there is always room. There is at most one for a column. */
    void guess(String sentence) {
        if (notes.add(sentence)) {
            guesses.accept(sentence);
        }
    }

    void note(String sentence) {
        if (notes.size() < MOST_LISTED) {
            notes.add(sentence);
        }
    }

    /** One of the few notes that sum the log up, for which there is always room. */
    void conclude(String sentence) {
        notes.add(sentence);
    }

    void problem(long line, Log.Problem.Extent extent, Supplier<String> sentence) {
        problem(line, extent, -1, sentence);
    }

    void badCell(long line, int column, Supplier<String> sentence) {
        problem(line, Log.Problem.Extent.CELL, column, sentence);
    }

    private void problem(long line, Log.Problem.Extent extent, int column, Supplier<String> sentence) {
        if (problemCount++ < MOST_LISTED) {
            problems.add(new Log.Problem(line, extent, column, sentence.get()));
        }
        if (listener != null) {
            listener.accept(new Log.Problem(line, extent, column, sentence.get()));
        }
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    List<Log.Problem> problems() {
        return List.copyOf(problems);
    }

    long problemCount() {
        return problemCount;
    }
}
