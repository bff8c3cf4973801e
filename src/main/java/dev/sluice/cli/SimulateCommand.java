package dev.sluice.cli;

import dev.sluice.expression.Syntax;
import dev.sluice.model.Model;
import dev.sluice.model.PlantSource;
import dev.sluice.plot.CsvRows;
import dev.sluice.simulation.ClosedLoop;
import dev.sluice.simulation.Experiment;
import dev.sluice.simulation.Input;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import dev.sluice.trajectory.RunException;
import dev.sluice.verdict.Verdict;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sluice simulate}. */
@Command(
        name = "simulate",
        description = "Run a model on its own, and print the run as CSV.",
        sortOptions = false,
        footer = {
            "  sluice simulate features/room.model --for 10min --every 1min",
            "  sluice simulate features/room.model --for 1h --input heater=on@5min"
        })
final class SimulateCommand implements Callable<Integer> {
    private static final Pattern SETTING = Pattern.compile("\\s*([^=]*[^=\\s])\\s*=(.+)");

    @Parameters(paramLabel = "MODEL", description = "A .model file, a SpaceEx .xml or an .fmu.")
    String model = "";

    @Option(names = "--for", required = true, paramLabel = "DURATION", description = "How long, such as 10s.")
    String duration = "";

    @Option(
            names = "--every",
            paramLabel = "PERIOD",
            description =
                    "The time between rows, such as 0.1s or 1kHz (default: a power of ten that gives 1,000 to 10,000 rows).")
    @Nullable
    String period;

    @Option(names = "--param", paramLabel = "NAME=VALUE", description = "Set a parameter.")
    List<String> parameters = new ArrayList<>();

    @Option(
            names = "--input",
            paramLabel = "NAME=VALUE[@TIME]",
            description = "Hold an input at a value, from the start or from a time on. Repeat it for a schedule.")
    List<String> inputs = new ArrayList<>();

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The .cfg of a SpaceEx model (default: the one of its name).")
    @Nullable
    String configuration;

    private final PrintWriter out;
    private final PrintWriter err;

    SimulateCommand(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    @Override
    public Integer call() {
        Span length = Span.duration(duration, Place.of("--for"));
        PlantSource plant = configuration == null
                ? PlantSource.read(Path.of(model), model)
                : Model.read(Path.of(model), model, Path.of(configuration), configuration);
        Experiment experiment =
                Experiment.of(plant, length).withParameters(parameters()).withInputs(inputs());
        if (period != null) {
            experiment = experiment.withPeriod(Span.period(period, Place.of("--every")));
        }
        try {
            ClosedLoop loop = ClosedLoop.prepare(experiment);
            CsvRows rows = new CsvRows(loop.scope(), plant.parameters(), experiment.tolerance(), length.seconds(), out);
            loop.run(rows);
            rows.stoppedAt()
                    .ifPresent(time -> err.println("The model ended the run at " + Numbers.seconds(time) + "."));
            return 0;
        } catch (RunException fault) {
            out.flush();
            err.println(fault.getMessage());
        } catch (UncheckedIOException closed) {
            err.println("The run was cut short: standard output is closed or full.");
        }
        return Main.exitCode(Verdict.ERROR);
    }

    private Map<String, Syntax> parameters() {
        Place place = Place.of("--param");
        Map<String, Syntax> values = new LinkedHashMap<>();
        for (String typed : parameters) {
            Matcher setting = setting(typed, place);
            if (values.put(setting.group(1), Syntax.parse(setting.group(2), place)) != null) {
                throw new InputException(place, setting.group(1) + " is set twice. Keep one of the two.");
            }
        }
        return values;
    }

    private List<Input> inputs() {
        Place place = Place.of("--input");
        Map<String, List<Input.Change>> changes = new LinkedHashMap<>();
        for (String typed : inputs) {
            Matcher setting = setting(typed, place);
            String[] valueAndTime = setting.group(2).split("@", 2);
            double time = valueAndTime.length == 1
                    ? 0
                    : Span.duration(valueAndTime[1], place).seconds();
            changes.computeIfAbsent(setting.group(1), name -> new ArrayList<>())
                    .add(new Input.Change(time, Syntax.parse(valueAndTime[0], place)));
        }
        return changes.entrySet().stream()
                .map(input -> new Input(input.getKey(), place, input.getValue()))
                .toList();
    }

    private static Matcher setting(String typed, Place place) {
        Matcher setting = SETTING.matcher(typed);
        if (!setting.matches()) {
            throw new InputException(place, "\"" + typed + "\" sets nothing. Write NAME=VALUE, such as gain=2.5.");
        }
        return setting;
    }
}
