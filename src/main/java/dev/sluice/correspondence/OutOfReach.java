package dev.sluice.correspondence;

/** The states of a specification cannot be followed. The message says why, as a clause. */
final class OutOfReach extends RuntimeException {
    private static final long serialVersionUID = 1L;

    OutOfReach(String why) {
        super(why, null, false, false);
    }

    String why() {
        return String.valueOf(getMessage());
    }
}
