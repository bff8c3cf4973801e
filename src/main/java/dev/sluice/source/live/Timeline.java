package dev.sluice.source.live;

import dev.sluice.text.Numbers;
import java.util.function.Consumer;

/**
 * Gives the samples of one stream their times. It skips one that is late, but follows a clock that has jumped: after a
 * reset or one wild stamp in the future, all that comes would be late.
 */
final class Timeline {
    private static final int LATE_IN_A_ROW = 5;

    /** A step that is this many times the one that would have done instead was to a wild stamp. */
    private static final int WILD = 100;

    private final Consumer<Incident> incidents;
    private double shift;
    private double grain;
    private double beforeLast;
    private double last;
    private double leapFrom;
    private double leapTo;
    private int late;
    private double firstLate;
    private double lastLate;

    Timeline(Consumer<Incident> incidents) {
        this.incidents = incidents;
    }

    /** The time of a sample that is stamped so, or NaN if it is skipped, which is then reported. */
    double place(double stamp, long line) {
        double time = shift == 0 ? stamp : Math.rint((stamp + shift) * grain) / grain;
        if (time < last) {
            time = behind(time, line);
            if (Double.isNaN(time)) {
                return time;
            }
            shift = time - stamp;
            // A stamp far from the first has lost digits, and the sum must not show their noise.
            grain = Math.pow(10, Math.floor(-Math.log10(4 * Math.ulp(Math.max(Math.abs(stamp), 1e6)))));
            leapFrom = time;
            leapTo = time;
            last = time;
        } else if (time - last > leapTo - leapFrom) {
            leapFrom = last;
            leapTo = time;
        }
        late = 0;
        beforeLast = last;
        last = time;
        return time;
    }

    private double behind(double time, long line) {
        late = late > 0 && time >= lastLate ? late + 1 : 1;
        firstLate = late == 1 ? time : firstLate;
        lastLate = time;
        boolean wild = time > beforeLast && last - time > WILD * (time - beforeLast);
        String back = "The time goes backwards by " + Numbers.seconds(last - time);
        if (!wild && late < LATE_IN_A_ROW) {
            incidents.accept(Incident.bad(line, back + "."));
            return Double.NaN;
        }
        // Stamps that go on from before a leap were right all along, and keep their times.
        boolean undone = wild || (firstLate > leapFrom && last - time > WILD * (firstLate - leapFrom));
        double skipped = (time - firstLate) * LATE_IN_A_ROW / (LATE_IN_A_ROW - 1);
        double resumed = undone ? time : Math.max(last, Math.rint((last + skipped) * 1e6) / 1e6);
        incidents.accept(new Incident(
                Incident.Kind.RESTARTED,
                line,
                0,
                back
                        + (undone
                                ? ", so the stamp that leapt ahead was wrong."
                                : " and stays there, so the clock was reset.")
                        + " The watch starts afresh with this sample, at " + Numbers.seconds(resumed)
                        + ". Whatever was pending is undecided."));
        return resumed;
    }

    /** Whether the last sample was skipped. */
    boolean isBehind() {
        return late > 0;
    }
}
