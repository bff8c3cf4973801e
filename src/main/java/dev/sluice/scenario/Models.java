package dev.sluice.scenario;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.model.Automaton;
import dev.sluice.model.Model;
import dev.sluice.model.Surroundings;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The abstract models that a scenario's requirements name. The scenario's parameters reach each of them. */
final class Models {
    static final Setup.Key<Syntax> PARAMETER = new Setup.Key<>("the parameter", null);

    private final Setup setup;
    private final BiFunction<NamedFile, Automaton, Automaton> change;
    private final List<NamedFile> files = new ArrayList<>();
    private final Set<String> declared = new LinkedHashSet<>();

    Models(Setup setup) {
        this(setup, (file, automaton) -> automaton);
    }

    /** Each automaton goes through {@code change} before a requirement gets it. */
    Models(Setup setup, BiFunction<NamedFile, Automaton, Automaton> change) {
        this.setup = setup;
        this.change = change;
    }

    /** Reads the model that an argument names. The function fits it to the signals of a run. */
    Function<Scope, Automaton> read(Arguments arguments, int index) {
        NamedFile file = setup.file(arguments, index);
        Model model = setup.model(SpaceExPhrases.configured(file, setup));
        files.add(file);
        declared.addAll(model.parameters());
        Map<String, Syntax> parameters = setup.all(PARAMETER);
        return scope -> {
            Map<String, Type> neighbours = new LinkedHashMap<>();
            model.inputs().forEach(name -> scope.find(name).ifPresent(term -> neighbours.put(name, term.type())));
            return change.apply(file, model.automaton(new Surroundings(parameters, neighbours, Double.NaN)));
        };
    }

    /** The scenario's settings, for a requirement that needs a run of its own. */
    Setup setup() {
        return setup;
    }

    /** The files that have been read. */
    List<NamedFile> files() {
        return List.copyOf(files);
    }

    /** The parameters of the models that have been read. */
    Set<String> parameters() {
        return Collections.unmodifiableSet(declared);
    }
}
