package dev.sluice.plot;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Records a run for its plot, in memory that does not grow with it. First hand out the sketches, then {@link #start}
 * it, let it observe the run, and ask for the {@link #plot}.
 */
@API(status = API.Status.INTERNAL)
public final class Recorder implements Observer {
    /** Signals that no requirement reads are shown only up to this many in all. */
    static final int USUAL_SIGNALS = 16;

    static final int MOST_SIGNALS = 32;

    /** What all the lines of a plot share, besides the points round violations. */
    static final int POINTS = 80_000;

    private static final int FEWEST_POINTS = 300;

    final Scope scope;
    final Tolerance tolerance;
    final Focus focus;

    private final boolean continuous;
    private final Map<String, Term> terms = new LinkedHashMap<>();
    private final Map<Term, String> names = new HashMap<>();
    private final Map<String, Channel> signals = new LinkedHashMap<>();
    private final Map<Term, Channel> bounds = new LinkedHashMap<>();
    private final List<Sketch> sketches = new ArrayList<>();
    private final Line instants;
    private Channel[] channels = {};
    private double begin = Double.NaN;
    private double end = Double.NEGATIVE_INFINITY;

    /** A recorder of dense output if the run is continuous, and otherwise of samples. */
    public Recorder(Scope scope, Tolerance tolerance, boolean continuous) {
        this(scope, tolerance, continuous, new Focus());
    }

    Recorder(Scope scope, Tolerance tolerance, boolean continuous, Focus focus) {
        this.scope = scope;
        this.tolerance = tolerance;
        this.continuous = continuous;
        this.focus = focus;
        instants = Line.ofTimes(focus);
        scope.terms().forEach((name, term) -> {
            if (!(term.bare() instanceof Term.Constant || term.bare() instanceof Term.Time)) {
                terms.put(name, term);
                // The latest name wins, as a user's own does over a log's header, unless it only adds a prefix.
                names.merge(term.bare(), name, (earlier, later) -> later.startsWith("controller.") ? earlier : later);
            }
        });
    }

    /** A sketch for the requirement on this line. */
    public Sketch sketch(int line) {
        Sketch sketch = new Sketch(this, line);
        sketches.add(sketch);
        return sketch;
    }

    /**
     * Chooses the signals: those that requirements read, and then others while there is room.
     *
     * @param parsed the slots that will have values, or empty for all
     */
    public void start(Optional<BitSet> parsed) {
        Set<String> read = new LinkedHashSet<>();
        sketches.forEach(sketch -> read.addAll(sketch.start()));
        parsed.ifPresent(slots -> terms.forEach((name, term) -> {
            if (!term.slots().stream().allMatch(slots::get)) {
                names.remove(term.bare());
            }
        }));
        follow(read, true);
    }

    /** Follows these names, and then the other strips, and perhaps the other numbers. */
    void follow(Collection<String> first, boolean otherNumbers) {
        first.forEach(name -> follow(name, MOST_SIGNALS));
        terms.forEach((name, term) -> {
            if (name.equals(names.get(scope.original(term)))
                    && (otherNumbers || term.type().kind() != Type.Kind.NUMBER)) {
                follow(name, USUAL_SIGNALS);
            }
        });
        channels = Stream.concat(signals.values().stream(), bounds.values().stream())
                .toArray(Channel[]::new);
    }

    private void follow(String name, int most) {
        Term term = terms.get(name);
        if (term != null && signals.size() < most) {
            signals.computeIfAbsent(name, key -> channel(term));
        }
    }

    private Channel channel(Term term) {
        return new Channel(term, scope.width(), tolerance, focus);
    }

    Optional<String> nameOf(Term term) {
        return Optional.ofNullable(names.get(term.bare()));
    }

    Optional<String> nameOf(int slot) {
        return slot < scope.width()
                ? nameOf(new Term.Slot(slot, scope.signals().get(slot).type()))
                : Optional.empty();
    }

    /** Makes an expression a signal, if its text is known. */
    Optional<String> define(Term term) {
        if (term instanceof Term.Labelled labelled && terms.putIfAbsent(labelled.text(), term) == null) {
            names.put(term.bare(), labelled.text());
        }
        return nameOf(term);
    }

    void followBound(Term term) {
        if (!(term.bare() instanceof Term.Constant)) {
            bounds.computeIfAbsent(term, this::channel);
        }
    }

    Series bound(String name, Term term, int most) {
        return term.bare() instanceof Term.Constant constant
                ? new Series(name, new double[] {begin, end}, new double[] {constant.value(), constant.value()})
                : Objects.requireNonNull(bounds.get(term)).line.series(name, most);
    }

    @Override
    public void sample(Sample sample) {
        double time = sample.time();
        reach(time, time);
        instants.add(time, 0);
        if (!continuous) {
            double[] values = sample.values();
            for (Channel channel : channels) {
                channel.sample(time, values);
            }
        }
    }

    @Override
    public void piece(Piece piece) {
        if (continuous) {
            reach(piece.begin(), piece.end());
            for (Channel channel : channels) {
                channel.piece(piece);
            }
        }
    }

    private void reach(double from, double to) {
        if (Double.isNaN(begin)) {
            begin = from;
        }
        if (to > end) {
            end = to;
        }
    }

    int lines() {
        return channels.length + sketches.stream().mapToInt(Sketch::lines).sum();
    }

    /** What was recorded, unless nothing came. Call it once. */
    public Optional<Plot> plot() {
        int most = Math.max(FEWEST_POINTS, Math.min(Line.MOST_POINTS, POINTS / Math.max(1, lines())));
        return Double.isNaN(begin) ? Optional.empty() : Optional.of(plot(most));
    }

    Plot plot(int most) {
        List<Series> lines = new ArrayList<>();
        List<Strip> strips = new ArrayList<>();
        signals.forEach((name, channel) -> {
            if (channel.numeric) {
                lines.add(channel.line.series(name, most));
            } else {
                strips.add(channel.ribbon.strip(name, end, most / 3));
            }
        });
        instants.series("", most);
        Set<Term> shown = new LinkedHashSet<>();
        signals.values().forEach(channel -> shown.add(channel.term.bare()));
        return new Plot(
                begin,
                end,
                instants.count(),
                instants.fullTimes(),
                instants.isThinned() || signals.values().stream().anyMatch(channel -> channel.line.isThinned()),
                List.copyOf(lines),
                List.copyOf(strips),
                sketches.stream()
                        .map(sketch -> sketch.plot(signals.keySet(), most))
                        .toList(),
                terms.entrySet().stream()
                        .filter(entry -> !shown.contains(entry.getValue().bare())
                                && !shown.contains(scope.original(entry.getValue())))
                        .map(Map.Entry::getKey)
                        .toList());
    }
}
