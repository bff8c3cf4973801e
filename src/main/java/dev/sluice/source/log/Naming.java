package dev.sluice.source.log;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Signal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives the columns the names that requirements use. A name that two columns could claim goes to neither. */
final class Naming {
    private static final Set<String> BUILT_IN = Set.of("t", "pi", "true", "false");

    private Naming() {}

    static Scope scope(Table table, List<Column> columns, LogLayout layout, Clock clock, Remarks remarks) {
        List<String> headers = table.headers();
        List<String> plain = headers.stream().map(Words::plainName).toList();
        List<Signal> signals = new ArrayList<>();
        for (int i = 0; i < headers.size(); i++) {
            String header = headers.get(i);
            boolean shared = !header.isEmpty() && Collections.frequency(headers, header) > 1;
            String numbered = "column" + (i + 1);
            String name = shared || header.isEmpty() || header.equals("t") ? numbered : header;
            if (shared) {
                remarks.note(
                        "Several columns are called " + Words.quoted(header) + ", so this one is " + numbered + ".");
            } else if (header.equals("t") && !clock.columns().contains(i)) {
                remarks.note("t is the time since the first row, so the column \"t\" is " + numbered + ".");
            }
            signals.add(new Signal(name, columns.get(i).type()));
        }
        Scope scope = Scope.of(signals);
        for (int time : clock.columns()) {
            if (headers.get(time).equals("t")) {
                scope = scope.without(signals.get(time).name());
            }
        }
        for (int i = 0; i < headers.size(); i++) {
            String name = plain.get(i);
            boolean free = !BUILT_IN.contains(name) && scope.find(name).isEmpty();
            if (free && name.matches("\\p{L}.*") && Collections.frequency(plain, name) == 1) {
                scope = scope.define(name, new Term.Slot(i, columns.get(i).type()));
            }
        }
        for (Map.Entry<String, LogLayout.Column> alias : layout.aliases().entrySet()) {
            int slot = table.find(alias.getValue());
            scope = scope.define(
                    alias.getKey(), new Term.Slot(slot, columns.get(slot).type()));
        }
        return scope;
    }
}
