package dev.sluice.simulation;

import dev.sluice.controller.adapter.ControllerSource;
import dev.sluice.expression.Syntax;
import dev.sluice.model.FmuModel;
import dev.sluice.model.PlantSource;
import dev.sluice.text.Span;
import dev.sluice.trajectory.Tolerance;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * An immutable description of one run. Start with {@link #of}.
 *
 * @param controller null for an open loop
 * @param period the time between samples
 * @param parameters each reaches the plant and the controller, if they have that name
 * @param otherParameters the names that other models of the scenario, such as specifications, declare
 * @param answerTimeout how long, in real time, a controller may take over one sample
 */
@API(status = API.Status.INTERNAL)
public record Experiment(
        PlantSource plant,
        @Nullable ControllerSource controller,
        Span period,
        Map<String, Syntax> parameters,
        Set<String> otherParameters,
        List<Input> inputs,
        Span duration,
        Tolerance tolerance,
        Duration answerTimeout) {
    public static final Duration DEFAULT_ANSWER_TIMEOUT = Duration.ofSeconds(5);

    public Experiment {
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
        otherParameters = Set.copyOf(otherParameters);
        inputs = List.copyOf(inputs);
    }

    /** An open loop, sampled at the largest power of ten of seconds that gives at least 1,000 periods, or at an FMU's own step. */
    public static Experiment of(PlantSource plant, Span duration) {
        double power = duration.seconds() > 0 ? Math.floor(Math.log10(duration.seconds())) - 3 : 0;
        Span period = Span.ofSeconds(Double.parseDouble("1e" + (int) Math.max(power, -300)));
        if (plant instanceof FmuModel fmu) {
            period = fmu.suggestedStep().orElse(period);
        }
        return new Experiment(
                plant,
                null,
                period,
                Map.of(),
                Set.of(),
                List.of(),
                duration,
                Tolerance.DEFAULT,
                DEFAULT_ANSWER_TIMEOUT);
    }

    public Experiment withController(ControllerSource controller, Span period) {
        return new Experiment(
                plant, controller, period, parameters, otherParameters, inputs, duration, tolerance, answerTimeout);
    }

    public Experiment withPlant(PlantSource plant) {
        return new Experiment(
                plant, controller, period, parameters, otherParameters, inputs, duration, tolerance, answerTimeout);
    }

    public Experiment withPeriod(Span period) {
        return new Experiment(
                plant, controller, period, parameters, otherParameters, inputs, duration, tolerance, answerTimeout);
    }

    public Experiment withParameters(Map<String, Syntax> parameters) {
        return new Experiment(
                plant, controller, period, parameters, otherParameters, inputs, duration, tolerance, answerTimeout);
    }

    public Experiment withOtherParameters(Set<String> otherParameters) {
        return new Experiment(
                plant, controller, period, parameters, otherParameters, inputs, duration, tolerance, answerTimeout);
    }

    public Experiment withInputs(List<Input> inputs) {
        return new Experiment(
                plant, controller, period, parameters, otherParameters, inputs, duration, tolerance, answerTimeout);
    }

    public Experiment withTolerance(Tolerance tolerance) {
        return new Experiment(
                plant, controller, period, parameters, otherParameters, inputs, duration, tolerance, answerTimeout);
    }

    public Experiment withAnswerTimeout(Duration answerTimeout) {
        return new Experiment(
                plant, controller, period, parameters, otherParameters, inputs, duration, tolerance, answerTimeout);
    }
}
