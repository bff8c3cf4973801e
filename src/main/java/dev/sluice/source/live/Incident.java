package dev.sluice.source.live;

import org.apiguardian.api.API;

/**
 * Something that happened to a feed other than a sample.
 *
 * @param line the line or message that it is about, or 0
 * @param count how many messages were skipped or lost by it; 0 if none, or if that is not known
 * @param message a sentence for the user, which holds no secret
 */
@API(status = API.Status.INTERNAL)
public record Incident(Kind kind, long line, long count, String message) {
    public enum Kind {
        /** A message was unreadable or out of order, and was skipped; or one of its values was, and is missing. */
        BAD_MESSAGE,
        /** Samples were or may have been lost here. */
        GAP,
        /** The source's clock has jumped, so the next sample does not go on from the last, and may be before it. */
        RESTARTED,
        DISCONNECTED,
        RECONNECTED,
        /** A followed file was replaced or truncated. */
        ROTATED,
        /** No sample has come for too long. */
        SILENT,
        /** A sample has come after {@link #SILENT}. */
        RESUMED,
        /** Something was assumed, or is being waited for. Nothing was lost. */
        NOTE,
        /** The source itself came to its end. A feed that is closed does not say this. */
        ENDED
    }

    public static Incident of(Kind kind, String message) {
        return new Incident(kind, 0, 0, message);
    }

    public static Incident bad(long line, String message) {
        return new Incident(Kind.BAD_MESSAGE, line, 1, message);
    }

    /** A message whose sample is delivered all the same, with a value missing. */
    public static Incident badValue(long line, String message) {
        return new Incident(Kind.BAD_MESSAGE, line, 0, message);
    }

    /** Whether samples may be missing because of it. A lost connection counts only once there has been a sample. */
    public boolean isLoss(boolean heard) {
        return switch (kind) {
            case GAP, RESTARTED -> true;
            case BAD_MESSAGE -> count > 0;
            case DISCONNECTED -> heard;
            default -> false;
        };
    }
}
