package dev.sluice.correspondence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.correspondence.runs.Runs;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.model.Model;
import dev.sluice.model.Surroundings;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.text.Place;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import dev.sluice.verdict.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every rule that a trajectory obeys, in every engine. There is one run: its level rises from 0 to 2 in mode a, and falls
 * in mode b, with a count of 1, until 3.5 s. Each specification has a {legal|illegal} pair, which only its rule tells apart.
 */
@Tag("slow")
class TrajectoryRulesTest {
    /** A star marks the last instant, which slack leaves open, and at which a simulated model may be blocked. */
    private static final String RULES = """
            start, low end: var y in [{0|0.1}, 1]; A; TURN; B
            start, high end: var y in [-1, {0|-0.1}]; A; TURN; B
            start invariant: A; invariant y >= {0|0.001}; TURN; B
            start invariant, strict: A; invariant y {>=|>} 0; TURN; B
            start invariant, left at once: mode s; invariant k {<=|<} 0; may true goto a; A; TURN; B
            invariant on entry: A; TURN; B; invariant y <= {2|1.9}
            invariant on entry, strict: A; TURN; B; invariant y {<=|<} 2
            invariant in passing: A; may y >= 2 goto c; mode c; invariant k {<=|<} 0; may true GO; B
            invariant in passing, forced: A; when y >= 2 goto c; mode c; invariant k < 0; {when|may} true GO; B
            invariant between samples: A; invariant y <= 1.1 or y >= {1.1|1.11}; TURN; B
            invariant at one instant: A; invariant y < 1.1 or y {>=|>} 1.1; TURN; B
            invariant at one instant, unequal: A; invariant y != {5|1.1}; TURN; B
            invariant at one instant, curved: A; invariant (y - 1.1)^2 {>=|>} 0; TURN; B
            invariant with a part at its bound: A; invariant k {<=|<} 0 or abs(y - 1.1) >= 0.01; TURN; B
            invariant on an input: input level; A; invariant level <= {2|1.5}; TURN; B
            invariant at the last instant*: A; TURN; B; invariant t {<=|<} 3.5
            when at the start: A; when k {>|>=} 0 goto dead; TURN; B
            when is urgent: A; when y >= {2.1|1.9} goto dead; may y >= 1 GO; B
            when is not early: A; when y >= {2|2.2} GO; B
            when, strict: A; when y > {2|1.8} GO; B
            when between samples: A; when abs(y - 1.1) <= {-0.01|0.01} goto dead; TURN; B
            when at one instant: A; when y == {5|1.1} goto dead; TURN; B
            when touched: A; when 0 {>|>=} abs(y - 1.1) goto dead; TURN; B
            when touched, curved: A; when 0 {>|>=} (y - 1.1)^2 goto dead; TURN; B
            when with a part at its bound: A; when y >= {2|1.8} and k >= 0 GO; B
            when with a part that is equal: A; when abs(y - 1.1) <= 0.01 and k == {1|0} goto dead; TURN; B
            when with a part that can only grow: var h = 0; h' in [0, 1]; A; when h >= {2|0} and abs(y - 1.1) <= 0.01 goto dead; TURN; B
            when on entry: A; TURN; B; when y {>|>=} 2 goto dead
            when in passing: A; may y >= 2 goto c; mode c; when k {>|>=} 0 goto dead; may true GO; B
            when on an input: input level; A; when level >= {2|1.5} GO; B
            when on an input that jumps: input count; A; when count {>|>=} 0 GO; B
            when at the last instant*: A; TURN; B; when t >= {3.6|3.5} goto dead
            when beats may: A; when y >= {2.1|2} goto dead; may y >= 2 GO; B
            first listed: A; when y >= 2 {GO|goto dead}; when y >= 2 {goto dead|GO}; B
            first listed, strict: A; when y > 2 {GO|goto dead}; when y > 2 {goto dead|GO}; B
            first listed, strict first: A; when y > 2 {GO|goto dead}; when y >= 2 {goto dead|GO}; B
            first listed, strict last: A; when y >= 2 {GO|goto dead}; when y > 2 {goto dead|GO}; B
            first listed, on inputs: input level; A; when level >= 2 {GO|goto dead}; when level >= 2 {goto dead|GO}; B
            first listed on entry: A; when y >= 2 goto c; mode c; when k {>=|>} 0 GO; when true goto dead; B
            holding beats just after: A; when y >= 2 goto c; mode c; UP; when y {>=|>} 2 GO; when true goto dead; B
            may not before: A; may y >= {2|2.2} GO; B
            may not after: A; may y <= {2|1.8} GO; B
            may at one instant: A; may y == {2|1.8} GO; B
            may, strict: A; invariant y <= 2; may y {>=|>} 2 GO; B
            may, strict invariant: A; invariant y < {2|1.9}; may y >= 2 GO; B
            may on an input: input count; A; may count {>=|>} 1 GO; B
            resets at once: A; when y >= 2 GO, y := k + {2|1}; B
            resets at once, by choice: A; may y >= 2 GO, y := y + k - {0|1}; B
            rate, low end: mode a; y' in [{1|1.05}, 2]; TURN; B
            rate, high end: mode a; y' in [0, {1|0.95}]; TURN; B
            rate by state: mode a; y' in [y - {1|0.5}, 3]; may y >= 2 GO; B
            rate by input: input count; A; TURN; mode b; y' in [-{1|0.9} * count, 0]
            rate by moving input: input level; mode a; y' in [level - {1|0.2}, 3]; may y >= 2 GO; B
            no flow: A; TURN; mode b; {DOWN|}
            no flow, hidden: var h = 0; A; may h {>=|>} 0 GO; B
            parallel invariant: A; TURN; B; automaton p; invariant y <= {2|1.9}
            parallel when: A; TURN; B; automaton p; mode on; when y >= {2.1|1.1} goto off do y := 9; mode off
            parallel order: A; when y >= 2 and k == {0|5} GO; B; automaton p; when y >= 2 and k == 0 do k := 5, y := 9
            parallel turns: A; when y >= 2 goto c; mode c; when k == {1|0} GO; when true goto dead; B; automaton p; when y >= 2 and k == 0 do k := 1
            stop: A; TURN; B; when t >= {3.5|3} stop
            stop at a switch: A; TURN; B; when k {>|>=} 1 stop
            one trajectory: var h in [0, 1]; A; invariant h <= 0.5; TURN; B; invariant h >= {0.5|0.6}
            one trajectory, by rates: var h in [0.5, 1.5]; mode a; y' = h; TURN; mode b; y' = -{1|0.8} * h
            undefined invariant: A; invariant sqrt({3|1} - y) >= 0; TURN; B
            undefined may: A; may sqrt(y - {1|3}) >= 0 GO; B
            undefined when: A; when sqrt({3|1} - y) < 0 goto dead; TURN; B
            missing input: input {level|gappy}; A; invariant {level|gappy} >= 0; TURN; B
            missing in the relation: A; TURN; B; ? not ({level|gappy} > abstract.y + 1)
            """;

    /** A statement that starts with a question mark is a line of the relation. */
    private static final List<String> RELATIONS = List.of(
            "? level == abstract.y; ? count == abstract.k",
            "? abs(level - abstract.y) <= 0.01",
            "? abs(level - abstract.y) <= 0.01; ? t < 1 or level == abstract.y");

    private static final List<String> FLOWS =
            List.of("y' = #", "y' in [# - 0.001, # + 0.001]", "y' in [# - 0.001 * (1 + y^2), # + 0.001]");

    /** What else a specification has, which no rule reads. */
    private static final List<String> EXTRAS = List.of(
            "",
            "may false do k := 0",
            "var z in [0, 1]",
            "var z = 1; z' = -z; may false do k := 0",
            "var z = 0; z' = 2 * t; ? square == abstract.z; may false do k := 0",
            "input square; invariant square >= 0",
            "input square; invariant square >= 0; may false do k := 0");

    private static final Scope SCOPE = Scope.of(Stream.concat(
                    Stream.of(new Signal("valve", Type.anyName(List.of()))),
                    Stream.of("level", "count", "square", "gappy").map(name -> new Signal(name, Type.NUMBER)))
            .toList());

    /** The plain combinations are always tried, and one in so many of the others. With 1 it takes many minutes. */
    private static final int STRIDE = 17;

    static Stream<String> rules() {
        return RULES.lines();
    }

    @ParameterizedTest
    @MethodSource("rules")
    void a_near_miss_never_passes_and_its_legal_twin_never_fails(String rule) {
        List<String> wrong = new ArrayList<>();
        for (int way = 0; way < 36 * EXTRAS.size(); way++) {
            boolean dense = way % 2 == 1;
            double slack = way / 2 % 2 * 0.02;
            int relation = way / 4 % 3;
            int flow = way / 12 % 3;
            int extra = way / 36;
            boolean plain = slack == 0 && relation < 2 && flow == 0 && extra < 2;
            boolean costly = slack > 0 && (relation == 2 || flow == 2 || extra > 2);
            boolean simulated = dense && flow == 0 && (extra == 0 || extra == 5);
            if (costly
                    || (!plain && (way + rule.length()) % STRIDE != 0)
                    || (rule.contains("*:") && (slack > 0 || simulated))) {
                continue;
            }
            String text = String.join(
                    "; ", rule.split(":", 2)[1], "automaton extra", EXTRAS.get(extra), RELATIONS.get(relation));
            for (boolean legal : new boolean[] {true, false}) {
                String chosen = text.replaceAll("\\{(.*?)\\|(.*?)}", legal ? "$1" : "$2");
                Verdict verdict = judge(chosen, FLOWS.get(flow), dense, slack);
                if (verdict == (legal ? Verdict.FAIL : Verdict.PASS)) {
                    wrong.add("%s with %s, dense %s, within %s: %s"
                            .formatted(verdict, FLOWS.get(flow), dense, slack, chosen));
                }
            }
        }
        assertThat(wrong).isEmpty();
    }

    private static Verdict judge(String text, String flow, boolean dense, double slack) {
        String full = ("var k = 0;" + (text.contains("var y") ? "" : "var y = 0;") + text
                        + "; ? valve == abstract.mode")
                .replace("A;", "mode a; UP;")
                .replace("B;", "mode b; DOWN;")
                .replace("TURN", "when y >= 2 GO")
                .replace("GO", "goto b do k := 1")
                .replace("UP", flow.replace("#", "1"))
                .replace("DOWN", flow.replace("#", "-1"))
                .replaceFirst("automaton", "mode dead; automaton");
        StringBuilder model = new StringBuilder();
        List<Syntax> relation = new ArrayList<>();
        for (String line : full.split("; *", -1)) {
            if (line.startsWith("?")) {
                relation.add(Syntax.parse(line.substring(2), new Place("t.feature", 1, 1, line)));
            } else {
                model.append(line).append('\n');
            }
        }
        Oracle oracle = Runs.refines(
                        Model.parse(model.toString(), "spec.model").automaton(Surroundings.NONE), relation, slack)
                .start(new Observation(SCOPE, Tolerance.DEFAULT, dense));
        double[] ends = {0, 1.25, 1.5, 2, 3.5, 3.5};
        for (int i = 0; dense && i + 1 < ends.length; i++) {
            oracle.piece(piece(ends[i], ends[i + 1]));
        }
        for (int i = 0; !dense && i <= 14; i++) {
            Sample sample = new Sample(SCOPE.width()).at(i / 4.0, 0);
            piece(i / 4.0, i / 4.0).values(i / 4.0, sample.values());
            oracle.sample(sample);
        }
        oracle.end(true);
        return oracle.judgement().verdict();
    }

    private static Piece piece(double from, double to) {
        boolean up = from < 2;
        return new Piece(SCOPE.width())
                .over(from, to, from == 0 || from == 2)
                .constant(0, NamedValue.code(up ? "a" : "b"))
                .polynomial(1, new double[] {up ? from : 4 - from, up ? 1 : -1}, 1)
                .constant(2, up ? 0 : 1)
                .polynomial(3, new double[] {from * from, 2 * from, 1}, 2)
                .constant(4, from == 1.25 ? Double.NaN : 0);
    }
}
