package dev.sluice.model;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Margin;
import dev.sluice.model.syntax.Declarations.Part;
import dev.sluice.trajectory.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The modes that one {@link Execution} entered and the transitions that it took, those that last no time included. */
@API(status = API.Status.INTERNAL)
public final class Usage {
    private static final double FAR = Double.POSITIVE_INFINITY;

    /** A transition out of one mode, with the goals that taking it reaches. */
    private static final class Way {
        final Automaton.Transition transition;
        final int[] goals;
        boolean taken;

        @Nullable
        Evaluator margin;

        Way(Automaton.Transition transition, int[] goals) {
            this.transition = transition;
            this.goals = goals;
        }
    }

    private final List<Goal> goals;
    private final Tolerance tolerance;
    private final boolean measures;
    private final int[][] initial;
    private final Way[][][] ways;
    private final double[] distances;

    Usage(Automaton automaton, Tolerance tolerance, boolean measures) {
        this.goals = Goal.of(automaton);
        this.tolerance = tolerance;
        this.measures = measures;
        Map<Part, Integer> indices = new HashMap<>();
        goals.forEach(goal -> indices.put(goal.part(), indices.size()));
        distances = new double[goals.size()];
        Arrays.fill(distances, FAR);
        initial = new int[automaton.components().size()][];
        ways = new Way[initial.length][][];
        for (int component = 0; component < ways.length; component++) {
            List<Automaton.Mode> modes = automaton.components().get(component).modes();
            initial[component] = numbered(modes.get(0).parts(), indices);
            ways[component] = modes.stream()
                    .map(mode -> mode.transitions().stream()
                            .map(way -> new Way(way, numbered(reached(way, modes), indices)))
                            .toArray(Way[]::new))
                    .toArray(Way[][]::new);
        }
    }

    private static List<Part> reached(Automaton.Transition way, List<Automaton.Mode> modes) {
        List<Part> parts = new ArrayList<>(way.parts());
        if (way.target() != Automaton.Transition.STOP) {
            parts.addAll(modes.get(way.target()).parts());
        }
        return parts;
    }

    private static int[] numbered(List<Part> parts, Map<Part, Integer> indices) {
        return parts.stream().mapToInt(indices::get).toArray();
    }

    public List<Goal> goals() {
        return goals;
    }

    /** Zero if the run reached a goal. Otherwise by how much a guard that leads to it failed at best, or infinity. */
    public double distance(int goal) {
        return distances[goal];
    }

    void start() {
        for (int[] modes : initial) {
            approach(modes, 0);
        }
    }

    @SuppressWarnings("ReferenceEquality") // It is one of these very objects, and comparing their guards is slow.
    void took(int component, int mode, Automaton.Transition transition) {
        for (Way way : ways[component][mode]) {
            if (way.transition == transition) {
                way.taken = true;
                approach(way.goals, 0);
            }
        }
    }

    /** Notes how near the guards of the current modes are to holding. */
    void look(int[] modes, double time, double[] values) {
        for (int component = 0; measures && component < modes.length; component++) {
            for (Way way : ways[component][modes[component]]) {
                if (!way.taken) {
                    Evaluator margin = way.margin;
                    if (margin == null) {
                        margin = Evaluator.of(Margin.of(way.transition.guard()), tolerance);
                        way.margin = margin;
                    }
                    approach(way.goals, Math.max(-margin.at(time, values), Double.MIN_NORMAL));
                }
            }
        }
    }

    private void approach(int[] some, double distance) {
        for (int goal : some) {
            if (distance < distances[goal]) {
                distances[goal] = distance;
            }
        }
    }
}
