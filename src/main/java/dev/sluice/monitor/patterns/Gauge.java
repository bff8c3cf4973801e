package dev.sluice.monitor.patterns;

import dev.sluice.expression.Crossings;
import dev.sluice.expression.Term;
import dev.sluice.monitor.Misspellings;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.Transfer;
import dev.sluice.plot.Line;
import dev.sluice.plot.Sketch;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An oracle that measures a figure, such as overshoot, and holds it to a limit. It cuts the run into {@link Leg}s, so
 * one state machine serves simulations and logs, and it sees only those in its scope.
 */
abstract class Gauge implements Oracle {
    private static final double MOST_BLUR = 1e-6;
    private static final double LOGGED = 1e-10;

    final Observation observation;
    final Tolerance tolerance;

    /** Whether the leg before the one in hand was passed over for a missing value. */
    boolean afterGap;

    private final int gate;
    private final Leg leg;
    private final Crossings crossings;
    private final @Nullable Piece withRates;
    private final List<Term> terms;
    private final Misspellings misspellings;
    private @Nullable Violation violation;
    private String story = "";
    private @Nullable String doubt;
    private @Nullable String waiting;
    private @Nullable String figure;
    private double margin = Double.POSITIVE_INFINITY;
    private long pending;
    private boolean checked;
    private boolean open;
    private boolean any;
    private boolean complete;
    private @Nullable Listener listener;
    private double latest = Double.NaN;
    private boolean violating;
    private @Nullable Sketch sketch;
    private @Nullable Line drawn;

    /** Whether the leg in hand shows a violation. */
    private boolean broken;

    /** A measured term may read the signals' rates, from the slots after theirs. */
    Gauge(Observation observation, Term gate, Term... measured) {
        this.observation = observation;
        this.tolerance = observation.tolerance();
        this.terms = Stream.concat(Stream.of(measured), Stream.of(gate)).toList();
        this.gate = measured.length;
        int width = observation.scope().width();
        boolean rates = terms.stream().anyMatch(term -> term.slots().length() > width);
        this.withRates = rates ? new Piece(2 * width) : null;
        this.leg = new Leg(terms, rates ? 2 * width : width, observation);
        this.crossings = Crossings.atRoots(terms, tolerance);
        this.misspellings = new Misspellings(terms);
    }

    /** Takes the next leg in scope. No value in it is missing. */
    abstract void take(Leg next, boolean opens);

    /** The scope closes as this leg begins, or the run ends with it. */
    abstract void close(Leg at, boolean runEnds);

    /** Why nothing was checked. */
    abstract String idle();

    /** A leg was passed over for a missing value. */
    void gap() {}

    /** Whether a response is still due, so that it must see legs outside the scope too. */
    boolean awaits() {
        return false;
    }

    final boolean inScope(Leg at) {
        return at.first[gate] != 0;
    }

    @Override
    public final void sample(Sample sample) {
        if (!observation.continuous()) {
            misspellings.see(sample.time(), sample.values());
            leg.of(sample);
            route();
        }
    }

    @Override
    public final void piece(Piece plain) {
        if (!observation.continuous()) {
            return;
        }
        Piece piece = withRates == null ? plain : withRates.withRatesOf(plain);
        int cuts = crossings.cut(piece);
        if (!crossings.resolved()) {
            doubt("From " + Numbers.seconds(piece.begin()) + " an expression varies too wildly to be followed.");
        }
        for (int i = 0; i < Math.max(1, cuts - 1); i++) {
            double from = crossings.time(i);
            leg.of(piece, from, from);
            route();
            if (i + 1 < cuts && crossings.time(i + 1) - from > slack(from)) {
                leg.of(piece, from, crossings.time(i + 1));
                route();
            }
        }
    }

    @Override
    public final void drawIn(Sketch into) {
        sketch = into;
        drawn = into.margin();
        terms.forEach(into::reads);
    }

    private void route() {
        follow();
        if (drawn != null) {
            drawn.add(leg.end, open ? latest : Double.NaN);
        }
    }

    private void follow() {
        any = true;
        broken = false;
        if (!inScope(leg) && !(open && awaits())) {
            if (open) {
                open = false;
                close(leg, false);
            }
            afterGap = false;
            recoverIfDue();
            return;
        }
        for (int i = 0; i <= gate; i++) {
            if (isMissing(i)) {
                doubt("A value that is needed at " + when(leg.begin, leg.line)
                        + " is missing or not a number. Complete data would settle it.");
                afterGap = true;
                gap();
                return;
            }
        }
        boolean opens = !open;
        open = true;
        take(leg, opens);
        afterGap = false;
        recoverIfDue();
    }

    private void recoverIfDue() {
        if (violating && !broken) {
            violating = false;
            if (listener != null) {
                listener.ends(witness(leg, leg.begin));
            }
        }
    }

    /** The leg in hand shows a violation, which lasts until one that shows none. This only raises the event. */
    final void breaks(Supplier<Violation> witness) {
        broken = true;
        if (!violating) {
            violating = true;
            if (listener != null) {
                listener.starts(witness.get());
            }
        }
    }

    /** The violation that is going on, if any, lasts through the leg in hand. */
    final void persists() {
        broken = true;
    }

    /** Sets the current margin. */
    final void stands(double spare) {
        latest = spare;
    }

    private boolean isMissing(int term) {
        return Double.isNaN(leg.first[term]) || Double.isNaN(leg.last[term]);
    }

    @Override
    public final void end(boolean whole) {
        complete = whole;
        if (open) {
            open = false;
            close(leg, true);
        }
    }

    /** How near two times must be to be one. */
    final double slack(double time) {
        return (observation.continuous() ? Math.min(tolerance.slack(time, 0), MOST_BLUR) : LOGGED) + 4 * Math.ulp(time);
    }

    /** Whether a figure is over its limit by more than the tolerance, and than rounding in values of that size. */
    final boolean exceeds(double value, double limit, double size) {
        return value - limit > tolerance.slack(size, limit) + 4 * Math.ulp(Math.min(Math.abs(size), Double.MAX_VALUE));
    }

    final Violation witness(Leg at, double time) {
        double[] values = at.values(Math.max(at.begin, Math.min(time, at.end)));
        return new Violation(time, observation.scope().snapshot(time, values, tolerance), at.line);
    }

    /** Counts an instance that holds. The figure of the one with least to spare is reported. */
    final void holds(double spare) {
        checked = true;
        latest = Math.max(spare, 0);
        margin = Math.min(margin, Math.max(spare, 0));
    }

    final void holds(double spare, String measured) {
        figure = spare < margin || figure == null ? measured : figure;
        holds(spare);
    }

    /** Counts an instance that the leg in hand violates. The first is reported. */
    final void fails(double spare, Supplier<Violation> witness, Supplier<String> measured) {
        latest = Math.min(spare, 0);
        failed(spare, witness, measured);
        breaks(witness);
    }

    /** Counts a violated instance whose event has been raised already. */
    final void failed(double spare, Supplier<Violation> witness, Supplier<String> measured) {
        margin = Math.min(margin, Math.min(spare, 0));
        if (violation == null) {
            violation = witness.get();
            if (sketch != null) {
                sketch.violated(violation.time());
            }
            story = measured.get();
        }
    }

    final void pends(Supplier<String> why) {
        pending++;
        waiting = waiting == null ? why.get() : waiting;
    }

    final void doubt(String why) {
        doubt = doubt == null ? why : doubt;
    }

    @Override
    public final Judgement judgement() {
        Basis basis = observation.basis();
        if (violation != null) {
            return Judgement.failed(basis, margin, violation)
                    .withPending(pending)
                    .saying(story);
        }
        Judgement undecided = Judgement.of(Verdict.INCONCLUSIVE, basis, checked ? margin : Double.NaN)
                .withPending(pending);
        misspellings.doubts().forEach(this::doubt);
        if (!any || !complete) {
            return undecided.saying(any ? "The run was cut short." : "The run is empty, so nothing was checked.");
        }
        if (doubt != null) {
            return undecided.saying(doubt);
        }
        Judgement pass = Judgement.of(Verdict.PASS, basis, margin).withPending(pending);
        if (checked) {
            return figure == null ? pass : pass.saying(figure);
        }
        return waiting != null
                ? undecided.saying(waiting)
                : pass.withVacuous(true).saying(idle());
    }

    /** What must happen for it to have something to measure; empty if any run has. */
    Optional<String> trigger() {
        return Optional.empty();
    }

    @Override
    public final List<Trigger> triggers() {
        boolean held = checked || violation != null || waiting != null;
        return trigger().map(text -> new Trigger(text, held, Double.NaN)).stream()
                .toList();
    }

    static String when(double time, long line) {
        return Numbers.seconds(time) + (line > 0 ? " (log line " + line + ")" : "");
    }

    @Override
    public final boolean listen(Listener heard) {
        listener = heard;
        return true;
    }

    @Override
    public final double margin() {
        return latest;
    }

    @Override
    public final Optional<BitSet> reads() {
        BitSet slots = new BitSet();
        terms.forEach(term -> slots.or(term.slots()));
        return Optional.of(slots.get(0, observation.scope().width()));
    }

    @Override
    public final Optional<byte[]> save() {
        return observation.continuous() ? Optional.empty() : Optional.of(Transfer.save(identity(), this::transfer));
    }

    @Override
    public final void restore(byte[] state) {
        if (observation.continuous() || any) {
            throw new IllegalArgumentException("Only an oracle on samples that has seen none can be restored.");
        }
        Transfer.restore(state, identity(), this::transfer);
    }

    private String identity() {
        return getClass().getSimpleName()
                + Wrapper.describe(terms)
                + observation.scope().signals().stream().map(Signal::name).toList();
    }

    /** The latest leg. */
    final Leg leg() {
        return leg;
    }

    /** Saves or restores all that is kept from one sample to the next. A subclass adds its limits and fields. */
    void transfer(Transfer state) {
        violation = state.witness(violation);
        story = state.of(story);
        doubt = state.text(doubt);
        waiting = state.text(waiting);
        figure = state.text(figure);
        margin = state.of(margin);
        latest = state.of(latest);
        pending = state.of(pending);
        checked = state.of(checked);
        open = state.of(open);
        any = state.of(any);
        afterGap = state.of(afterGap);
        violating = state.of(violating);
        leg.transfer(state);
        misspellings.transfer(state);
    }
}
