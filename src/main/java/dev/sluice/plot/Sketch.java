package dev.sluice.plot;

import dev.sluice.expression.Operator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Observer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Where an oracle draws one requirement: what it reads and allows before the run, and the rest as it goes. */
@API(status = API.Status.INTERNAL)
public final class Sketch {
    private static final int MOST_BANDS = 8;

    /** The two sides of a band, of which either may be open. */
    private static final class Sides {
        @Nullable
        Term lower;

        @Nullable
        Term upper;
    }

    private final Recorder run;
    private final int line;
    private final Set<String> reads = new LinkedHashSet<>();
    private final Map<String, Sides> bands = new LinkedHashMap<>();
    private final List<Line> margins = new ArrayList<>();
    private final Map<RequirementPlot.Kind, Double> marks = new EnumMap<>(RequirementPlot.Kind.class);
    private final Map<String, List<Line>> ranges = new LinkedHashMap<>();
    private @Nullable Ribbon modes;
    private double modesUntil;
    private @Nullable Recorder other;
    private String prefix = "";

    Sketch(Recorder run, int line) {
        this.run = run;
        this.line = line;
    }

    /** It reads the names in this term. */
    public void reads(Term term) {
        for (Term part : term.parts()) {
            if (part instanceof Term.Slot || (part instanceof Term.Labelled labelled && labelled.isName())) {
                run.nameOf(part).ifPresent(reads::add);
            }
        }
    }

    /** It reads these slots. */
    public void reads(BitSet slots) {
        slots.stream().forEach(slot -> run.nameOf(slot).ifPresent(reads::add));
    }

    /** It asks for the condition wherever the gate holds. The bounds in the condition become bands. */
    public void demands(Term condition, Term gate) {
        for (Bounds.Bound bound : Bounds.of(condition, true)) {
            Optional<String> name = run.nameOf(bound.subject()).or(() -> run.define(bound.subject()));
            if (name.isPresent() && (bands.size() < MOST_BANDS || bands.containsKey(name.get()))) {
                reads.add(name.get());
                Sides sides = bands.computeIfAbsent(name.get(), key -> new Sides());
                Term limit = Term.of(Operator.IF, gate, bound.limit(), Term.number(Double.NaN));
                if (bound.upper()) {
                    sides.upper = sides.upper == null ? limit : Term.of(Operator.MIN, sides.upper, limit);
                } else {
                    sides.lower = sides.lower == null ? limit : Term.of(Operator.MAX, sides.lower, limit);
                }
            }
        }
    }

    /** A line for the margin of one of its parts. The lowest of them is shown. */
    public Line margin() {
        Line margin = new Line(run.focus);
        margins.add(margin);
        return margin;
    }

    /** Tells of a violation as soon as it is known, so that the samples round the first are kept. */
    public void violated(double time) {
        violated(time, time, false);
    }

    /**
     * The same for an obligation that arose earlier.
     *
     * @param overdue whether it is violated because its deadline passed
     */
    public void violated(double trigger, double time, boolean overdue) {
        if (time < marks.getOrDefault(RequirementPlot.Kind.VIOLATION, Double.POSITIVE_INFINITY)) {
            marks.clear();
            marks.put(RequirementPlot.Kind.VIOLATION, time);
            run.focus.on(time);
            if (trigger < time) {
                marks.put(RequirementPlot.Kind.TRIGGER, trigger);
                run.focus.on(trigger);
                if (overdue) {
                    marks.put(RequirementPlot.Kind.DEADLINE, time);
                }
            }
        }
    }

    /** The violation that the verdict names, which stands whatever was told before. */
    public void concluded(Optional<Double> violation) {
        if (!violation.equals(Optional.ofNullable(marks.get(RequirementPlot.Kind.VIOLATION)))) {
            marks.clear();
            violation.ifPresent(this::violated);
        }
    }

    /** From this time until the next call, the specification could be in these modes. */
    public void allows(double time, Collection<String> labels) {
        if (modes == null) {
            modes = new Ribbon(run.focus);
        }
        long mask = 0;
        for (String label : labels) {
            mask |= modes.mask(label);
        }
        modesUntil = Math.max(modesUntil, time);
        modes.add(modesUntil, mask == 0 ? Ribbon.GAP : mask);
    }

    /** At the time of the latest modes, the specification allowed this range to a variable. */
    public void allows(String name, double low, double high) {
        if (ranges.size() < MOST_BANDS || ranges.containsKey(name)) {
            List<Line> sides = ranges.computeIfAbsent(name, key -> List.of(new Line(run.focus), new Line(run.focus)));
            sides.get(0).add(modesUntil, low);
            sides.get(1).add(modesUntil, high);
        }
    }

    /**
     * Records the run that this one is compared with.
     *
     * @param related tells its signals that the relation names with the prefix
     */
    public Observer beside(String itsPrefix, Scope scope, boolean continuous, Predicate<String> related) {
        prefix = itsPrefix;
        run.scope.terms().keySet().stream()
                .filter(name -> related.test(name) && scope.find(name).isPresent())
                .forEach(reads::add);
        other = new Recorder(scope, run.tolerance, continuous, run.focus);
        other.follow(
                scope.terms().keySet().stream()
                        .filter(related)
                        .limit(MOST_BANDS)
                        .toList(),
                false);
        return other;
    }

    /** Has the run follow the bounds, and returns the names that it should follow too. */
    Set<String> start() {
        for (Sides sides : bands.values()) {
            Optional.ofNullable(sides.lower).ifPresent(run::followBound);
            Optional.ofNullable(sides.upper).ifPresent(run::followBound);
        }
        return reads;
    }

    int lines() {
        return margins.size() + 2 * ranges.size() + (other == null ? 0 : 2 * other.lines());
    }

    RequirementPlot plot(Set<String> shown, int most) {
        List<Band> allowed = new ArrayList<>();
        bands.forEach((name, sides) -> {
            if (shown.contains(name)) {
                allowed.add(new Band(
                        name,
                        Optional.ofNullable(sides.lower).map(term -> run.bound("lower", term, most)),
                        Optional.ofNullable(sides.upper).map(term -> run.bound("upper", term, most))));
            }
        });
        List<Series> parts = margins.stream()
                .filter(margin -> margin.count() > 0)
                .map(margin -> margin.series("margin", most))
                .toList();
        return new RequirementPlot(
                line,
                reads.stream().filter(shown::contains).toList(),
                List.copyOf(allowed),
                parts.isEmpty() ? Optional.empty() : Optional.of(Lowest.of(parts)),
                marks.entrySet().stream()
                        .map(mark -> new RequirementPlot.Mark(mark.getKey(), mark.getValue()))
                        .toList(),
                timeline(shown, most));
    }

    private Optional<RequirementPlot.Timeline> timeline(Set<String> shown, int most) {
        List<Band> allowed = new ArrayList<>();
        Strip strip;
        if (other != null) {
            Plot beside = other.plot(most);
            for (Series series : beside.signals()) {
                String name = shown.contains(series.name()) ? series.name() : prefix + series.name();
                allowed.add(new Band(name, Optional.of(series), Optional.of(series)));
            }
            strip = beside.strips().stream()
                    .findFirst()
                    .map(first -> new Strip(prefix + first.name(), first.spans()))
                    .orElse(new Strip(prefix + "mode", List.of()));
        } else if (modes != null) {
            ranges.forEach((name, sides) -> allowed.add(new Band(
                    name,
                    Optional.of(sides.get(0).series("lower", most)),
                    Optional.of(sides.get(1).series("upper", most)))));
            strip = modes.strip("abstract.mode", modesUntil, most / 3);
        } else {
            return Optional.empty();
        }
        List<Double> boundaries =
                strip.spans().stream().skip(1).map(Strip.Span::from).toList();
        return Optional.of(new RequirementPlot.Timeline(strip, List.copyOf(allowed), boundaries));
    }
}
