package dev.sluice.controller.adapter;

import dev.sluice.text.Numbers;
import dev.sluice.trajectory.RunException;

/** A controller did something wrong. The message continues "The controller", and its adapter adds when and which. */
final class Misconduct extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_QUOTED = 200;

    Misconduct(String what) {
        super(what);
    }

    RunException at(double time, String controller, String lastWords) {
        return new RunException(
                RunException.Culprit.CONTROLLER,
                time,
                "At " + Numbers.seconds(time) + " the controller \"" + controller + "\" " + getMessage() + lastWords);
    }

    /** A controller's own text, made short and safe for a terminal. */
    static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
        return shown.replaceAll("\\p{Cc}", " ").stripTrailing();
    }
}
