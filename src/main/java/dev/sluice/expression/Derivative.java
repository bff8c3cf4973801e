package dev.sluice.expression;

import static dev.sluice.expression.Operator.ADD;
import static dev.sluice.expression.Operator.AT_LEAST;
import static dev.sluice.expression.Operator.AT_MOST;
import static dev.sluice.expression.Operator.COS;
import static dev.sluice.expression.Operator.DIVIDE;
import static dev.sluice.expression.Operator.IF;
import static dev.sluice.expression.Operator.LOG;
import static dev.sluice.expression.Operator.MULTIPLY;
import static dev.sluice.expression.Operator.NEGATE;
import static dev.sluice.expression.Operator.POWER;
import static dev.sluice.expression.Operator.SIGN;
import static dev.sluice.expression.Operator.SIN;
import static dev.sluice.expression.Operator.SUBTRACT;
import static dev.sluice.expression.Term.number;

import dev.sluice.trajectory.Type;
import org.apiguardian.api.API;

/** The rate of change of a term in time, wherever it has one. A jump of {@code if} or {@code floor} is not seen. */
@API(status = API.Status.INTERNAL)
public final class Derivative {
    private static final Term ZERO = number(0);
    private static final Term ONE = number(1);

    private Derivative() {}

    /** Gives a term over twice the slots, the second half being their rates, as {@link Piece#withRatesOf} has them. */
    public static Term inTime(Term term, int width) {
        Term bare = term.bare();
        if (!bare.type().equals(Type.NUMBER) || bare instanceof Term.Constant) {
            return ZERO;
        }
        if (bare instanceof Term.Slot slot) {
            return new Term.Slot(width + slot.index(), Type.NUMBER);
        }
        if (!(bare instanceof Term.Apply f)) {
            return ONE;
        }
        Term a = f.operands().get(f.operator() == IF ? 1 : 0);
        Term b = f.operands().get(f.operands().size() - 1);
        Term da = inTime(a, width);
        Term db = f.operator().arity() > 1 ? inTime(b, width) : ZERO;
        return switch (f.operator()) {
            case ADD, SUBTRACT -> Term.of(f.operator(), da, db);
            case NEGATE -> Term.of(NEGATE, da);
            case MULTIPLY -> Term.of(ADD, chain(b, da), chain(a, db));
            case DIVIDE -> Term.of(DIVIDE, Term.of(SUBTRACT, da, chain(f, db)), b);
            case POWER ->
                Term.of(
                        ADD,
                        chain(Term.of(MULTIPLY, b, Term.of(POWER, a, Term.of(SUBTRACT, b, ONE))), da),
                        chain(Term.of(MULTIPLY, f, Term.of(LOG, a)), db));
            case ABS -> chain(Term.of(SIGN, a), da);
            case MIN -> Term.of(IF, Term.of(AT_MOST, a, b), da, db);
            case MAX -> Term.of(IF, Term.of(AT_LEAST, a, b), da, db);
            case SQRT -> chain(Term.of(DIVIDE, number(0.5), f), da);
            case EXP -> chain(f, da);
            case LOG -> Term.of(DIVIDE, da, a);
            case SIN -> chain(Term.of(COS, a), da);
            case COS -> chain(Term.of(NEGATE, Term.of(SIN, a)), da);
            case TANH -> chain(Term.of(SUBTRACT, ONE, Term.of(MULTIPLY, f, f)), da);
            case ATAN -> Term.of(DIVIDE, da, Term.of(ADD, ONE, Term.of(MULTIPLY, a, a)));
            case IF -> Term.of(IF, f.operands().get(0), da, db);
            default -> ZERO;
        };
    }

    private static Term chain(Term outer, Term inner) {
        return inner instanceof Term.Constant constant && constant.value() == 0
                ? ZERO
                : Term.of(MULTIPLY, outer, inner);
    }
}
