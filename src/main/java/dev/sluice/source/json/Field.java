package dev.sluice.source.json;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A place in the tree of a message, with what the latest message that had it held there. */
final class Field {
    enum Holds {
        NOTHING,
        NUMBER,
        TRUTH,
        WORD
    }

    final Map<String, Field> children = new HashMap<>();
    final String name;
    final int timeliness;
    int slot = -1;
    long message;
    Holds holds = Holds.NOTHING;
    double number;

    /** Set for a word, and for whatever may be a time, a key or a name. */
    String text = "";

    boolean keepsText;

    /** Whether it is at the top level, under a key of ASCII that needs no escape. */
    boolean plainKey;

    /** The text of which {@link #code} was last worked out. */
    @Nullable
    String coded;

    double code;

    Field(String name, int timeliness) {
        // The readers of a fleet then share one copy, which stays in the cache.
        this.name = name.intern();
        this.timeliness = timeliness;
        this.keepsText = timeliness > 0;
    }
}
