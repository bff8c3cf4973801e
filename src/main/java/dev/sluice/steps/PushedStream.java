package dev.sluice.steps;

import dev.sluice.expression.Scope;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.scenario.WatchPlan;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import dev.sluice.watch.StreamWatch;
import dev.sluice.watch.WatchEvent;
import dev.sluice.watch.WatchStatus;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A watch that takes samples as maps, and can say how it would end. Any thread may call it, and calls take turns. */
final class PushedStream {
    private final WatchPlan plan;
    private final StreamWatch watch;
    private final List<Signal> signals = new ArrayList<>();
    private final Map<String, Integer> slots = new HashMap<>();
    private final List<Scope> scopes = new ArrayList<>();
    private final List<WatchEvent> violations = new ArrayList<>();
    private Sample sample = new Sample(0);
    private BigDecimal origin = BigDecimal.ZERO;
    private double last = Double.NaN;
    private @Nullable List<ScenarioResult> results;

    PushedStream(WatchPlan plan) {
        this.plan = plan;
        this.watch = new StreamWatch(plan, event -> {
            if (event.kind() == WatchEvent.Kind.VIOLATION) {
                violations.add(event);
            }
        });
    }

    /** Takes a sample, unless it has finished, and returns the violations that start with it. */
    synchronized List<WatchEvent> push(double time, Map<String, ?> values) {
        if (results != null) {
            return List.of();
        }
        if (!Double.isFinite(time) || time < last) {
            throw new IllegalArgumentException("Times must be finite and never decrease, but got " + time
                    + (Double.isNaN(last) ? "." : " after " + last + "."));
        }
        declare(values);
        Arrays.fill(sample.values(), Double.NaN);
        values.forEach((name, value) -> {
            if (value != null) {
                sample.values()[Objects.requireNonNull(slots.get(name))] = encoded(value);
            }
        });
        origin = Double.isNaN(last) ? BigDecimal.valueOf(time) : origin;
        last = time;
        // In decimal, so that 100.3 is 0.3 after 100, as it is in a log.
        double since = origin.signum() == 0
                ? time
                : BigDecimal.valueOf(time).subtract(origin).doubleValue();
        watch.sample(sample.at(since, 0));
        return started();
    }

    private void declare(Map<String, ?> values) {
        List<Signal> fresh = new ArrayList<>();
        values.forEach((name, value) -> {
            Integer slot = slots.get(name);
            if (value != null && slot == null) {
                fresh.add(new Signal(name, type(name, value)));
            } else if (value != null
                    && signals.get(Objects.requireNonNull(slot)).type().kind()
                            != type(name, value).kind()) {
                throw new IllegalArgumentException(name + " is " + value + ", but was of another type before.");
            }
        });
        if (!fresh.isEmpty() || scopes.isEmpty()) {
            for (Signal signal : fresh) {
                slots.put(signal.name(), signals.size());
                signals.add(signal);
            }
            Scope scope = Scope.of(List.copyOf(signals));
            scopes.add(scope);
            sample = new Sample(scope.width());
            watch.signals(scope);
        }
    }

    private static Type type(String name, Object value) {
        if (value instanceof Number) {
            return Type.NUMBER;
        } else if (value instanceof Boolean) {
            return Type.TRUTH;
        } else if (value instanceof String || value instanceof Enum) {
            return Type.anyName(List.of(value.toString()));
        }
        throw new IllegalArgumentException(
                name + " is a " + value.getClass().getName() + ". Give a number, a boolean, a string or an enum.");
    }

    private static double encoded(Object value) {
        if (value instanceof Boolean truth) {
            return truth ? 1 : 0;
        }
        return value instanceof Number number ? number.doubleValue() : NamedValue.code(value.toString());
    }

    /** The violations that have started since this was last asked. */
    synchronized List<WatchEvent> started() {
        List<WatchEvent> fresh = List.copyOf(violations);
        violations.clear();
        return fresh;
    }

    WatchStatus status() {
        return watch.status();
    }

    /** What {@link #finish} would give now, found by finishing a copy. */
    List<ScenarioResult> soFar() {
        StreamWatch copy = new StreamWatch(plan, event -> {});
        List<Scope> known;
        byte[] state;
        synchronized (this) {
            if (results != null) {
                return results;
            }
            known = List.copyOf(scopes);
            state = watch.save();
        }
        known.forEach(copy::signals);
        if (!copy.restore(state)) {
            throw new IllegalStateException(
                    "One of these requirements is judged only when the run ends. Call finish() instead.");
        }
        return copy.finish();
    }

    synchronized List<ScenarioResult> finish() {
        results = watch.finish();
        return results;
    }
}
