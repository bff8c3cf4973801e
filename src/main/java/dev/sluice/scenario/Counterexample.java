package dev.sluice.scenario;

import dev.sluice.text.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * The simplest failing run that a search could find.
 *
 * @param seconds how long it lasts
 * @param leftOut the steps that the failure does not need
 * @param changes how often the searched inputs change, in all
 * @param shrinkRuns how many runs it took to shrink, which the scenario's own count leaves out
 */
@API(status = API.Status.INTERNAL)
public record Counterexample(
        Replay replay, double seconds, List<String> leftOut, int changes, int shrinkRuns, Optional<Saved> saved)
        implements Finding {
    /**
     * Where it was saved.
     *
     * @param command what checks the file
     * @param discrepancy why checking it did not give the same violation, unless it did
     */
    public record Saved(String file, String command, Optional<String> discrepancy) {}

    public Counterexample savedAs(Saved where) {
        return new Counterexample(replay, seconds, leftOut, changes, shrinkRuns, Optional.of(where));
    }

    @Override
    public String kind() {
        return "counterexample";
    }

    @Override
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        if (shrinkRuns > 0) {
            lines.add("Shrunk in " + shrinkRuns + (shrinkRuns == 1 ? " more run" : " more runs")
                    + " to this counterexample, which lasts " + Numbers.seconds(seconds) + ".");
        }
        leftOut.forEach(step -> lines.add("It fails even without: " + step));
        saved.ifPresent(where -> lines.add(where.discrepancy()
                .map(why -> "Saved " + where.file() + ", but checking it did not give the same violation. " + why)
                .orElse("Saved and replayed. To see it again: " + where.command())));
        return lines;
    }

    @Override
    public Object json() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("duration", seconds);
        fields.put("leftOut", leftOut);
        fields.put("changes", changes);
        fields.put("shrinkRuns", shrinkRuns);
        saved.ifPresent(where -> {
            fields.put("file", where.file());
            fields.put("replays", where.discrepancy().isEmpty());
        });
        return fields;
    }
}
