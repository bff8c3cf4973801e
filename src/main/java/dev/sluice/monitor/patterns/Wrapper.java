package dev.sluice.monitor.patterns;

import dev.sluice.expression.Term;
import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.Transfer;
import dev.sluice.plot.Sketch;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** An oracle that adds to another, whose events, margin and triggers are its own. */
abstract class Wrapper implements Oracle {
    final Oracle inner;

    Wrapper(Oracle inner) {
        this.inner = inner;
    }

    /** Saves or restores what it keeps beside the inner oracle. */
    abstract void transfer(Transfer state);

    /** What its saved state must have been saved for. */
    String identity() {
        return getClass().getSimpleName();
    }

    /** A text that differs for terms that differ, and is the same in every process. */
    static String describe(List<Term> terms) {
        StringBuilder text = new StringBuilder();
        terms.stream().flatMap(term -> term.parts().stream()).forEach(part -> {
            if (part instanceof Term.Apply apply) {
                text.append(' ').append(apply.operator().name());
            } else if (part instanceof Term.Constant constant) {
                text.append(' ').append(Double.toHexString(constant.value()));
            } else if (part instanceof Term.Slot slot) {
                text.append(" #").append(slot.index());
            }
        });
        return text.toString();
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
    public void watchTriggers() {
        inner.watchTriggers();
    }

    @Override
    public List<Trigger> triggers() {
        return inner.triggers();
    }

    @Override
    public Optional<byte[]> save() {
        return Optional.of(Transfer.save(identity(), this::fields));
    }

    @Override
    public void restore(byte[] state) {
        Transfer.restore(state, identity(), this::fields);
    }

    private void fields(Transfer state) {
        state.part(inner);
        transfer(state);
    }

    @Override
    public void drawIn(Sketch sketch) {
        inner.drawIn(sketch);
    }
}
