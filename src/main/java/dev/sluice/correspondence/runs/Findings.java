package dev.sluice.correspondence.runs;

import dev.sluice.plot.Line;
import dev.sluice.plot.Sketch;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a comparison has found so far, and the words for it. */
final class Findings {
    private final Side run;
    private final Side other;
    private final String prefix;
    private final JoinedRelation relation;
    private final List<Supplier<String>> account = new ArrayList<>();
    private @Nullable Violation violation;
    private String doubt = "";
    private double least = Double.POSITIVE_INFINITY;
    private double leastAt;
    private long missed;
    private @Nullable Sketch sketch;
    private @Nullable Line drawn;
    private double drawnTo = Double.NEGATIVE_INFINITY;
    final Episodes episodes = new Episodes();

    Findings(Side run, String prefix, Side other, JoinedRelation relation) {
        this.run = run;
        this.prefix = prefix;
        this.other = other;
        this.relation = relation;
    }

    /** Whether a violation at this time would be the first. */
    boolean isOpenAt(double time) {
        return violation == null || time < violation.time();
    }

    boolean hasDoubt() {
        return !doubt.isEmpty();
    }

    void doubt(String why) {
        doubt = hasDoubt() ? doubt : why;
    }

    /** How often a value was found missing. */
    long missed() {
        return missed;
    }

    Optional<Violation> violation() {
        return Optional.ofNullable(violation);
    }

    Violation witness(double time) {
        return new Violation(time, relation.snapshot(time), run.track.at(time).line());
    }

    void missing(double time) {
        missed++;
        if (!hasDoubt()) {
            doubt("At " + Numbers.seconds(time)
                    + " a value in the relation is missing or undefined, so it cannot be checked there.");
        }
    }

    /** Notes the margin of the relation's joined piece at a time. Rounding alone does not make a later one the least. */
    void measure(double time, boolean holds) {
        double margin = relation.margin(time);
        margin = holds ? Math.max(margin, 0) : Math.min(margin, 0);
        if (drawn != null && (time >= drawnTo || margin < least)) {
            drawnTo = Math.max(drawnTo, time);
            drawn.add(drawnTo, margin);
        }
        if (margin < least) {
            leastAt = Tolerance.DEFAULT.equal(margin, least) ? leastAt : time;
            least = margin;
        }
    }

    /**
     * Notes a violation from the relation's joined piece.
     *
     * @param time the infimum of the bad instants
     * @param inside one of them
     */
    void unrelated(double time, double inside, String headline) {
        List<String> broken = relation.broken(inside);
        violated(time, inside, headline);
        if (!broken.isEmpty()) {
            account.add(1, () -> "This breaks " + String.join(" and ", broken) + ".");
        }
    }

    /** Notes a violation that no line of the relation is to blame for. */
    void violated(double time, double inside, String headline) {
        violation = new Violation(
                time, relation.snapshot(time), run.track.at(inside).line());
        if (sketch != null) {
            sketch.violated(time);
        }
        account.clear();
        account.add(() -> headline);
        describe(run, "", "The run", time, inside);
        describe(other, prefix, other.name, time, inside);
    }

    /** The sentence is made last, when the end of the configuration is known. */
    private void describe(Side side, String sidePrefix, String subject, double time, double inside) {
        Track.Entry entry = side.track.at(inside);
        Track.Extent extent = entry.extent();
        String state = relation.state(side, sidePrefix, entry.piece(), time);
        account.add(() -> subject
                + (side.continuous
                        ? " is in its configuration [" + Numbers.seconds(extent.begin) + ", "
                                + Numbers.seconds(extent.end) + (extent.closed ? "]" : ")")
                        : (time > extent.begin ? " is just past line " : " is at line ") + entry.line())
                + (state.isEmpty() ? "" : ", with " + state) + ".");
    }

    Judgement judgement(Basis basis, boolean measured) {
        double robustness = measured ? least : Double.NaN;
        if (violation == null) {
            return hasDoubt()
                    ? Judgement.of(Verdict.INCONCLUSIVE, basis, Double.NaN).saying(doubt)
                    : Judgement.of(Verdict.PASS, basis, robustness);
        }
        Judgement judgement = Judgement.failed(basis, robustness, violation);
        for (Supplier<String> sentence : account) {
            judgement = judgement.saying(sentence.get());
        }
        if (Double.isFinite(robustness)) {
            judgement = judgement.saying(
                    "The least margin is " + Numbers.show(least) + ", at " + Numbers.seconds(leastAt) + ".");
        }
        return hasDoubt() ? judgement.saying(doubt) : judgement;
    }

    void noMargin() {
        least = Double.NEGATIVE_INFINITY;
    }

    void drawIn(Sketch into, boolean measured) {
        sketch = into;
        drawn = measured ? into.margin() : null;
    }
}
