package dev.sluice.correspondence.systems;

import dev.sluice.text.Numbers;
import java.util.List;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/**
 * Why a property fails, and a shortest way there. {@code toString} tells all of it.
 *
 * @param concrete the concrete phases that lead to the failure, the one at fault last
 * @param abstraction the same for the abstract side; empty if it plays no part
 * @param reachable whether the paths start at initial phases; if not, they hold only the phases at fault
 * @param time the instant at or just after which it fails
 */
@API(status = API.Status.STABLE)
public record Witness<F extends Flow>(
        List<Phase<F>> concrete, List<Phase<F>> abstraction, boolean reachable, double time, String reason) {
    private static final int SHOWN = 8;

    public Witness {
        concrete = List.copyOf(concrete);
        abstraction = List.copyOf(abstraction);
    }

    @Override
    public String toString() {
        return "At " + Numbers.seconds(time) + ": " + reason + line("concrete", concrete)
                + line("abstract", abstraction)
                + (reachable
                        ? ""
                        : "\n  No related runs lead here from the start, but the definition covers this case too.");
    }

    private String line(String side, List<Phase<F>> path) {
        int hidden = Math.max(path.size() - SHOWN, 0);
        String start = "\n  " + side + ": " + (hidden == 0 ? "" : "(" + hidden + " earlier) -> ");
        return path.isEmpty()
                ? ""
                : path.stream().skip(hidden).map(Phase::toString).collect(Collectors.joining(" -> ", start, ""));
    }
}
