package dev.sluice.source.json;

/** A message is no sample. This is ordinary on a feed, so it has no stack trace. */
final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    /** Whether every such message will be refused until the feature has another step. */
    final boolean needsStep;

    Refusal(String sentence) {
        this(sentence, false);
    }

    Refusal(String sentence, boolean needsStep) {
        super(sentence, null, false, false);
        this.needsStep = needsStep;
    }

    static String quoted(String text) {
        return "\"" + (text.length() > 60 ? text.substring(0, 60) + "..." : text).replaceAll("\\p{Cntrl}", "?") + "\"";
    }
}
