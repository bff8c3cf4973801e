package dev.sluice.correspondence.unfolding;

import dev.sluice.correspondence.systems.Flow;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** A named flow in which each signal is an expression of the time and of dense output. It equals only itself. */
@API(status = API.Status.INTERNAL)
public final class Course implements Flow {
    final List<Term> terms;
    final List<Piece> pieces;

    private final String name;
    private final Scope scope;

    private Course(String name, Scope scope, List<Term> terms, List<Piece> pieces) {
        this.name = name;
        this.scope = scope;
        this.terms = terms;
        this.pieces = pieces;
    }

    /** A flow given by an expression of the time for each slot. */
    public static Course of(String name, Scope scope, List<Term> terms, double begin, double end) {
        return new Course(name, scope, List.copyOf(terms), List.of(new Piece(scope.width()).over(begin, end, true)));
    }

    static Course ofPieces(String name, Scope scope, List<Piece> pieces) {
        List<Term> slots = IntStream.range(0, scope.width())
                .<Term>mapToObj(
                        slot -> new Term.Slot(slot, scope.signals().get(slot).type()))
                .toList();
        return new Course(name, scope, slots, pieces);
    }

    /** Values by name, with numbers rounded to nine digits so that equal states are seen to be equal. */
    public static Map<String, Object> state(Scope scope, double[] values) {
        Map<String, Object> state = new LinkedHashMap<>();
        for (int slot = 0; slot < values.length; slot++) {
            Signal signal = scope.signals().get(slot);
            double value = values[slot];
            if (signal.type().equals(Type.NUMBER) && Double.isFinite(value)) {
                value = new BigDecimal(value)
                        .setScale(9, RoundingMode.HALF_EVEN)
                        .round(new MathContext(9))
                        .doubleValue();
            }
            state.put(signal.name(), signal.type().decode(value));
        }
        return state;
    }

    @Override
    public Map<String, Object> state(double time) {
        return state(scope, values(time));
    }

    double[] values(double time) {
        double[] dense = pieces.get(indexAt(time)).values(time, new double[scope.width()]);
        return terms.stream()
                .mapToDouble(term -> Evaluator.of(term, Tolerance.DEFAULT).at(time, dense))
                .toArray();
    }

    /** The piece in force at a time. One that begins within rounding of it counts as begun. */
    int indexAt(double time) {
        int low = 0;
        int high = pieces.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (pieces.get(middle).begin() <= time + Tolerance.DEFAULT.slack(time, time)) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    @Override
    public String toString() {
        return name;
    }
}
