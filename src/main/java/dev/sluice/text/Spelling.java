package dev.sluice.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apiguardian.api.API;

/** Finds what a misspelt word was probably meant to be. */
@API(status = API.Status.INTERNAL)
public final class Spelling {
    private static final int LISTED = 12;
    private static final int LONGEST_COMPARED = 300;

    private Spelling() {}

    /** The candidate that is fewest edits away, if about a third of the word or less has to change. */
    public static Optional<String> nearest(String word, Collection<String> candidates) {
        return candidates.stream()
                .min(Comparator.comparingInt(candidate -> distance(word, candidate)))
                .filter(best -> distance(word, best) <= Math.max(1, (word.length() + 1) / 3));
    }

    /** A sentence to append to a message: the nearest candidate, or else what there is to choose from. */
    public static String hint(String word, Collection<String> candidates) {
        if (candidates.isEmpty()) {
            return "";
        }
        return nearest(word, candidates)
                .map(best -> " Did you mean \"" + best + "\"?")
                .orElseGet(() -> " There " + (candidates.size() == 1 ? "is" : "are") + ": "
                        + String.join(", ", listed(word, candidates))
                        + (candidates.size() > LISTED ? " and " + (candidates.size() - LISTED) + " more." : "."));
    }

    /** All of a few candidates in their order, or else those most like the word. */
    private static List<String> listed(String word, Collection<String> candidates) {
        return candidates.stream()
                .sorted(Comparator.comparingInt(each -> candidates.size() > LISTED ? distance(word, each) : 0))
                .limit(LISTED)
                .toList();
    }

    /** Insertions, deletions, changes and swaps of neighbours that turn one text into the other, ignoring case. */
    public static int distance(String one, String other) {
        String a = comparable(one);
        String b = comparable(other);
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }

    private static String comparable(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
    }
}
