package dev.sluice.scenario;

import java.util.List;
import org.apiguardian.api.API;

/** Something that trying a scenario showed besides its verdicts, such as a counterexample or the points of a sweep. */
@API(status = API.Status.INTERNAL)
public interface Finding {
    /** The name of its field in the scenario's entry of {@code results.json}. A scenario has one of each kind. */
    String kind();

    /** What the console shows under the requirements, not indented. */
    List<String> lines();

    /** The value of its field: maps with text keys, lists, text, numbers and truth values, nested at will. */
    Object json();
}
