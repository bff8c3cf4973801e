package dev.sluice.correspondence.systems;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verdicts that an independent, exact checker gave, keyed by the paper's equation numbers. */
class VerdictsTest {
    private static final Map<String, Property> PROPERTIES = Map.ofEntries(
            Map.entry("51", Property.SIMULATION),
            Map.entry("61", Property.SIMULATION_WITHOUT_WAITING),
            Map.entry("SIM+", Property.SIMULATION_TO_THE_END),
            Map.entry("56", Property.INITIALIZATION),
            Map.entry("57", Property.BLOCKING),
            Map.entry("73", Property.BISIMULATION),
            Map.entry("74", Property.PRESERVATION),
            Map.entry("76", Property.PROGRESS),
            Map.entry("34", Property.REFINEMENT_BEFORE_THE_END),
            Map.entry("34c", Property.REFINEMENT),
            Map.entry("35a", Property.CONCRETE_PHASES_MATCHED),
            Map.entry("35", Property.ALL_PHASES_MATCHED),
            Map.entry("52", Property.SYNCHRONOUS_SIMULATION),
            Map.entry("59", Property.WELL_NESTING));
    private static final Map<String, SamplingProperty> SAMPLING = Map.of(
            "69",
            SamplingProperty.NO_ISOLATED_STATE,
            "70",
            SamplingProperty.COMMON_END,
            "71",
            SamplingProperty.COMPATIBILITY,
            "71d",
            SamplingProperty.COMMON_SWITCH,
            "72",
            SamplingProperty.DISCRETE_SIMULATION);
    private static final Map<String, Slots> RELATIONS = Map.of(
            "equal", Slots.EQUAL,
            "glitch", (slot, c, a) -> c == 0 && (a == 0 || (a == 1 && slot == 0)),
            "through 1", (slot, c, a) -> c == 0 && a == 0 && slot <= 2,
            "before 1", (slot, c, a) -> c == 0 && a == 0 && slot < 2,
            "before 2", (slot, c, a) -> c == 0 && a == 0 && slot < 4);

    static boolean holds(Correspondence<Cells> systems, String number) {
        Property property = PROPERTIES.get(number);
        return (property != null
                        ? systems.violation(property)
                        : systems.violation(Objects.requireNonNull(SAMPLING.get(number)), 1))
                .isEmpty();
    }

    @Test
    void all_verdicts_on_400_pairs_agree() throws IOException {
        List<String> wrong = new ArrayList<>();
        int verdicts = 0;
        try (InputStream in = new GZIPInputStream(VerdictsTest.class.getResourceAsStream("systems.jsonl.gz"))) {
            for (JsonNode pair : new ObjectMapper()
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(in)
                    .readAll()) {
                var systems = Correspondence.between(
                        system(pair.get("concrete")), system(pair.get("abstract")), relation(pair.get("relation")));
                for (var verdict : pair.get("holds").properties()) {
                    verdicts++;
                    if (holds(systems, verdict.getKey()) != verdict.getValue().asBoolean()) {
                        wrong.add(pair.get("id") + ": " + verdict);
                    }
                }
            }
        }
        assertThat(wrong).isEmpty();
        assertThat(verdicts).isEqualTo(400 * 16);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Figure 8a;     through 1; [0,2]:0;         [0,1]:0;                           70 72
            isolated;      glitch;    [0,1]:0;         [0,1]:0;                           69 72
            unrelated;     glitch;    [0,2]:0;         [0,2]:0 | [0,2]:1;                 71 72
            Figure 11a;    equal;     [0,1):0 [1,2]:0; [0,1):0 [1,2]:0 | [0,1):0 [1,2]:1; 73 74
            Figure 11b;    equal;     [0,1):0 [1,2]:0; [0,1]:0;                           51 61 SIM+ 69 70 72 73 76
            Figure 11c;    equal;     [0,1):0 [1,2]:0; [0,1):0 [1,2]:0;                   ''
            stutter;       equal;     [0,1):0 [1,2]:0; [0,2]:0;                           61 70 76
            split;         equal;     [0,2]:0;         [0,1):0 [1,2]:0;                   57
            late mismatch; equal;     [0,2]:0;         [0,1):0 [1,2]:1;                   SIM+ 57 69 71 72 73 74 34
            Theorem 7;     glitch;    [0,1):0 [1,2]:0; [0,1):0 [1,2]:0 | [0,1):1 [1,2]:1; 71d 72
            """)
    void small_instances_fail_just_these_checks(
            String name, String relation, String concrete, String abstraction, String failing) {
        var systems = between(relation, concrete, abstraction);
        assertThat(Stream.of("51 61 SIM+ 56 57 69 70 71 71d 72 73 74 76 34 35a".split(" ", -1))
                        .filter(number -> !holds(systems, number))
                        .collect(Collectors.joining(" ")))
                .as(name)
                .isEqualTo(failing);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            equal;    [0,2]:0;         [0,1):0 [1,3]:1;   35 74 76;  34 SIM+
            equal;    [0,2):0 [2,3]:0; [0,1):0 [1,3]:1,0; 35;        34 52 59
            before 1; [0,1]:0;         [0,1]:0;           34;        35 34c
            before 2; [0,1):0 [1,2]:0; [0,1):0 [1,2]:0;   56 34;     51 35a 52
            equal;    [0,1):0 [1,2]:0; [0,2]:0;           51 52 59;  61
            equal;    [0,2]:0;         [0,1):0 [1,2]:1;   35a;       35 59
            """)
    void definitions_that_the_paper_equates_differ(
            String relation, String concrete, String abstraction, String holding, String failing) {
        var systems = between(relation, concrete, abstraction);
        assertThat(holding.split(" ", -1)).allMatch(number -> holds(systems, number));
        assertThat(failing.split(" ", -1)).noneMatch(number -> holds(systems, number));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            [0,3]:0; [0,1]:0;         [0,3]:0,0,1; 34
            [0,3]:0; [0,1]:0;         [0,3]:0,0,1; 34c
            [0,3]:0; [0,1]:0;         [0,3]:0,0,1; 35a
            [0,2]:0; [0,1):0 [1,2]:1; [0,2]:0,1;   35a
            """)
    void a_short_or_unnested_middle_breaks_composition(String first, String middle, String last, String number) {
        assertThat(holds(between("equal", first, middle), number)).isTrue();
        assertThat(holds(between("equal", middle, last), number)).isTrue();
        assertThat(holds(between("equal", first, last), number)).isFalse();
    }

    private static Correspondence<Cells> between(String relation, String concrete, String abstraction) {
        return Correspondence.between(
                Cells.system(concrete), Cells.system(abstraction), Objects.requireNonNull(RELATIONS.get(relation)));
    }

    private static HybridSystem<Cells> system(JsonNode rows) {
        List<Phase<Cells>> phases = rows.valueStream()
                .map(row -> Cells.phase(
                        row.get("begin").asInt(),
                        row.get("closed").asBoolean(),
                        row.get("cells")
                                .valueStream()
                                .map(cell ->
                                        List.of(cell.get(0).asInt(), cell.get(1).asInt()))
                                .toList()))
                .toList();
        HybridSystem.Builder<Cells> builder = HybridSystem.builder();
        for (int i = 0; i < phases.size(); i++) {
            Phase<Cells> phase = phases.get(i);
            builder.phase(phase);
            if (rows.get(i).get("initial").asBoolean()) {
                builder.initial(phase);
            }
            rows.get(i).get("next").forEach(next -> builder.transition(phase, phases.get(next.asInt())));
        }
        return builder.build();
    }

    private static Slots relation(JsonNode json) {
        if (json.has("widths")) {
            return (slot, c, a) ->
                    Math.abs(c - a) <= json.get("widths").get(slot).asInt();
        }
        Set<List<Double>> rows = json.get("rows")
                .valueStream()
                .map(row -> row.valueStream().map(JsonNode::asDouble).toList())
                .collect(Collectors.toSet());
        return (slot, c, a) -> rows.contains(List.of((double) slot, c, a));
    }
}
