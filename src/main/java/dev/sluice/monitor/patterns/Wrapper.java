package dev.sluice.monitor.patterns;

import dev.sluice.expression.Term;
import dev.sluice.monitor.ForwardingOracle;
import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.Transfer;
import java.util.List;
import java.util.Optional;

/** An oracle that adds to another, and saves what it keeps together with the other's state. */
abstract class Wrapper extends ForwardingOracle {
    Wrapper(Oracle inner) {
        super(inner);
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
}
