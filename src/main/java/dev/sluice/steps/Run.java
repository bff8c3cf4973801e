package dev.sluice.steps;

import dev.sluice.cucumber.RunningScenario;
import dev.sluice.verdict.Judgement;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * The run of the current scenario, for your own step definitions. Times are seconds from the start of the run or the
 * log's first row. A missing value is NaN.
 *
 * <p>A method that takes a signal throws {@link IllegalArgumentException} if the run has none of that name. One that
 * reads the run throws {@link IllegalStateException} if an error kept it from starting, or it was too long to keep.
 */
@API(status = API.Status.STABLE)
public final class Run {
    private final RunningScenario running;

    private Run(RunningScenario running) {
        this.running = running;
    }

    /**
     * The run of the scenario on this thread. It takes place now, unless an earlier Then has needed it.
     *
     * @throws IllegalStateException if this thread is not running a scenario with Sluice's steps
     */
    public static Run current() {
        RunningScenario running = RunningScenario.current()
                .orElseThrow(
                        () -> new IllegalStateException(
                                "There is no run here. Call Run.current() from a step, in a scenario that has a plant or a log."));
        running.result();
        return new Run(running);
    }

    /** The names that have values: signals, derived signals and parameters. */
    public List<String> signals() {
        return running.recording().names();
    }

    /** The time of the last instant. */
    public double duration() {
        return running.recording().end();
    }

    /**
     * A signal at a time, as a Double, a Boolean or a String. A simulation has values between its samples too; a log
     * gives its last row at or before the time.
     *
     * @throws IllegalArgumentException if the time lies outside the run
     */
    public Object value(String signal, double time) {
        return running.recording().value(signal, time);
    }

    /** As {@link #value}, for a signal that must be a number. */
    public double number(String signal, double time) {
        Object value = value(signal, time);
        if (value instanceof Double number) {
            return number;
        }
        throw new IllegalArgumentException(signal + " is " + value + ", which is not a number. Use value() for it.");
    }

    /** The time of each sample or row, in order. */
    public double[] sampleTimes() {
        return running.recording().sampleTimes();
    }

    /** A signal at each of the {@link #sampleTimes}, as Doubles, Booleans or Strings. */
    public List<Object> samples(String signal) {
        return running.recording().sampled(signal);
    }

    /** The judgement of each built-in Then of the scenario, earlier or later, with its text and in its order. */
    public List<Map.Entry<String, Judgement>> judgements() {
        return running.result().requirements().stream()
                .map(requirement -> Map.entry(requirement.text(), requirement.judgement()))
                .toList();
    }
}
