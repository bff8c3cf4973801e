package dev.sluice.monitor.patterns;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.text.InputException;
import org.apiguardian.api.API;

/** A limit that is absolute, or a percentage of some size. */
@API(status = API.Status.INTERNAL)
public record Amount(Syntax size, boolean percent) {

    /** The number as typed, which must be fixed and not negative. */
    double number(Scope scope) {
        if (scope.number(size).bare() instanceof Term.Constant fixed
                && fixed.value() >= 0
                && Double.isFinite(fixed.value())) {
            return fixed.value();
        }
        throw new InputException(
                size.place(), "This limit must be a fixed number of zero or more, such as 0.5 or a parameter.");
    }
}
