package dev.sluice.correspondence.chains;

/** What was asked cannot be decided. The message tells an engineer why, and becomes an inconclusive verdict. */
final class Undecided extends RuntimeException {
    private static final long serialVersionUID = 1;

    Undecided(String why) {
        super(why, null, false, false);
    }
}
