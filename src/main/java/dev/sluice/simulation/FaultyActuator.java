package dev.sluice.simulation;

import dev.sluice.text.InputException;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Type;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;

/** What reaches one input of the plant during one run. It may change between samples. */
final class FaultyActuator {
    private record Command(double arrives, double value) {}

    private final FaultWiring.Channel channel;
    private final int input;
    private final SampleClock clock;
    private final List<Fault> faults;
    private final double[] stuck;
    private final double[] edges;
    private final double[] codes;
    private final Deque<Command> underWay = new ArrayDeque<>();
    private int nextEdge;
    private double commanded = Double.NaN;
    private double arrived = Double.NaN;

    FaultyActuator(FaultWiring.Channel channel, int input, SampleClock clock) {
        this.channel = channel;
        this.input = input;
        this.clock = clock;
        faults = channel.faults();
        stuck = channel.stuckValues();
        edges = faults.stream()
                .flatMapToDouble(fault -> DoubleStream.of(fault.from(), fault.until()))
                .sorted()
                .toArray();
        codes = channel.term().type().names().stream()
                .mapToDouble(NamedValue::code)
                .toArray();
    }

    /** The slot of the plant's input. */
    int input() {
        return input;
    }

    /** The slot that shows the command. */
    int slot() {
        return channel.slot();
    }

    double nextChange() {
        double edge = nextEdge < edges.length ? edges[nextEdge] : Double.POSITIVE_INFINITY;
        return underWay.isEmpty() ? edge : Math.min(edge, underWay.getFirst().arrives());
    }

    /**
     * Sends a command on its way. It cancels any older one that it would overtake.
     *
     * @param present the input's value now; with none, the command cannot wait
     */
    void command(double time, double value, double present) {
        if (Double.isNaN(value)) {
            throw new InputException(
                    faults.get(0).place(),
                    "The controller does not drive " + faults.get(0).signal() + Fault.NOT_DRIVEN);
        }
        double delay = 0;
        for (Fault fault : faults) {
            if (fault.kind() == Fault.Kind.ACTUATOR_DELAY && fault.isActive(time)) {
                delay += fault.size();
            }
        }
        if (Double.isNaN(commanded)) {
            arrived = Double.isNaN(channel.byDefault()) ? value : channel.byDefault();
        }
        double arrives = clock.shifted(time, Double.isNaN(present) ? 0 : delay);
        boolean overtakes = false;
        while (!underWay.isEmpty() && underWay.getLast().arrives() >= arrives) {
            underWay.removeLast();
            overtakes = true;
        }
        if (overtakes || value != commanded) {
            underWay.add(new Command(arrives, value));
        }
        commanded = value;
    }

    /** The input's value from this time on, given its value so far. NaN if there is none yet. */
    double output(double time, double present) {
        while (nextEdge < edges.length && edges[nextEdge] <= time) {
            nextEdge++;
        }
        while (!underWay.isEmpty() && underWay.getFirst().arrives() <= time) {
            arrived = underWay.remove().value();
        }
        double value = arrived;
        for (int i = 0; i < stuck.length; i++) {
            Fault fault = faults.get(i);
            if (!fault.isActive(time)) {
                continue;
            }
            if (fault.kind() == Fault.Kind.ACTUATOR_STUCK && Double.isNaN(stuck[i])) {
                stuck[i] = Double.isNaN(present) ? value : present;
            }
            value = switch (fault.kind()) {
                case INVERSION -> inverted(value, fault.size());
                case ACTUATOR_BIAS -> value + fault.size();
                case ACTUATOR_STUCK -> stuck[i];
                default -> value;
            };
        }
        return value;
    }

    private double inverted(double value, double centre) {
        for (int i = 0; i < codes.length; i++) {
            if (codes[i] == value) {
                return codes[codes.length - 1 - i];
            }
        }
        Type.Kind kind = channel.term().type().kind();
        return kind == Type.Kind.NAME ? value : (kind == Type.Kind.TRUTH ? 1 : 2 * centre) - value;
    }
}
