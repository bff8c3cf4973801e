package dev.sluice.correspondence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.model.Automaton;
import dev.sluice.model.Model;
import dev.sluice.model.Surroundings;
import dev.sluice.monitor.Observation;
import dev.sluice.text.Place;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Feeds samples of some numbers and one name, {@code valve}, to the oracle. */
final class Runs {
    final SampledRefinement oracle;
    private final Sample sample;
    int mostRegions;
    int mostFaces;

    /** @param numbers the names of the run's numbers, with spaces between */
    Runs(String model, String relation, String numbers, Tolerance tolerance) {
        List<Signal> signals = new ArrayList<>(List.of(new Signal("valve", Type.anyName(List.of()))));
        Stream.of(numbers.split(" ", -1)).forEach(name -> signals.add(new Signal(name, Type.NUMBER)));
        List<Syntax> lines = relation.lines()
                .map(line -> Syntax.parse(line, new Place("t.feature", 1, 1, line)))
                .toList();
        Automaton automaton = Model.parse(model, "spec.model").automaton(Surroundings.NONE);
        oracle = (SampledRefinement)
                Refinement.ofSamples(automaton, lines).start(new Observation(Scope.of(signals), tolerance, false));
        sample = new Sample(signals.size());
    }

    Runs(String model, String relation, String numbers) {
        this(model, relation, numbers, Tolerance.DEFAULT);
    }

    Runs at(double time, String valve, double... numbers) {
        sample.values()[0] = NamedValue.code(valve);
        System.arraycopy(numbers, 0, sample.values(), 1, numbers.length);
        oracle.sample(sample.at(time, 0));
        return this;
    }

    Runs at(double time, double... numbers) {
        return at(time, "none", numbers);
    }

    /** Samples a closed form of the one number. */
    Runs following(DoubleUnaryOperator value, int count, double hertz) {
        for (int n = 0; n <= count; n++) {
            at(n / hertz, value.applyAsDouble(n / hertz));
        }
        return this;
    }

    void measure() {
        mostRegions = Math.max(mostRegions, oracle.possible().size());
        oracle.possible()
                .forEach(r -> mostFaces = Math.max(mostFaces, r.states().slantedFaces()));
    }

    Judgement judged() {
        oracle.end(true);
        return oracle.judgement();
    }

    void passes() {
        assertThat(judged().verdict()).as(judged().toString()).isEqualTo(Verdict.PASS);
    }

    Judgement failsAt(double time) {
        assertThat(judged().verdict()).as(judged().toString()).isEqualTo(Verdict.FAIL);
        assertThat(judged().violation().orElseThrow().time())
                .as(judged().toString())
                .isCloseTo(time, within(1e-9));
        return judged();
    }

    String isInconclusive() {
        assertThat(judged().verdict()).as(judged().toString()).isEqualTo(Verdict.INCONCLUSIVE);
        return String.join(" ", judged().explanation());
    }
}
