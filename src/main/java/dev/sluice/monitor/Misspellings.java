package dev.sluice.monitor;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Tolerance;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * Catches {@code valve is opne} on a log, whose named values are not known beforehand: a name that never occurs in its
 * column although one that is nearly the same does.
 */
@API(status = API.Status.INTERNAL)
public final class Misspellings {

    private static final int MOST_NAMES = 256;
    private static final int SHORTEST_WITH_A_SLIP = 3;

    private final List<Watch> watches = new ArrayList<>();

    public Misspellings(List<Term> terms) {
        for (Term term : terms) {
            for (Term part : term.parts()) {
                if (part instanceof Term.Apply apply && apply.operator() == Operator.SAME) {
                    watch(apply.operands().get(0), apply.operands().get(1));
                    watch(apply.operands().get(1), apply.operands().get(0));
                }
            }
        }
    }

    private void watch(Term column, Term other) {
        if (column.type().isName() && !column.type().closed() && other.bare() instanceof Term.Constant name) {
            String text = column instanceof Term.Labelled labelled ? labelled.text() : "the signal";
            watches.add(new Watch(text, Evaluator.of(column, Tolerance.EXACT), name.value()));
        }
    }

    public void see(double time, double[] values) {
        for (int i = 0; i < watches.size(); i++) {
            watches.get(i).see(time, values);
        }
    }

    void save(DataOutput out) throws IOException {
        for (Watch watch : watches) {
            out.writeBoolean(watch.occurred);
            SavedOracle.writeText(watch.doubt().orElse(""), out);
        }
    }

    /** Saves or restores what has been seen. */
    public void transfer(Transfer state) {
        for (Watch watch : watches) {
            watch.occurred = state.of(watch.occurred);
            watch.earlierDoubt = state.of(watch.doubt().orElse(""));
        }
    }

    void restore(DataInput in) throws IOException {
        for (Watch watch : watches) {
            watch.occurred = in.readBoolean();
            watch.earlierDoubt = SavedOracle.readText(in);
        }
    }

    /** A sentence for each name that is probably misspelt. */
    public List<String> doubts() {
        return watches.stream()
                .flatMap(watch -> watch.doubt().stream())
                .distinct()
                .toList();
    }

    /** Case or one slip apart. Numbered names such as fault1 and fault2 are meant to differ. */
    private static boolean isNearMiss(String typed, String seen) {
        int distance = Spelling.distance(typed, seen);
        return distance == 0
                || (distance == 1
                        && Math.max(typed.length(), seen.length()) >= SHORTEST_WITH_A_SLIP
                        && !typed.replaceAll("\\d", "").equals(seen.replaceAll("\\d", "")));
    }

    private static final class Watch {
        private final String column;
        private final Evaluator value;
        private final double wanted;
        private double[] seen = new double[2];
        private int count;
        private boolean occurred;
        private String earlierDoubt = "";

        Watch(String column, Evaluator value, double wanted) {
            this.column = column;
            this.value = value;
            this.wanted = wanted;
        }

        void see(double time, double[] values) {
            if (occurred) {
                return;
            }
            double code = value.at(time, values);
            occurred = code == wanted;
            if (count < MOST_NAMES && !Double.isNaN(code)) {
                int at = 0;
                while (at < count && seen[at] != code) {
                    at++;
                }
                seen = at < seen.length ? seen : Arrays.copyOf(seen, 2 * at);
                seen[at] = code;
                count = Math.max(count, at + 1);
            }
        }

        Optional<String> doubt() {
            if (!occurred && !earlierDoubt.isEmpty()) {
                return Optional.of(earlierDoubt);
            }
            String typed = NamedValue.name(wanted);
            return Arrays.stream(seen, 0, occurred ? 0 : count)
                    .mapToObj(NamedValue::name)
                    .filter(name -> isNearMiss(typed, name))
                    .findFirst()
                    .map(name -> column + " is never \"" + typed + "\" in this log. Did you mean \"" + name + "\"?");
        }
    }
}
