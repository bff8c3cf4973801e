package dev.sluice.text;

import org.apiguardian.api.API;

/** A feature, model, log or option is wrong. The message is all that a user sees, so it says what would be right. */
@API(status = API.Status.INTERNAL)
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int SHOWN_EACH_SIDE = 100;

    private final transient Place place;
    private final String problem;

    public InputException(Place place, String problem) {
        super(place + ": " + problem + excerpt(place));
        this.place = place;
        this.problem = problem;
    }

    public Place place() {
        return place;
    }

    /** The message without its place. */
    public String problem() {
        return problem;
    }

    private static String excerpt(Place place) {
        String text = place.text();
        if (text.isBlank()) {
            return "";
        }
        int at = Math.min(Math.max(place.column() - 1, 0), text.length());
        int from = Math.max(at - SHOWN_EACH_SIDE, 0);
        String before = text.substring(from, at).stripLeading();
        String shown = (before + text.substring(at, Math.min(at + SHOWN_EACH_SIDE, text.length())))
                .replaceAll("\\p{Cntrl}", " ");
        return place.column() == 0
                ? "\n    " + shown.strip()
                : "\n    " + shown.stripTrailing() + "\n    " + " ".repeat(before.length()) + "^";
    }
}
