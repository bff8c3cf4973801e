package dev.sluice.bench;

import dev.sluice.model.Model;
import dev.sluice.simulation.ClosedLoop;
import dev.sluice.simulation.Experiment;
import dev.sluice.simulation.Input;
import dev.sluice.simulation.Runs;
import dev.sluice.text.Span;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** What a search pays for one run: 100 s of a model, with each input drawn from [0, 1) every 5 s. */
public final class RepeatedRuns {
    private static final int RUNS = 200;
    private static final int ROUNDS = 5;

    private RepeatedRuns() {}

    public static void main(String[] args) {
        Path file = Path.of(args.length > 0 ? args[0] : "../shared/benchmarks/chasing-cars.model");
        Model model = Model.read(file, file.toString());
        long[] counts = new long[2];
        Observer counter = new Observer() {
            @Override
            public void piece(Piece piece) {
                counts[0]++;
                counts[1] += piece.switched() ? 1 : 0;
            }
        };
        double seconds = Timing.best(ROUNDS, () -> runAll(model, counter))[0];
        System.out.printf(
                "%.2f ms a run, of %d pieces and %d switches%n",
                seconds * 1e3 / RUNS, counts[0] / ROUNDS / RUNS, counts[1] / ROUNDS / RUNS);
    }

    private static void runAll(Model model, Observer observer) {
        Random random = new Random(1);
        for (int run = 0; run < RUNS; run++) {
            List<Input> inputs = model.inputs().stream()
                    .map(name -> new Input(
                            name,
                            Runs.HERE,
                            IntStream.range(0, 20)
                                    .mapToObj(i -> new Input.Change(5 * i, Runs.value(random.nextDouble())))
                                    .toList()))
                    .toList();
            ClosedLoop.prepare(Experiment.of(model, Span.ofSeconds(100)).withInputs(inputs))
                    .run(observer);
        }
    }
}
