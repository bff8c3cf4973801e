package dev.sluice.model;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Margin;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Tolerance;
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

    /** A transition out of one mode. */
    private static final class Way {
        final Automaton.Transition transition;
        final int goal;
        final int target;

        @Nullable
        Evaluator margin;

        Way(Automaton.Transition transition, int goal, int target) {
            this.transition = transition;
            this.goal = goal;
            this.target = target;
        }
    }

    private final List<Goal> goals;
    private final Tolerance tolerance;
    private final boolean measures;
    private final int[][] modeGoals;
    private final Way[][][] ways;
    private final double[] distances;

    Usage(Automaton automaton, Tolerance tolerance, boolean measures) {
        this.goals = Goal.of(automaton);
        this.tolerance = tolerance;
        this.measures = measures;
        Map<Place, Integer> indices = new HashMap<>();
        goals.forEach(goal -> indices.put(goal.place(), indices.size()));
        distances = new double[goals.size()];
        Arrays.fill(distances, FAR);
        modeGoals = new int[automaton.components().size()][];
        ways = new Way[modeGoals.length][][];
        for (int component = 0; component < ways.length; component++) {
            List<Automaton.Mode> modes = automaton.components().get(component).modes();
            int[] own = modes.stream()
                    .mapToInt(mode -> indices.getOrDefault(mode.place(), -1))
                    .toArray();
            modeGoals[component] = own;
            ways[component] = modes.stream()
                    .map(mode -> mode.transitions().stream()
                            .map(way -> new Way(
                                    way,
                                    indices.getOrDefault(way.place(), -1),
                                    way.target() == Automaton.Transition.STOP ? -1 : own[way.target()]))
                            .toArray(Way[]::new))
                    .toArray(Way[][]::new);
        }
    }

    public List<Goal> goals() {
        return goals;
    }

    /** Zero if the run reached a goal. Otherwise by how much a guard that leads to it failed at best, or infinity. */
    public double distance(int goal) {
        return distances[goal];
    }

    void start() {
        for (int[] modes : modeGoals) {
            approach(modes[0], 0);
        }
    }

    void took(int component, int mode, Automaton.Transition transition) {
        for (Way way : ways[component][mode]) {
            if (way.transition.place().line() == transition.place().line()
                    && way.transition.place().column() == transition.place().column()) {
                approach(way.goal, 0);
                approach(way.target, 0);
            }
        }
    }

    /** Notes how near the guards of the current modes are to holding. */
    void look(int[] modes, double time, double[] values) {
        for (int component = 0; measures && component < modes.length; component++) {
            for (Way way : ways[component][modes[component]]) {
                if (distances[way.goal] > 0) {
                    Evaluator margin = way.margin;
                    if (margin == null) {
                        margin = Evaluator.of(Margin.of(way.transition.guard()), tolerance);
                        way.margin = margin;
                    }
                    double distance = Math.max(-margin.at(time, values), Double.MIN_NORMAL);
                    approach(way.goal, distance);
                    approach(way.target, distance);
                }
            }
        }
    }

    private void approach(int goal, double distance) {
        if (goal >= 0 && distance < distances[goal]) {
            distances[goal] = distance;
        }
    }
}
