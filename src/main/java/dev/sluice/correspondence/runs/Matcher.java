package dev.sluice.correspondence.runs;

/** Works along the two runs as they become known. */
interface Matcher {
    /** Judges the instants before a time. All that they can be related to is known. */
    void advance(double until);

    /** Judges the rest, up to and with the last instant that the runs share. */
    void finish(double last);

    /** Nothing before this time is still to be judged. */
    double frontier();
}
