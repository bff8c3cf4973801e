package dev.sluice.scenario.tables;

import dev.sluice.correspondence.systems.HybridSystem;
import dev.sluice.correspondence.systems.Phase;
import dev.sluice.correspondence.systems.SystemException;
import dev.sluice.correspondence.unfolding.Course;
import dev.sluice.correspondence.unfolding.Unfolding;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.scenario.gherkin.Quotes;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apiguardian.api.API;

/** Reads a hybrid transition system from a table, one configuration a row. */
@API(status = API.Status.INTERNAL)
public final class SystemTable {
    private static final List<String> FIXED = List.of("name", "from", "to", "initial", "next");

    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final List<List<Step.Text>> rows;

    private SystemTable(Step step) {
        if (step.table().size() < 2) {
            throw new InputException(
                    step.place(),
                    "This step needs a table under it: the header | name | from | to | y | initial | next |, with a column for each variable, and a row for each configuration.");
        }
        rows = step.table().subList(1, step.table().size());
        for (Step.Text cell : step.table().get(0)) {
            String lower = cell.value().toLowerCase(Locale.ROOT);
            String name = FIXED.contains(lower) ? lower : cell.value();
            if (name.isBlank() || name.equals("t") || columns.put(name, columns.size()) != null) {
                throw new InputException(cell.place(), "Each column needs a name of its own, and t is the time.");
            }
        }
        for (String needed : FIXED.subList(0, 4)) {
            if (!columns.containsKey(needed)) {
                throw new InputException(
                        step.table().get(0).get(0).place(), "This table needs a column \"" + needed + "\".");
            }
        }
    }

    public static Unfolding read(Step step) {
        SystemTable table = new SystemTable(step);
        return at(step.place(), table::system);
    }

    /** Seconds, unless the cell has a unit. */
    public static double seconds(Step.Text cell) {
        return Span.duration(cell.value() + (cell.value().matches(".*\\p{L}") ? "" : " s"), cell.place())
                .seconds();
    }

    /** An expression of the time, in which any other bare word is a named value. */
    public static Term value(Step.Text cell) {
        Syntax syntax = Syntax.parse(Quotes.scan(cell.value()).plain(), cell.place());
        return syntax instanceof Syntax.Name word
                        && !List.of("t", "pi", "true", "false").contains(word.name())
                ? Term.named(word.name())
                : Scope.EMPTY.bind(syntax);
    }

    private Unfolding system() {
        List<String> variables =
                columns.keySet().stream().filter(name -> !FIXED.contains(name)).toList();
        Scope scope = Scope.of(variables.stream().map(this::signal).toList());
        Map<String, Phase<Course>> phases = new LinkedHashMap<>();
        for (List<Step.Text> row : rows) {
            Step.Text name = cell(row, "name");
            double begin = seconds(cell(row, "from"));
            double end = seconds(cell(row, "to"));
            List<Term> terms =
                    variables.stream().map(each -> value(cell(row, each))).toList();
            Course course = Course.of(name.value(), scope, terms, begin, end);
            Phase<Course> phase =
                    at(name.place(), () -> new Phase<>(begin, end, next(row).isEmpty(), course));
            if (name.value().isBlank() || phases.put(name.value(), phase) != null) {
                throw new InputException(name.place(), "Each configuration needs a name of its own.");
            }
        }
        HybridSystem.Builder<Course> builder = HybridSystem.builder();
        for (List<Step.Text> row : rows) {
            Phase<Course> phase =
                    named(phases, cell(row, "name").value(), cell(row, "name").place());
            boolean initial = isYes(cell(row, "initial"));
            at(cell(row, "initial").place(), () -> initial ? builder.initial(phase) : builder.phase(phase));
            for (String next : next(row)) {
                Place place = cell(row, "next").place();
                at(place, () -> builder.transition(phase, named(phases, next, place)));
            }
        }
        return new Unfolding(scope, builder.build(), List.of());
    }

    private Signal signal(String name) {
        Type first = value(cell(rows.get(0), name)).type();
        List<String> names = new ArrayList<>();
        for (List<Step.Text> row : rows) {
            Type type = value(cell(row, name)).type();
            if (type.kind() != first.kind()) {
                throw new InputException(
                        cell(row, name).place(),
                        "In the first row " + name + " is " + first + ", but here it is " + type
                                + ". Keep one kind of value in a column.");
            }
            names.addAll(type.names());
        }
        return new Signal(name, first.isName() ? Type.oneOf(names) : first);
    }

    private static Phase<Course> named(Map<String, Phase<Course>> phases, String name, Place place) {
        Phase<Course> phase = phases.get(name);
        if (phase == null) {
            throw new InputException(place, "No row is named \"" + name + "\"." + Spelling.hint(name, phases.keySet()));
        }
        return phase;
    }

    private static boolean isYes(Step.Text cell) {
        if (!cell.value().matches("(?i)yes|true|no|false|")) {
            throw new InputException(
                    cell.place(), "Write yes for an initial configuration, and otherwise no or nothing.");
        }
        return cell.value().matches("(?i)yes|true");
    }

    private List<String> next(List<Step.Text> row) {
        return columns.containsKey("next")
                ? Arrays.stream(cell(row, "next").value().split(",", -1))
                        .map(String::strip)
                        .filter(name -> !name.isEmpty())
                        .toList()
                : List.of();
    }

    private Step.Text cell(List<Step.Text> row, String column) {
        return row.get(Objects.requireNonNull(columns.get(column)));
    }

    /** Gives a refusal by the library its place. */
    public static <T> T at(Place place, Supplier<T> work) {
        try {
            return work.get();
        } catch (SystemException e) {
            throw new InputException(place, String.valueOf(e.getMessage()));
        }
    }
}
