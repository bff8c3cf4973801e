package dev.sluice.scenario;

import dev.sluice.correspondence.unfolding.Unfolding;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Requirement;
import dev.sluice.scenario.tables.SystemTable;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Tolerance;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** Stands in for the run in a scenario that is about transition systems. It has no signals, and nothing to play. */
final class SystemsRun implements Run {
    static final Setup.Key<Side> SYSTEM = new Setup.Key<>("the system called", null);
    static final Setup.Key<List<Syntax>> RELATION = new Setup.Key<>("the relation", SYSTEM);

    static final Source KIND = new Source() {
        @Override
        public Run open(Setup setup, Set<String> otherParameters) {
            return new SystemsRun(setup);
        }

        @Override
        public Clause admit(Clause clause) {
            return new Clause(clause.step(), models -> {
                Requirement requirement = clause.reader().apply(models);
                if (!SystemPhrases.takes(clause.step())) {
                    throw new InputException(
                            clause.step().place(),
                            "This step judges a run, and a scenario about systems has none. Move it to a scenario with a plant or a log.");
                }
                return requirement;
            });
        }
    };

    /** One of the systems. It is built once for each setting of the parameters. */
    static final class Side {
        private final Supplier<List<String>> parameters;
        private final Function<Map<String, Syntax>, Unfolding> builder;
        private final Map<Map<String, Syntax>, Unfolding> built = new ConcurrentHashMap<>();

        Side(Supplier<List<String>> parameters, Function<Map<String, Syntax>, Unfolding> builder) {
            this.parameters = parameters;
            this.builder = builder;
        }
    }

    private final List<String> notes = new ArrayList<>();

    private SystemsRun(Setup setup) {
        Set<String> declared = new HashSet<>();
        setup.all(SYSTEM).values().forEach(side -> declared.addAll(side.parameters.get()));
        for (String name : setup.all(Models.PARAMETER).keySet()) {
            if (!declared.contains(name)) {
                throw new InputException(
                        setup.place(Models.PARAMETER, name),
                        "No model in this scenario has a parameter \"" + name + "\"." + Spelling.hint(name, declared));
            }
        }
        for (String side : setup.all(SYSTEM).keySet()) {
            Unfolding system = system(setup, side, setup.place(SYSTEM, side));
            if (!system.isExact()) {
                notes.add("The " + side + " system is explored in part, in "
                        + system.system().phases().size() + " configurations. Sampled: "
                        + String.join("; ", system.sampled()) + ".");
            }
        }
    }

    /** The concrete or the abstract system, for the step at a place. */
    static Unfolding system(Setup setup, String name, Place place) {
        Side side = setup.all(SYSTEM).get(name);
        if (side == null) {
            throw new InputException(
                    place,
                    "Nothing gives the " + name + " system. Add a table under \"Given the " + name
                            + " system:\", or unfold a model.");
        }
        return SystemTable.at(
                setup.place(SYSTEM, name), () -> side.built.computeIfAbsent(setup.all(Models.PARAMETER), side.builder));
    }

    @Override
    public Observation observation() {
        return new Observation(Scope.EMPTY, Tolerance.DEFAULT, true);
    }

    @Override
    public void play(Observer observer) {
        observer.end(true);
    }

    @Override
    public List<String> notes() {
        return notes;
    }
}
