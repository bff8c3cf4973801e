package dev.sluice.source.live;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.source.log.Log;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The columns of a table that a feed gives as signals: all but a time column that has no name of its own. */
final class ShownColumns {
    private final int[] columns;
    private final List<Signal> signals;
    private final Map<String, Term> terms;
    private final Sample shown;

    ShownColumns(Log log) {
        columns = IntStream.range(0, log.signals().size())
                .filter(column -> !log.isNamelessTime(column))
                .toArray();
        signals = IntStream.of(columns).mapToObj(log.signals()::get).toList();
        terms = log.scope().terms();
        shown = new Sample(columns.length);
    }

    Scope scope() {
        Scope scope = Scope.of(signals);
        for (Map.Entry<String, Term> name : terms.entrySet()) {
            if (name.getValue() instanceof Term.Slot column && slotOf(column.index()) >= 0) {
                Term slot = new Term.Slot(slotOf(column.index()), column.type());
                scope = scope.find(name.getKey()).filter(slot::equals).isPresent()
                        ? scope
                        : scope.define(name.getKey(), slot);
            }
        }
        return scope;
    }

    /** Negative for the column that is left out. */
    int slotOf(int column) {
        return Arrays.binarySearch(columns, column);
    }

    /** The row's values by slot, in a sample that is reused. */
    Sample of(Sample row) {
        for (int slot = 0; slot < columns.length; slot++) {
            shown.values()[slot] = row.values()[columns[slot]];
        }
        return shown;
    }
}
