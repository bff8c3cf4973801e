package dev.sluice.model;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.fmi.Fmu;
import dev.sluice.fmi.FmuInstance;
import dev.sluice.fmi.Variable;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Tolerance;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;

/** An FMU as a plant. Each variable that is not a parameter has a slot. */
@API(status = API.Status.INTERNAL)
public final class FmuModel implements PlantSource {
    private static final int STEPS_IN_A_PERIOD = 10;
    private static final int MOST_STEPS_BY_DEFAULT = 100;

    private final Fmu fmu;
    private final Map<Integer, Double> starts;
    private final double step;

    public FmuModel(Fmu fmu) {
        this(fmu, Map.of(), Double.NaN);
    }

    private FmuModel(Fmu fmu, Map<Integer, Double> starts, double step) {
        this.fmu = fmu;
        this.starts = starts;
        this.step = step;
    }

    public Fmu fmu() {
        return fmu;
    }

    /** The step that the FMU suggests, if it does. */
    public Optional<Span> suggestedStep() {
        return Optional.of(fmu.description().step()).filter(Double::isFinite).map(Span::ofSeconds);
    }

    /** The same with a stated step, which must divide the sampling period. */
    public FmuModel stepping(Span stated, Span period, Place place) {
        double count = period.seconds() / stated.seconds();
        if (count < 0.5 || Math.abs(count - Math.rint(count)) > 1e-9 * count) {
            throw new InputException(
                    place,
                    "A step of " + stated + " does not divide the sampling period of " + period
                            + ". Choose one that goes into it a whole number of times.");
        }
        return new FmuModel(fmu, starts, stated.seconds());
    }

    /** The same with the step that suits a controller of this period: one that sees what happens between its samples. */
    public FmuModel steppingWithin(Span period) {
        double count = suggestedStep()
                .map(own -> Math.ceil(period.seconds() / own.seconds() - 1e-9))
                .map(own -> fmu.description().variableStep() ? Math.min(own, MOST_STEPS_BY_DEFAULT) : own)
                .orElse((double) STEPS_IN_A_PERIOD);
        double size = period.seconds() / Math.max(1, count);
        return new FmuModel(
                fmu, starts, BigDecimal.valueOf(size).round(new MathContext(15)).doubleValue());
    }

    /** The step, which is the period unless one was chosen. */
    public Span step(Span period) {
        return Double.isNaN(step) ? period : Span.ofSeconds(step);
    }

    @Override
    public List<String> parameters() {
        return fmu.description().with(Variable.Role.PARAMETER).stream()
                .flatMap(each -> names(each).stream())
                .toList();
    }

    @Override
    public List<String> inputs() {
        return fmu.description().with(Variable.Role.INPUT).stream()
                .map(Variable::name)
                .toList();
    }

    @Override
    public List<Freedom> freedoms() {
        return List.of();
    }

    @Override
    public FmuModel startingAt(String variable, Syntax value) {
        Map<String, Variable> startable = new LinkedHashMap<>();
        for (Variable each : signals()) {
            if (each.startable() && each.role() != Variable.Role.INPUT) {
                names(each).forEach(name -> startable.put(name, each));
            }
        }
        Variable found = startable.get(variable);
        if (found == null) {
            throw new InputException(
                    value.place(),
                    fmu.name() + " has no variable \"" + variable + "\" whose start can be set."
                            + Spelling.hint(variable, startable.keySet()));
        }
        Map<Integer, Double> more = new LinkedHashMap<>(starts);
        more.put(found.index(), stored(found, value));
        return new FmuModel(fmu, more, step);
    }

    @Override
    public Automaton automaton(Surroundings surroundings) {
        List<Variable> signals = signals();
        Scope scope = Scope.of(signals.stream()
                .map(each -> new Signal(each.name(), each.type()))
                .toList());
        List<Automaton.Input> inputs = new ArrayList<>();
        for (int slot = 0; slot < signals.size(); slot++) {
            Variable each = signals.get(slot);
            if (each.role() == Variable.Role.INPUT) {
                inputs.add(new Automaton.Input(slot, each.toRun(each.start()), each.place()));
            }
            for (String alias : each.aliases()) {
                scope = scope.define(alias, new Term.Slot(slot, each.type()));
            }
        }
        for (Map.Entry<String, Term> each : constants(surroundings.parameters()).entrySet()) {
            scope = scope.define(each.getKey(), each.getValue());
        }
        return new Automaton(fmu.name(), scope, inputs, List.of(), List.of(), List.of());
    }

    /** Each parameter's value in a scenario that gives these. */
    public Map<String, Term> constants(Map<String, Syntax> given) {
        Map<Integer, Double> settings = settings(given);
        Map<String, Term> constants = new LinkedHashMap<>();
        for (Variable each : fmu.description().with(Variable.Role.PARAMETER)) {
            Term value = new Term.Constant(each.toRun(settings.getOrDefault(each.index(), each.start())), each.type());
            names(each).forEach(name -> constants.put(name, new Term.Labelled(name, value, true)));
        }
        return constants;
    }

    /** What to set before initialisation, by index, as the FMU stores it. */
    public Map<Integer, Double> settings(Map<String, Syntax> given) {
        Map<Integer, Double> settings = new LinkedHashMap<>(starts);
        for (Variable each : fmu.description().with(Variable.Role.PARAMETER)) {
            for (String name : names(each)) {
                Syntax value = given.get(name);
                if (value != null) {
                    settings.put(each.index(), stored(each, value));
                }
            }
        }
        return settings;
    }

    /** One run, which hands its observer a sample at each step, and no pieces. */
    public Plant start(Map<String, Syntax> parameters, Span period) {
        return new FmuPlant(fmu, signals(), settings(parameters), step(period));
    }

    private List<Variable> signals() {
        return fmu.description().variables().stream()
                .filter(each -> each.role() != Variable.Role.PARAMETER)
                .toList();
    }

    private static List<String> names(Variable variable) {
        List<String> names = new ArrayList<>(variable.aliases());
        names.add(0, variable.name());
        return names;
    }

    private double stored(Variable variable, Syntax syntax) {
        Term term = Scope.EMPTY.bind(syntax, variable.type());
        double value = Evaluator.of(term, Tolerance.EXACT).at(0, new double[0]);
        if (term.readsTime()) {
            throw new InputException(syntax.place(), "This must be a fixed value, but it is " + syntax.text() + ".");
        }
        try {
            return variable.toFmu(value);
        } catch (FmuInstance.Failure e) {
            throw new InputException(syntax.place(), fmu.name() + " " + e.getMessage());
        }
    }
}
