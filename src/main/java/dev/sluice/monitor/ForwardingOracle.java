package dev.sluice.monitor;

import dev.sluice.plot.Sketch;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Judgement;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/** An oracle that leaves to another all that it does not override. */
@API(status = API.Status.INTERNAL)
public abstract class ForwardingOracle implements Oracle {
    protected final Oracle inner;

    protected ForwardingOracle(Oracle inner) {
        this.inner = inner;
    }

    @Override
    public void sample(Sample sample) {
        inner.sample(sample);
    }

    @Override
    public void piece(Piece piece) {
        inner.piece(piece);
    }

    @Override
    public void end(boolean complete) {
        inner.end(complete);
    }

    @Override
    public Judgement judgement() {
        return inner.judgement();
    }

    @Override
    public boolean listen(Listener listener) {
        return inner.listen(listener);
    }

    @Override
    public double margin() {
        return inner.margin();
    }

    @Override
    public Optional<BitSet> reads() {
        return inner.reads();
    }

    @Override
    public void drawIn(Sketch sketch) {
        inner.drawIn(sketch);
    }

    @Override
    public void watchTriggers() {
        inner.watchTriggers();
    }

    @Override
    public List<Trigger> triggers() {
        return inner.triggers();
    }

    @Override
    public void watchConjuncts() {
        inner.watchConjuncts();
    }

    @Override
    public List<Double> conjuncts() {
        return inner.conjuncts();
    }

    @Override
    public Optional<byte[]> save() {
        return inner.save();
    }

    @Override
    public void restore(byte[] state) {
        inner.restore(state);
    }
}
