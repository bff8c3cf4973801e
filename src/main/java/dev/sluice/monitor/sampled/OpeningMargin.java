package dev.sluice.monitor.sampled;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The margin at the first sample alone, in constant memory although future operators without bounds are nested.
 *
 * <p>After any sample, that margin is made of minima and maxima of numbers and of a few unknowns: the margins of those
 * operators at the next sample. Such a function is fixed by its values where each unknown is infinite (Goodstein, "The
 * solution of equations in a lattice"), so those corners are all that is kept.
 */
final class OpeningMargin extends Node {
    private static final int MOST_UNKNOWNS = 4;
    private static final int MOST_PARTS = 64;
    private static final double TOP = Double.POSITIVE_INFINITY;

    private enum Kind {
        INPUT,
        MIN,
        MAX,
        UNTIL,
        RELEASE
    }

    /** An operator with negations pushed down to the inputs. An input's {@code left} is its sign; -1 is no operand. */
    private record Part(Kind kind, int left, int right, int index) {}

    private final List<Node> inputs = new ArrayList<>();
    private final List<Part> parts = new ArrayList<>();
    private final Backlog backlog;
    private final double[] values;
    private final double[] unknowns;
    private final double[] folded;
    private double[] corners;
    private double[] nextCorners;

    /** A bit for each unknown, set if it is {@code +inf} past the end of the run. */
    private int atEnd;

    private int operators;
    private boolean begun;

    OpeningMargin(Gate root, Function<Gate, Node> margins) {
        add(root, 1, margins);
        backlog = new Backlog(inputs.size());
        values = new double[parts.size()];
        unknowns = new double[operators];
        corners = new double[1 << operators];
        nextCorners = new double[corners.length];
        folded = new double[corners.length];
    }

    private int add(Gate gate, int sign, Function<Gate, Node> margins) {
        boolean open = gate.looksAhead && inputs.size() < MOST_PARTS;
        if (gate.kind == Gate.Kind.NOT) {
            return add(gate.first(), -sign, margins);
        } else if (open
                && gate.kind == Gate.Kind.UNTIL
                && gate.span.from() == 0
                && gate.span.endless()
                && operators < MOST_UNKNOWNS) {
            int index = operators++;
            atEnd |= sign < 0 ? 1 << index : 0;
            int left = gate.isBinary() ? add(gate.first(), sign, margins) : -1;
            int right = add(gate.last(), sign, margins);
            parts.add(new Part(sign > 0 ? Kind.UNTIL : Kind.RELEASE, left, right, index));
        } else if (open
                && (gate.kind == Gate.Kind.AND || gate.kind == Gate.Kind.OR || gate.kind == Gate.Kind.IMPLIES)) {
            int left = add(gate.first(), gate.kind == Gate.Kind.IMPLIES ? -sign : sign, margins);
            int right = add(gate.last(), sign, margins);
            parts.add(new Part((gate.kind == Gate.Kind.AND) == (sign > 0) ? Kind.MIN : Kind.MAX, left, right, 0));
        } else {
            parts.add(new Part(Kind.INPUT, sign, 0, inputs.size()));
            inputs.add(margins.apply(gate));
        }
        return parts.size() - 1;
    }

    @Override
    void step(Rows rows) {
        int ready = Integer.MAX_VALUE;
        for (int i = 0; i < inputs.size(); i++) {
            backlog.append(i, inputs.get(i).margins, inputs.get(i).count);
            ready = Math.min(ready, backlog.size(i));
        }
        for (; ready > 0; ready--) {
            for (int corner = 0; corner < corners.length; corner++) {
                double whole = evaluate(corner);
                nextCorners[corner] = begun ? interpolate() : whole;
            }
            double[] old = corners;
            corners = nextCorners;
            nextCorners = old;
            begun = true;
            backlog.head++;
        }
        count = rows.ended && begun ? 1 : 0;
        marginsFor(1)[0] = corners[atEnd];
    }

    /** The formula at the present sample, and the unknowns there, if those at the next sample are at a corner. */
    private double evaluate(int corner) {
        for (int i = 0; i < values.length; i++) {
            Part part = parts.get(i);
            if (part.kind == Kind.INPUT) {
                values[i] = part.left * backlog.columns[part.index][backlog.head];
                continue;
            }
            double right = values[part.right];
            double later = ((corner >> part.index) & 1) == 1 ? TOP : -TOP;
            double left = part.left < 0 ? later : values[part.left];
            values[i] = switch (part.kind) {
                case MIN -> Math.min(left, right);
                case UNTIL -> Math.max(right, Math.min(left, later));
                case RELEASE -> Math.min(right, Math.max(left, later));
                default -> Math.max(left, right);
            };
            if (part.kind == Kind.UNTIL || part.kind == Kind.RELEASE) {
                unknowns[part.index] = values[i];
            }
        }
        return values[values.length - 1];
    }

    /** The kept function at the unknowns: each is clamped between the values at its two extremes. */
    private double interpolate() {
        double[] from = corners;
        for (int unknown = operators - 1; unknown >= 0; unknown--) {
            int half = 1 << unknown;
            for (int i = 0; i < half; i++) {
                folded[i] = Math.max(from[i], Math.min(from[i + half], unknowns[unknown]));
            }
            from = folded;
        }
        return from[0];
    }

    @Override
    void transfer(State state) {
        backlog.transfer(state);
        begun = state.of(begun);
        for (int i = 0; i < corners.length; i++) {
            corners[i] = state.of(corners[i]);
        }
    }
}
