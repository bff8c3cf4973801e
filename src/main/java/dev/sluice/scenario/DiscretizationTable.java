package dev.sluice.scenario;

import dev.sluice.correspondence.systems.DiscreteSystem;
import dev.sluice.correspondence.systems.DiscreteSystem.State;
import dev.sluice.correspondence.unfolding.Course;
import dev.sluice.correspondence.unfolding.Unfolding;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Scope;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.scenario.tables.SystemTable;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Span;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares the reachable samples or edges of a discretization with a table that lists all of them. */
final class DiscretizationTable {
    private DiscretizationTable() {}

    static Judgement compare(Step step, Unfolding system, Span period, boolean edges) {
        Set<List<State>> listed = read(step, system.scope(), period, edges);
        DiscreteSystem discrete = system.system().discretize(period.seconds());
        Set<State> seen = new LinkedHashSet<>(discrete.initial());
        List<State> order = new ArrayList<>(seen);
        Set<List<State>> found = new LinkedHashSet<>();
        for (int i = 0; i < order.size(); i++) {
            State state = order.get(i);
            if (!edges) {
                found.add(List.of(state));
            }
            for (State next : discrete.successors(state)) {
                if (edges) {
                    found.add(List.of(state, next));
                }
                if (seen.add(next)) {
                    order.add(next);
                }
            }
        }
        return Stream.concat(found.stream(), listed.stream())
                .filter(each -> found.contains(each) != listed.contains(each))
                .min(Comparator.comparingLong(each -> each.get(0).rank()))
                .map(odd -> SystemCheck.failed(
                        period.times(odd.get(0).rank()),
                        "At " + Numbers.seconds(period.times(odd.get(0).rank()))
                                + (found.contains(odd) ? " the table lacks " : " the sampled system lacks ")
                                + odd.stream()
                                        .map(state -> state.value().toString())
                                        .collect(Collectors.joining(" -> "))
                                + "."))
                .orElseGet(() -> SystemCheck.plain(Verdict.PASS));
    }

    private static Set<List<State>> read(Step step, Scope scope, Span period, boolean edges) {
        List<String> wanted = new ArrayList<>(List.of("t"));
        List<String> prefixes = edges ? List.of("", "next ") : List.of("");
        prefixes.forEach(prefix -> scope.signals().forEach(signal -> wanted.add(prefix + signal.name())));
        List<String> header = step.table().stream()
                .limit(1)
                .flatMap(List::stream)
                .map(Step.Text::value)
                .toList();
        if (header.size() != wanted.size() || !header.containsAll(wanted)) {
            throw new InputException(
                    step.place(), "This step needs a table with the columns | " + String.join(" | ", wanted) + " |.");
        }
        Set<List<State>> listed = new LinkedHashSet<>();
        for (List<Step.Text> row : step.table().subList(1, step.table().size())) {
            Step.Text time = row.get(header.indexOf("t"));
            long rank = Math.round(SystemTable.seconds(time) / period.seconds());
            if (!Tolerance.DEFAULT.equal(period.times(rank), SystemTable.seconds(time))) {
                throw new InputException(time.place(), "This time is not a multiple of the period, " + period + ".");
            }
            List<State> states = new ArrayList<>();
            for (String prefix : prefixes) {
                long at = rank + states.size();
                double[] values = scope.signals().stream()
                        .map(signal -> SystemTable.value(row.get(header.indexOf(prefix + signal.name()))))
                        .mapToDouble(
                                term -> Evaluator.of(term, Tolerance.DEFAULT).at(period.times(at), new double[0]))
                        .toArray();
                states.add(new State(Course.state(scope, values), at));
            }
            listed.add(states);
        }
        return listed;
    }
}
