package dev.sluice.correspondence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import org.junit.jupiter.api.Test;

class LimitsTest {
    /** Each second y may gain 0 or 1, so after n seconds it is a whole number up to n: n + 1 separate polyhedra. */
    private static Runs counter() {
        Runs runs = new Runs("""
                var y = 0
                var c = 0
                c' = 1
                mode m
                  invariant c <= 1
                  may c >= 1 goto m do c := 0
                  may c >= 1 goto m do c := 0, y := y + 1
                """, "t < 40 or level == abstract.y", "level");
        for (int n = 0; n < 40; n++) {
            runs.at(n + 0.5, 0).measure();
        }
        assertThat(runs.mostRegions).isEqualTo(32);
        return runs;
    }

    @Test
    void too_many_polyhedra_give_no_false_verdict() {
        assertThat(counter().at(40.5, 17).judged().verdict()).isNotEqualTo(Verdict.FAIL);
        assertThat(counter().at(40.5, 17.5).judged().verdict()).isNotEqualTo(Verdict.PASS);
        counter().at(40.5, 0).passes();
        counter().at(40.5, 41).failsAt(40.5);
    }

    /** Sixty tangents cut a square down to nearly the unit disc. Then a point is asked for. */
    private static Judgement disc(double x, double y) {
        Runs runs = new Runs(
                "var x in [-2, 2]\nvar y in [-2, 2]",
                "a*abstract.x + b*abstract.y <= 1\nt < 60 or (a2 == abstract.x and b2 == abstract.y)",
                "a b a2 b2");
        for (int n = 0; n < 60; n++) {
            runs.at(n, Math.cos(n * Math.PI / 30), Math.sin(n * Math.PI / 30), 0, 0)
                    .measure();
        }
        assertThat(runs.mostFaces).isEqualTo(48);
        return runs.at(60, 0, 0, x, y).judged();
    }

    @Test
    void too_many_faces_give_no_false_verdict() {
        assertThat(disc(0, 0).verdict()).isEqualTo(Verdict.PASS);
        assertThat(disc(-0.7, 0.7).verdict()).isNotEqualTo(Verdict.FAIL);
        assertThat(disc(-0.8, 0.8).verdict()).isNotEqualTo(Verdict.PASS);
        assertThat(disc(1.5, 0).verdict()).isEqualTo(Verdict.FAIL);
    }
}
