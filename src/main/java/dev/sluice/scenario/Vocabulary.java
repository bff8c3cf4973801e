package dev.sluice.scenario;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.model.Model;
import dev.sluice.model.PlantSource;
import dev.sluice.model.Surroundings;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import dev.sluice.text.Span;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The names that a scenario's plant and controller lend to a stream: their parameters and derived signals. */
final class Vocabulary {
    private final Scope plant;
    private final Map<String, Term> terms = new LinkedHashMap<>();
    private final Set<String> parameters = new LinkedHashSet<>();
    private boolean complete = true;

    /** Models that are absent or wrong lend nothing, since the field needs neither; the notes then say so. */
    Vocabulary(Setup setup, Consumer<String> notes) {
        Map<String, Syntax> settings = setup.all(Models.PARAMETER);
        Optional<SimulatedRun.Control> control = setup.get(SimulatedRun.CONTROLLER);
        Scope own = Scope.EMPTY;
        try {
            Optional<PlantSource> model = setup.get(SimulatedRun.PLANT).map(setup::plant);
            if (model.isPresent()) {
                parameters.addAll(model.get().parameters());
                own = model.get()
                        .automaton(new Surroundings(settings, Map.of(), Double.NaN))
                        .scope();
                terms.putAll(own.terms());
            }
            if (control.isPresent()) {
                controller(setup, control.get().period(), own);
            }
        } catch (InputException unusable) {
            complete = false;
            notes.accept(unusable.place() + ": " + unusable.problem() + " Its parameters are not known to the watch.");
        }
        this.plant = own;
        settings.forEach((name, value) -> {
            try {
                terms.putIfAbsent(name, Scope.EMPTY.bind(value));
            } catch (InputException needsItsModel) {
                // Such a value means something only in the model that declares the parameter.
            }
        });
    }

    /** Only a model is read. A program or a class is never started or compiled. */
    private void controller(Setup setup, Span period, Scope wiredTo) {
        Step step = setup.step(SimulatedRun.CONTROLLER, "").orElseThrow();
        Phrases.Match match = Phrases.match(step);
        if (match.phrase().form().contains("command")
                || !match.arguments().text(0).toLowerCase(Locale.ROOT).endsWith(".model")) {
            complete = false;
            return;
        }
        Model model = setup.file(match.arguments(), 0).read(Model::read);
        parameters.addAll(model.parameters());
        Map<String, Type> neighbours = new HashMap<>();
        wiredTo.terms().forEach((name, term) -> neighbours.put(name, term.type()));
        Scope scope = model.automaton(new Surroundings(setup.all(Models.PARAMETER), neighbours, period.seconds()))
                .scope();
        for (String name : model.parameters()) {
            scope.find(name).ifPresent(value -> {
                terms.putIfAbsent(name, value);
                terms.put("controller." + name, value);
            });
        }
    }

    /** Whether the plant or the controller has this parameter, or may have. */
    boolean mayDeclare(String parameter) {
        return !complete || parameters.contains(parameter);
    }

    /** What the names that occur in a text mean. */
    Map<String, Term> meaningsIn(String text) {
        Map<String, Term> used = new HashMap<>(terms);
        used.keySet().removeIf(name -> !mentions(text, name));
        used.values().removeIf(term -> term.bare() instanceof Term.Slot);
        return used;
    }

    static boolean mentions(String text, String name) {
        return Pattern.compile("(?<![\\p{L}\\p{N}_])" + Pattern.quote(name) + "(?![\\p{L}\\p{N}_])")
                .matcher(text)
                .find();
    }

    /** The stream's names, and each of ours that it lacks and that can be worked out from it. */
    Scope over(Scope stream) {
        Scope scope = stream;
        for (Map.Entry<String, Term> entry : terms.entrySet()) {
            Term term = entry.getValue();
            if (stream.find(entry.getKey()).isEmpty()
                    && term.slots().stream().allMatch(slot -> twin(slot, stream).isPresent())) {
                scope = scope.define(
                        entry.getKey(),
                        term.substitute(leaf -> leaf instanceof Term.Slot slot
                                ? twin(slot.index(), stream).orElseThrow()
                                : leaf));
            }
        }
        return scope;
    }

    private Optional<Term> twin(int slot, Scope stream) {
        Signal signal = plant.signals().get(slot);
        return stream.find(signal.name())
                .filter(term -> term.type().kind() == signal.type().kind());
    }
}
