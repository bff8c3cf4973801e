package dev.sluice.fmi;

import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Type;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * A scalar of an FMU.
 *
 * @param index its place in {@link Description#variables}
 * @param start as the FMU stores it, or NaN if it has none
 * @param startable whether it may be set before initialisation
 * @param items an enumeration's names, by number
 */
@API(status = API.Status.INTERNAL)
public record Variable(
        int index,
        String name,
        List<String> aliases,
        int reference,
        Storage storage,
        Role role,
        double start,
        boolean startable,
        Map<Long, String> items,
        Place place) {

    public enum Role {
        PARAMETER,
        INPUT,
        OUTPUT,
        LOCAL
    }

    public Type type() {
        if (!items.isEmpty()) {
            return Type.oneOf(List.copyOf(items.values()));
        }
        return storage == Storage.BOOLEAN ? Type.TRUTH : Type.NUMBER;
    }

    /** The FMU's value as a run stores it. */
    public double toRun(double value) {
        if (items.isEmpty() || Double.isNaN(value)) {
            return value;
        }
        String item = items.get((long) value);
        if (item == null) {
            throw new FmuInstance.Failure(
                    "gave " + name + " the value " + Numbers.show(value) + ", which is not in its enumeration.");
        }
        return NamedValue.code(item);
    }

    /** A run's value as the FMU stores it. One that does not fit throws {@link FmuInstance.Failure}. */
    public double toFmu(double value) {
        for (Map.Entry<Long, String> item : items.entrySet()) {
            if (NamedValue.code(item.getValue()) == value) {
                return item.getKey().doubleValue();
            }
        }
        if (!items.isEmpty() || !storage.holds(value)) {
            throw new FmuInstance.Failure("cannot take " + type().show(value) + " for " + name + ", which is "
                    + (items.isEmpty() ? "of type " + storage.label() : type()) + ".");
        }
        return value;
    }
}
