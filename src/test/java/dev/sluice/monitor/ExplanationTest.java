package dev.sluice.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.monitor.formula.FormulaSyntax;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Piece;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Random formulas on random runs: whatever an explanation says of a condition must be so. */
class ExplanationTest {

    private static final Pattern FACT =
            Pattern.compile("At (\\S+) s[^,]*, \"level > (\\S+)\" was (true|false), with level (\\S+)\\.");

    @Test
    void every_fact_in_an_explanation_is_true_of_the_run() {
        Random random = new Random(4);
        int facts = 0;
        for (int round = 0; round < 400; round++) {
            String formula = "always(t > 2 implies " + formula(random, 3) + ")";
            FormulaSyntax syntax = FormulaSyntax.parse(formula, Place.of("test"));
            Requirement requirement = Requirements.of(scope -> Claim.holds(syntax.bind(scope)));
            int[] levels = random.ints(20, 0, 4).toArray();
            List<String> rows = new ArrayList<>();
            Piece[] pieces = new Piece[levels.length];
            for (int i = 0; i < levels.length; i++) {
                rows.add(i + " " + levels[i]);
                pieces[i] = Runs.piece(i, i + 1, "shut", levels[i]);
            }
            for (Judgement judgement :
                    List.of(Runs.logged(requirement, String.join(", ", rows)), Runs.simulated(requirement, pieces))) {
                if (judgement.verdict() == Verdict.FAIL) {
                    facts += checkFacts(judgement, levels, formula);
                }
            }
        }
        assertThat(facts).isGreaterThan(300);
    }

    private static int checkFacts(Judgement judgement, int[] levels, String formula) {
        String story = formula + " on " + Arrays.toString(levels) + ": " + judgement;
        assertThat(judgement.explanation()).as(story).hasSizeGreaterThan(1);
        int facts = 0;
        for (Matcher fact = FACT.matcher(judgement.toString()); fact.find(); facts++) {
            int level = levels[Math.min((int) Double.parseDouble(fact.group(1)), levels.length - 1)];
            assertThat(fact.group(4)).as(story).isEqualTo(String.valueOf(level));
            assertThat(fact.group(3)).as(story).isEqualTo(String.valueOf(level > Double.parseDouble(fact.group(2))));
        }
        return facts;
    }

    private static String formula(Random random, int depth) {
        if (depth == 0) {
            return "(level > " + random.nextInt(3) + ".5)";
        }
        int from = random.nextInt(2);
        String bounds = random.nextInt(4) == 0 ? "" : "[" + from + ":" + (from + random.nextInt(3)) + "]";
        String body = formula(random, depth - 1);
        String[] unary = {"always", "eventually", "once", "historically", "not", "rise", "fall"};
        String[] binary = {"until", "since", "and", "or", "implies", "iff"};
        int kind = random.nextInt(unary.length + binary.length);
        if (kind < unary.length) {
            return "(" + unary[kind] + (kind < 4 ? bounds : "") + body + ")";
        }
        kind -= unary.length;
        return "(" + body + " " + binary[kind] + (kind < 2 ? bounds : "") + " " + formula(random, depth - 1) + ")";
    }
}
