package dev.sluice.controller.adapter;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.text.InputException;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import org.apiguardian.api.API;

/** Works out the values that a scenario gives to parameters and inputs. */
@API(status = API.Status.INTERNAL)
public final class Constants {
    private Constants() {}

    /** The stored value of an expression that reads no signal, or an {@link InputException}. */
    public static double value(Syntax syntax, Type type) {
        if (type.isName() && !type.closed() && syntax instanceof Syntax.Name word) {
            return NamedValue.code(word.name());
        }
        Term term = Scope.EMPTY.bind(syntax, type);
        double value = Evaluator.of(term, Tolerance.EXACT).at(0, new double[0]);
        if (term.readsTime() || !Double.isFinite(value)) {
            throw new InputException(
                    syntax.place(), "This must be a fixed, finite value, but it is " + syntax.text() + ".");
        }
        return value;
    }
}
