package dev.sluice.correspondence.unfolding;

import dev.sluice.correspondence.systems.HybridSystem;
import dev.sluice.correspondence.systems.Phase;
import dev.sluice.expression.Scope;
import dev.sluice.model.Automaton;
import dev.sluice.model.Branching;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * A finite system over named signals, and how much of its source it stands for.
 *
 * @param sampled the continuous choices of which only some values were tried; with none, the system is exact
 */
@API(status = API.Status.INTERNAL)
public record Unfolding(Scope scope, HybridSystem<Course> system, List<String> sampled) {
    /**
     * Unfolds an automaton, with each input at its default. A run that is blocked ends there, and any other at the
     * horizon, without the switches of that instant.
     *
     * @param step the seconds between the instants at which a {@code may} that stays open is tried
     */
    public static Unfolding of(Automaton automaton, double horizon, double step) {
        if (!(horizon > 0 && step > 0 && Double.isFinite(horizon))) {
            throw new InputException(Place.of(automaton.name()), "An unfolding needs a horizon and a step above zero.");
        }
        Branching branching = new Branching(automaton, Tolerance.DEFAULT, horizon, step);
        Graph graph = new Graph(automaton, branching);
        List<Phase<Course>> phases =
                graph.nodes.stream().map(node -> phase(automaton, node)).toList();
        HybridSystem.Builder<Course> builder = HybridSystem.builder();
        for (int i = 0; i < phases.size(); i++) {
            builder.phase(phases.get(i));
            for (int next : graph.nodes.get(i).next()) {
                builder.transition(phases.get(i), phases.get(next));
            }
        }
        graph.initial.forEach(start -> builder.initial(phases.get(start)));
        return new Unfolding(automaton.scope(), builder.build(), branching.sampled());
    }

    public boolean isExact() {
        return sampled.isEmpty();
    }

    private static Phase<Course> phase(Automaton automaton, Graph.Node node) {
        String modes = IntStream.range(0, node.modes().size())
                .mapToObj(i -> automaton
                        .components()
                        .get(i)
                        .modes()
                        .get(node.modes().get(i))
                        .name())
                .filter(mode -> !mode.isEmpty())
                .collect(Collectors.joining("/"));
        List<Piece> pieces = node.pieces();
        double begin = pieces.get(0).begin();
        double end = pieces.get(pieces.size() - 1).end();
        if (Tolerance.DEFAULT.equal(begin, end)) {
            throw new InputException(
                    Place.of(automaton.name()),
                    "At " + Numbers.seconds(begin)
                            + " this model switches twice in next to no time, as a Zeno run does."
                            + " Add a mode of rest, or end the unfolding earlier.");
        }
        return new Phase<>(
                begin,
                end,
                node.next().isEmpty(),
                Course.ofPieces(modes.isEmpty() ? "the flow" : modes, automaton.scope(), pieces));
    }
}
