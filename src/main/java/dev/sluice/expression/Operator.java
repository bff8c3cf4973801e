package dev.sluice.expression;

import org.apiguardian.api.API;

/** Everything that can be applied to operands, with the word or sign that it is typed as. */
@API(status = API.Status.INTERNAL)
public enum Operator {
    ADD("+", Shape.ARITHMETIC, 2),
    SUBTRACT("-", Shape.ARITHMETIC, 2),
    MULTIPLY("*", Shape.ARITHMETIC, 2),
    DIVIDE("/", Shape.ARITHMETIC, 2),
    POWER("^", Shape.ARITHMETIC, 2),
    NEGATE("-", Shape.ARITHMETIC, 1),
    ABS("abs", Shape.FUNCTION, 1),
    MIN("min", Shape.FUNCTION, 2),
    MAX("max", Shape.FUNCTION, 2),
    SIGN("sign", Shape.FUNCTION, 1),
    FLOOR("floor", Shape.FUNCTION, 1),
    SQRT("sqrt", Shape.FUNCTION, 1),
    EXP("exp", Shape.FUNCTION, 1),
    LOG("log", Shape.FUNCTION, 1),
    SIN("sin", Shape.FUNCTION, 1),
    COS("cos", Shape.FUNCTION, 1),
    TANH("tanh", Shape.FUNCTION, 1),
    ATAN("atan", Shape.FUNCTION, 1),
    LESS("<", Shape.COMPARISON, 2),
    AT_MOST("<=", Shape.COMPARISON, 2),
    GREATER(">", Shape.COMPARISON, 2),
    AT_LEAST(">=", Shape.COMPARISON, 2),
    EQUAL("==", Shape.COMPARISON, 2),
    UNEQUAL("!=", Shape.COMPARISON, 2),
    /** Equality of two truths or of two names, to which no tolerance applies. */
    SAME("==", Shape.LOGIC, 2),
    NOT("not", Shape.LOGIC, 1),
    AND("and", Shape.LOGIC, 2),
    OR("or", Shape.LOGIC, 2),
    IF("if", Shape.CHOICE, 3);

    /** The families of operators, by what they take and give. */
    public enum Shape {
        ARITHMETIC,
        FUNCTION,
        COMPARISON,
        LOGIC,
        CHOICE
    }

    private final String symbol;
    private final Shape shape;
    private final int arity;

    Operator(String symbol, Shape shape, int arity) {
        this.symbol = symbol;
        this.shape = shape;
        this.arity = arity;
    }

    public String symbol() {
        return symbol;
    }

    public Shape shape() {
        return shape;
    }

    public int arity() {
        return arity;
    }

    /** Applies an arithmetic operator or a function. One of one operand ignores {@code b}. */
    public double compute(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Double.isNaN(a) ? a : Math.pow(a, b);
            case NEGATE -> -a;
            case ABS -> Math.abs(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case SIGN -> Math.signum(a);
            case FLOOR -> Math.floor(a);
            case SQRT -> Math.sqrt(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TANH -> Math.tanh(a);
            case ATAN -> Math.atan(a);
            default -> throw new IllegalStateException(this + " is not arithmetic");
        };
    }

    /** Whether a comparison holds when its left side is below (-1), equal to (0) or above (1) its right side. */
    public boolean admits(int order) {
        return switch (this) {
            case LESS -> order < 0;
            case AT_MOST -> order <= 0;
            case GREATER -> order > 0;
            case AT_LEAST -> order >= 0;
            case EQUAL -> order == 0;
            case UNEQUAL -> order != 0;
            default -> throw new IllegalStateException(this + " is not a comparison");
        };
    }
}
