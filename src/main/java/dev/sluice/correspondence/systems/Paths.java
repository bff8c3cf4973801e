package dev.sluice.correspondence.systems;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Searches of graphs without cycles. None recurses, as a run may be long. */
final class Paths {
    private Paths() {}

    /** What can be reached, nearest first, each with its predecessor on a shortest path. A start is its own. */
    static <T> Map<T, T> search(Collection<T> starts, Function<T, ? extends Collection<T>> next) {
        Map<T, T> before = new LinkedHashMap<>();
        starts.forEach(start -> before.put(start, start));
        Deque<T> waiting = new ArrayDeque<>(before.keySet());
        while (!waiting.isEmpty()) {
            T from = waiting.remove();
            for (T to : next.apply(from)) {
                if (before.putIfAbsent(to, from) == null) {
                    waiting.add(to);
                }
            }
        }
        return before;
    }

    /** The path that a search found, or the end alone if it found none. */
    static <T> List<T> to(T end, Map<T, T> before) {
        Deque<T> path = new ArrayDeque<>(List.of(end));
        for (T at = before.get(end); at != null && !at.equals(path.getFirst()); at = before.get(at)) {
            path.addFirst(at);
        }
        return List.copyOf(path);
    }

    static <T> Set<List<T>> maximal(Collection<T> starts, Function<T, ? extends Collection<T>> next) {
        Budget budget = new Budget(1_000_000, "steps to list the runs");
        Set<List<T>> paths = new LinkedHashSet<>();
        List<T> path = new ArrayList<>();
        Deque<Iterator<T>> choices = new ArrayDeque<>();
        choices.push(starts.iterator());
        while (!choices.isEmpty()) {
            if (!choices.element().hasNext()) {
                choices.pop();
                continue;
            }
            T chosen = choices.element().next();
            path.subList(choices.size() - 1, path.size()).clear();
            path.add(chosen);
            Collection<T> onward = next.apply(chosen);
            if (onward.isEmpty()) {
                budget.spend(path.size());
                paths.add(List.copyOf(path));
            } else {
                choices.push(onward.iterator());
            }
        }
        return Collections.unmodifiableSet(paths);
    }
}
