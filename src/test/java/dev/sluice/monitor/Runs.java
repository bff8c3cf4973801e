package dev.sluice.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.text.Place;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.List;

/** Runs of a level and a valve, built by hand. */
final class Runs {

    static final Scope TANK = Scope.of(
            List.of(new Signal("level", Type.NUMBER), new Signal("valve", Type.oneOf(List.of("shut", "open")))));
    static final Scope LOG =
            Scope.of(List.of(new Signal("level", Type.NUMBER), new Signal("valve", Type.anyName(List.of("shut")))));
    static final Observation SIMULATED = new Observation(TANK, Tolerance.DEFAULT, true);

    private Runs() {}

    static Syntax text(String text) {
        return Syntax.parse(text, Place.of("test"));
    }

    /** The level's coefficients come lowest power first. */
    static Piece piece(double begin, double end, String valve, double... level) {
        return new Piece(2)
                .over(begin, end, true)
                .polynomial(0, level, level.length - 1)
                .constant(1, NamedValue.code(valve));
    }

    /** Judges the pieces, followed by the closed one that continues the last. */
    static Judgement simulated(Requirement requirement, Piece... pieces) {
        return finish(requirement.start(SIMULATED), pieces);
    }

    static Judgement finish(Oracle oracle, Piece... pieces) {
        for (Piece piece : pieces) {
            oracle.piece(piece);
        }
        Piece last = pieces[pieces.length - 1];
        oracle.piece(new Piece(2).over(last.end(), last.end(), false).take(last, 0));
        oracle.end(true);
        return oracle.judgement();
    }

    /** Rows are "time level valve" with commas between them. The first is on line 2, and the valve may be left out. */
    static Judgement logged(Requirement requirement, String rows) {
        Oracle oracle = requirement.start(Observation.ofLog(LOG));
        long line = 2;
        for (String row : rows.split(", ", -1)) {
            String[] cells = row.split(" ", -1);
            Sample sample = new Sample(2).at(Double.parseDouble(cells[0]), line++);
            sample.values()[0] = Double.parseDouble(cells[1]);
            sample.values()[1] = NamedValue.code(cells.length > 2 ? cells[2] : "shut");
            oracle.sample(sample);
        }
        oracle.end(true);
        return oracle.judgement();
    }

    static void assertFailsAt(double time, Judgement judgement) {
        assertThat(judgement.verdict()).as("%s", judgement).isEqualTo(Verdict.FAIL);
        assertThat(judgement.violation().orElseThrow().time()).isCloseTo(time, within(1e-8));
    }

    static void assertIs(Verdict verdict, Judgement judgement) {
        assertThat(judgement.verdict()).as("%s", judgement).isEqualTo(verdict);
    }
}
