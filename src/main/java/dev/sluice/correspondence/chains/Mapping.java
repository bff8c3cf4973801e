package dev.sluice.correspondence.chains;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * A homomorphism, (43) to (45): abstract signals as functions of the run's state and the time. The timeline stays as it
 * is. It only adds definitions to a scope, so it commutes with sampling (Theorem 3) and serves logs too.
 */
@API(status = API.Status.INTERNAL)
public final class Mapping {
    /** One abstract signal. */
    @API(status = API.Status.INTERNAL)
    public record Line(String name, Syntax value, Place place) {}

    private final List<Line> lines;

    public Mapping(List<Line> lines) {
        this.lines = List.copyOf(lines);
    }

    /**
     * The run's scope with the abstract signals, each of which hides a signal of the same name.
     *
     * @throws InputException if a name is given twice, or a line reads a name that has both meanings by then
     */
    public Scope over(Scope run) {
        Scope mapped = run;
        Set<String> given = new HashSet<>();
        for (Line line : lines) {
            Optional<String> ambiguous = line.value()
                    .names()
                    .filter(name -> given.contains(name) && run.find(name).isPresent())
                    .findFirst();
            if (ambiguous.isPresent()) {
                throw new InputException(
                        line.place(),
                        "Here " + ambiguous.get() + " could be the run's signal or the one mapped above. Move this"
                                + " line up to read the run's, or give the mapped one a new name.");
            }
            if (!given.add(line.name())) {
                throw new InputException(
                        line.place(), "The mapping already gives " + line.name() + ". Keep one of the two lines.");
            }
            mapped = mapped.define(line.name(), bind(line.value(), mapped));
        }
        return mapped;
    }

    /** A choice among bare words that mean nothing else, as in {@code if c then open else shut}, is a named value. */
    private static Term bind(Syntax value, Scope scope) {
        try {
            return scope.bind(value);
        } catch (InputException unknown) {
            List<Syntax> outcomes = outcomes(value).toList();
            List<String> words = outcomes.stream()
                    .filter(Syntax.Name.class::isInstance)
                    .flatMap(Syntax::names)
                    .filter(name -> scope.find(name).isEmpty())
                    .toList();
            if (outcomes.size() < 2 || words.size() < outcomes.size()) {
                throw unknown;
            }
            return scope.bind(value, Type.oneOf(words));
        }
    }

    private static Stream<Syntax> outcomes(Syntax value) {
        return value instanceof Syntax.Call call && call.operator().equals("if")
                ? call.operands().stream().skip(1).flatMap(Mapping::outcomes)
                : Stream.of(value);
    }
}
