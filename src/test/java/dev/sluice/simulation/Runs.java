package dev.sluice.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.controller.adapter.ControllerSource;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.model.Model;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Tolerance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Builds experiments from text, and keeps all of a run. */
public final class Runs implements Observer {
    public static final Place HERE = Place.of("test.feature");
    public static final Path TANK = Path.of("features", "water-tank");

    public final List<Sample> samples = new ArrayList<>();
    public final List<Piece> pieces = new ArrayList<>();
    public final List<Boolean> ends = new ArrayList<>();
    private Scope scope = Scope.EMPTY;

    public static Experiment tank(ControllerSource controller, double period, double duration) {
        return Experiment.of(Model.read(TANK.resolve("tank.model"), "tank.model"), Span.ofSeconds(duration))
                .withController(controller, Span.ofSeconds(period));
    }

    public static Experiment plant(String text, double duration) {
        return Experiment.of(Model.parse(text, "plant.model"), Span.ofSeconds(duration));
    }

    public static ControllerSource file(Path folder, String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
        return ControllerSource.named(name, folder, HERE);
    }

    public static Syntax value(Object text) {
        return Syntax.parse(text.toString(), HERE);
    }

    public static Runs of(Experiment experiment) {
        ClosedLoop loop = ClosedLoop.prepare(experiment);
        Runs run = new Runs();
        run.scope = loop.scope();
        loop.run(run);
        return run;
    }

    /** The value of an expression at each sample. */
    public List<Object> sampled(String expression) {
        Term term = scope.bind(value(expression));
        Evaluator evaluator = Evaluator.of(term, Tolerance.DEFAULT);
        return samples.stream()
                .map(each -> term.type().decode(evaluator.at(each.time(), each.values())))
                .toList();
    }

    /** The value of an expression on the dense output. */
    public double at(double time, String expression) {
        Piece piece = pieces.stream()
                .filter(each -> each.begin() <= time)
                .reduce((a, b) -> b)
                .orElseThrow();
        return Evaluator.of(scope.bind(value(expression)), Tolerance.DEFAULT)
                .at(time, piece.values(time, new double[piece.width()]));
    }

    @Override
    public void sample(Sample sample) {
        samples.add(sample.copy());
    }

    @Override
    public void piece(Piece piece) {
        assertThat(piece.begin())
                .isEqualTo(pieces.isEmpty() ? 0 : pieces.get(pieces.size() - 1).end());
        pieces.add(piece.copy());
    }

    @Override
    public void end(boolean complete) {
        ends.add(complete);
    }
}
