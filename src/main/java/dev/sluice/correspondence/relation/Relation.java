package dev.sluice.correspondence.relation;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Tolerance;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** A timed relation (29): conditions, which must all hold, on two states side by side. One object serves one thread. */
@API(status = API.Status.INTERNAL)
public final class Relation {
    /** What comes before a name of the abstract side. */
    public static final String ABSTRACT = "abstract.";

    private final List<Term> lines;
    private final Term all;
    private final Evaluator holds;
    private final Tolerance tolerance;

    /** @param lines as {@link #bind} gives them */
    public Relation(List<Term> lines, Tolerance tolerance) {
        this.lines = lines;
        this.tolerance = tolerance;
        all = Term.all(lines);
        holds = Evaluator.of(all, tolerance);
    }

    /**
     * Checks the conditions in the scope of both sides.
     *
     * @param other how messages call the side whose names have the prefix
     * @throws InputException if a line is wrong, or none mentions the other side
     */
    public static List<Term> bind(List<Syntax> typed, Scope both, String prefix, String other) {
        List<Term> lines = typed.stream().map(both::condition).toList();
        if (typed.stream().flatMap(Syntax::names).noneMatch(name -> name.startsWith(prefix))) {
            throw new InputException(
                    typed.isEmpty() ? Place.of(other) : typed.get(0).place(),
                    "This relation never mentions " + other + ", so it compares nothing with it. Write " + prefix
                            + " before a name from there.");
        }
        return lines;
    }

    public List<Term> lines() {
        return lines;
    }

    /** All the lines as one condition. */
    public Term condition() {
        return all;
    }

    /** 1, 0, or NaN if no line is false and one has no value. */
    public double truth(double time, double[] states) {
        return holds.at(time, states);
    }

    /** The indices of the lines that have a truth: 1, 0 or NaN. This is slow. */
    public IntStream linesThatAre(double truth, double time, double[] states) {
        return IntStream.range(0, lines.size()).filter(i -> {
            double own = Evaluator.of(lines.get(i), tolerance).at(time, states);
            return own == truth || (Double.isNaN(own) && Double.isNaN(truth));
        });
    }
}
