package dev.sluice.trajectory;

import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;

/**
 * A whole run, kept in memory: configurations, each beginning where the one before ends (the paper's section 4). A run
 * that a fault cut short has no closed configuration, and may have none at all.
 */
@API(status = API.Status.INTERNAL)
public record Trajectory(List<Configuration> configurations) {

    public Trajectory {
        configurations = List.copyOf(configurations);
    }

    /** The time at which it ends. */
    public double end() {
        return configurations.isEmpty()
                ? 0
                : configurations.get(configurations.size() - 1).end();
    }

    /** Whether it ends in a closed configuration. */
    public boolean complete() {
        return !configurations.isEmpty()
                && configurations.get(configurations.size() - 1).closed();
    }

    /** The configuration in force at a time of the run. The instant of a switch belongs to the new one. */
    public Configuration at(double time) {
        if (configurations.isEmpty() || !(time >= configurations.get(0).begin() && time <= end())) {
            throw new IllegalArgumentException("The time " + time + " is outside the run, which ends at " + end());
        }
        return Configuration.lastFrom(configurations, Configuration::begin, time);
    }

    public double value(int slot, double time) {
        return at(time).value(slot, time);
    }

    /** The times at which one configuration gives way to the next. */
    public double[] switchTimes() {
        return configurations.stream().skip(1).mapToDouble(Configuration::begin).toArray();
    }

    /** Keeps every piece that it is given, so its memory grows with the run. */
    public static final class Recorder implements Observer {
        private final List<List<Piece>> stretches = new ArrayList<>();

        @Override
        public void piece(Piece piece) {
            if (piece.switched() || stretches.isEmpty()) {
                stretches.add(new ArrayList<>());
            }
            stretches.get(stretches.size() - 1).add(piece.copy());
        }

        /** The run so far. */
        public Trajectory trajectory() {
            return new Trajectory(stretches.stream().map(Configuration::new).toList());
        }
    }
}
