package dev.sluice.correspondence;

import dev.sluice.correspondence.sets.AbstractModel;
import dev.sluice.correspondence.sets.Location;
import dev.sluice.correspondence.sets.Region;
import dev.sluice.correspondence.sets.TimedRelation;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.plot.Line;
import dev.sluice.plot.Sketch;
import dev.sluice.trajectory.Signal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws the states that a specification may be in, as the abstract timeline of a plot. */
final class Shadow {
    /** Ranges cost time, so on a long run they are taken at each change of mode and about so often as it doubles. */
    private static final int RANGES = 2048;

    private static final double VAST = 1e11;

    private final Sketch sketch;
    private final AbstractModel specification;
    private final Line margins;
    private final List<String> names = new ArrayList<>();
    private Set<Location> locations = Set.of();
    private List<String> labels = List.of();
    private long calls;
    private long due;

    Shadow(Sketch sketch, AbstractModel specification, TimedRelation relation, Scope run) {
        this.sketch = sketch;
        margins = sketch.margin();
        this.specification = specification;
        int width = specification.width();
        sketch.reads(relation.condition().slots().get(width, width + run.width()));
        Map<Integer, Term> pins = Pinning.pins(specification, relation);
        for (int i = 0; i < specification.size(); i++) {
            Term pin = pins.get(specification.slot(i));
            String name = pin != null && pin.bare() instanceof Term.Slot slot && slot.index() >= width
                    ? run.signals().get(slot.index() - width).name()
                    : "";
            names.add(
                    name.isEmpty() || names.contains(name)
                            ? "abstract."
                                    + specification
                                            .signal(specification.slot(i))
                                            .name()
                            : name);
        }
    }

    /** The states from this time on. */
    void at(double time, List<Region> regions) {
        if (regions.isEmpty()) {
            return;
        }
        if (regions.size() > 1
                || locations.size() != 1
                || !locations.contains(regions.get(0).location())) {
            Set<Location> now = new LinkedHashSet<>();
            regions.forEach(region -> now.add(region.location()));
            if (!now.equals(locations)) {
                locations = now;
                labels = now.stream().map(this::label).toList();
                due = calls;
            }
        }
        sketch.allows(time, labels);
        if (calls++ >= due) {
            due = calls + calls / RANGES;
            ranges(regions);
        }
    }

    void margin(double time, double margin) {
        margins.add(time, margin);
    }

    /** What was allowed at the instant at which the run left. */
    void last(double time, List<Region> allowed) {
        due = calls;
        sketch.allows(time, labels);
        at(time, allowed);
        sketch.violated(time);
    }

    private void ranges(List<Region> regions) {
        for (int i = 0; i < names.size(); i++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (Region region : regions) {
                low = Math.min(low, region.states().low(i));
                high = Math.max(high, region.states().high(i));
            }
            boolean vast = high - low > VAST;
            sketch.allows(
                    names.get(i),
                    vast && low < -VAST / 2 ? Double.NEGATIVE_INFINITY : low,
                    vast && high > VAST / 2 ? Double.POSITIVE_INFINITY : high);
        }
    }

    private String label(Location location) {
        String label = IntStream.range(0, specification.width())
                .filter(specification::isDiscrete)
                .mapToObj(slot -> {
                    Signal signal = specification.signal(slot);
                    return (signal.type().isName() ? "" : signal.name() + " ")
                            + signal.type().show(location.values[slot]);
                })
                .collect(Collectors.joining(", "));
        return location.stopped
                ? "stopped"
                : label.isEmpty() ? specification.automaton().name() : label;
    }
}
