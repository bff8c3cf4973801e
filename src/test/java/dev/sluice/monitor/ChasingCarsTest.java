package dev.sluice.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.Needs;
import dev.sluice.model.Model;
import dev.sluice.monitor.dense.Cell;
import dev.sluice.monitor.dense.Engine;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.monitor.formula.FormulaSyntax;
import dev.sluice.monitor.formula.Truth;
import dev.sluice.simulation.ClosedLoop;
import dev.sluice.simulation.Experiment;
import dev.sluice.simulation.Input;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The dense engine on ARCH-COMP's chasing cars, against a closed form, SciPy and Simulink. */
class ChasingCarsTest {

    /**
     * An input is "time throttle brake", with commas between its rows. The first value is a closed form and the last is
     * SciPy's. The rest are Simulink's, whose coarser solver is good to 0.25 %.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            always[0:100](y5 - y4 <= 40)                  | 0 1 0                                | -251.228 | 0.001
            always[0:100](y5 - y4 <= 40)                  | 0 0.5 0, 50 1 1                      | -44.1251 | 0.0001
            always[0:100](y5 - y4 <= 40)                  | 0 0.625 0, 33.333 1 1                | -50.6334 | 0.13
            always[0:100](y5 - y4 <= 40)                  | 0 0 0.75, 33.333 1 0, 83.333 0.625 1 | -126.6647 | 0.32
            always[0:70](eventually[0:30](y5 - y4 >= 15)) | 0 0 1, 50 0.5 0                      | -5       | 1e-6
            G[0:80](G[0:20](y2 - y1 <= 20) or F[0:20](y5 - y4 <= 40)) | 0 1 0                    | -187.982 | 0.001
            """)
    void robustness_matches_the_anchors(String text, String input, double expected, double error) {
        Cell start = start(loop(input), text);
        assertThat(start.truth).isEqualTo(Truth.FALSE);
        assertThat(start.first).isCloseTo(expected, within(error));
    }

    static Cell start(ClosedLoop loop, String text) {
        Formula formula = FormulaSyntax.parse(text, Place.of("test")).bind(loop.scope());
        Observation observation = new Observation(loop.scope(), Tolerance.DEFAULT, true);
        Engine engine = observation.engine(formula, observation.clock(formula));
        loop.run(new Observer() {
            @Override
            public void piece(Piece piece) {
                engine.piece(piece);
            }
        });
        engine.finish();
        return engine.out().head();
    }

    static ClosedLoop loop(String rows) {
        Model cars = Model.read(Needs.shared("benchmarks/chasing-cars.model"), "cars");
        return ClosedLoop.prepare(Experiment.of(cars, Span.ofSeconds(100))
                .withInputs(List.of(input("throttle", rows, 1), input("brake", rows, 2))));
    }

    private static Input input(String name, String rows, int column) {
        return new Input(
                name,
                Place.of("test"),
                Arrays.stream(rows.split(", "))
                        .map(row -> row.split(" "))
                        .map(row -> new Input.Change(Double.parseDouble(row[0]), Runs.text(row[column])))
                        .toList());
    }
}
