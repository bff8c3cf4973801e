package dev.sluice.monitor.patterns;

import dev.sluice.expression.Crossings;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Term;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.Transfer;
import dev.sluice.monitor.dense.Curve;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Passes a run on with a scope's memory as one more signal, and splits a piece where that changes. */
final class Confined extends Wrapper {
    private final Extent.Rule rule;
    private final Observation observation;
    private final String text;
    private final int slot;
    private final Evaluator gate;
    private final Evaluator next;
    private final Crossings crossings;
    private final Sample wideSample;
    private final Piece wide;
    private final double[] values;
    private double memory;
    private boolean mayHaveOpened;
    private boolean any;
    private boolean complete;

    Confined(Oracle inner, Observation observation, Extent.Rule rule, String text) {
        super(inner);
        this.rule = rule;
        this.observation = observation;
        this.text = text;
        this.slot = observation.scope().width();
        this.gate = evaluator(rule.gate(), observation);
        this.next = evaluator(rule.memory(), observation);
        this.crossings = Crossings.atRoots(List.of(rule.gate(), rule.memory()), observation.tolerance());
        this.wideSample = new Sample(slot + 1);
        this.wide = new Piece(slot + 1);
        this.values = new double[slot + 1];
    }

    private static Evaluator evaluator(Term term, Observation run) {
        return Evaluator.of(run.continuous() ? Curve.forgivingRounding(term) : term, run.tolerance());
    }

    @Override
    public void sample(Sample sample) {
        double[] row = wideSample.at(sample.time(), sample.line()).values();
        System.arraycopy(sample.values(), 0, row, 0, slot);
        if (!observation.continuous()) {
            see(sample.time(), row);
        }
        row[slot] = memory;
        inner.sample(wideSample);
    }

    @Override
    public void piece(Piece piece) {
        wide.over(piece.begin(), piece.end(), piece.switched()).take(piece, 0).constant(slot, memory);
        int cuts = crossings.cut(wide);
        mayHaveOpened |= !crossings.resolved();
        double from = piece.begin();
        see(from, piece.values(from, values));
        double held = memory;
        for (int i = 1; i < cuts; i++) {
            double cut = crossings.time(i);
            double middle = (crossings.time(i - 1) + cut) / 2;
            see(middle, piece.values(middle, values));
            if (i < cuts - 1) {
                see(cut, piece.values(cut, values));
                if (Double.compare(memory, held) != 0) {
                    pass(piece, from, cut, held);
                    from = cut;
                    held = memory;
                }
            }
        }
        pass(piece, from, piece.end(), held);
    }

    private void pass(Piece piece, double from, double to, double held) {
        inner.piece(wide.over(from, to, piece.switched() || from > piece.begin())
                .take(piece, 0)
                .constant(slot, held));
    }

    private void see(double time, double[] row) {
        row[slot] = memory;
        any = true;
        mayHaveOpened = mayHaveOpened || gate.at(time, row) != 0;
        memory = next.at(time, row);
    }

    @Override
    public void end(boolean whole) {
        complete = whole;
        inner.end(whole);
    }

    @Override
    public Judgement judgement() {
        Judgement found = inner.judgement();
        if (any && complete && !mayHaveOpened && found.verdict() == Verdict.PASS) {
            return Judgement.of(Verdict.PASS, found.basis(), Double.POSITIVE_INFINITY)
                    .withVacuous(true)
                    .saying("The scope \"" + text + "\" never opened, so nothing was checked.");
        }
        return Restatement.showing(found, observation.scope());
    }

    @Override
    void transfer(Transfer state) {
        memory = state.of(memory);
        mayHaveOpened = state.of(mayHaveOpened);
        any = state.of(any);
    }

    @Override
    String identity() {
        return describe(List.of(rule.gate(), rule.memory()));
    }

    @Override
    public Optional<byte[]> save() {
        return observation.continuous() ? Optional.empty() : super.save();
    }

    @Override
    public boolean listen(Listener listener) {
        return inner.listen(new Listener() {
            @Override
            public void starts(Violation violation) {
                listener.starts(Restatement.showing(violation, observation.scope()));
            }

            @Override
            public void ends(Violation recovery) {
                listener.ends(Restatement.showing(recovery, observation.scope()));
            }
        });
    }

    @Override
    public Optional<BitSet> reads() {
        return inner.reads().map(read -> {
            BitSet slots = read.get(0, slot);
            slots.or(rule.gate().slots());
            slots.or(rule.memory().slots());
            return slots.get(0, slot);
        });
    }

    /** The scope is a trigger too. */
    @Override
    public List<Trigger> triggers() {
        return Stream.concat(Stream.of(new Trigger(text, mayHaveOpened, Double.NaN)), inner.triggers().stream())
                .toList();
    }
}
