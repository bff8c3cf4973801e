package dev.sluice.simulation;

import dev.sluice.expression.Syntax;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import java.util.List;
import org.apiguardian.api.API;

/**
 * An input that the scenario sets: a value from each of some times on. Before the first it has its model's default.
 *
 * @param place where it was set
 * @param changes in strictly rising order of time
 */
@API(status = API.Status.INTERNAL)
public record Input(String name, Place place, List<Change> changes) {
    /** From this many seconds on, the input has the value of this constant expression. */
    public record Change(double time, Syntax value) {}

    public Input {
        changes = List.copyOf(changes);
        if (changes.isEmpty()) {
            throw new InputException(place, "The input " + name + " has no values. Add a row with a time and a value.");
        }
        double before = Double.NEGATIVE_INFINITY;
        for (Change change : changes) {
            if (!(change.time() >= 0 && change.time() > before)) {
                throw new InputException(
                        change.value().place(),
                        "The times of an input start at 0 or later and rise from row to row, but this one is "
                                + Numbers.seconds(change.time()) + ".");
            }
            before = change.time();
        }
    }

    public static Input constant(String name, Syntax value, Place place) {
        return new Input(name, place, List.of(new Change(0, value)));
    }
}
