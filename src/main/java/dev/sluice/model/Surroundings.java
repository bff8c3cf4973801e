package dev.sluice.model;

import dev.sluice.expression.Syntax;
import dev.sluice.trajectory.Type;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * What a scenario tells a model.
 *
 * @param parameters values for the parameters of these names; names that the model lacks are ignored
 * @param neighbours the types of the signals that it will be wired to, which an input that declares no type and an
 *     output of that name take on
 * @param period the value of {@code dt}, or NaN if the model is not sampled
 */
@API(status = API.Status.INTERNAL)
public record Surroundings(Map<String, Syntax> parameters, Map<String, Type> neighbours, double period) {
    public static final Surroundings NONE = new Surroundings(Map.of(), Map.of(), Double.NaN);
}
