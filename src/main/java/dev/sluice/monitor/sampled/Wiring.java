package dev.sluice.monitor.sampled;

import dev.sluice.expression.Kernel;
import dev.sluice.expression.Term;
import dev.sluice.monitor.sampled.Window.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes the nodes of one evaluation from a program's gates, operands first. */
final class Wiring {
    private static final Gate ALWAYS_TRUE = Gate.atom(Term.truth(true));

    final List<Node> nodes = new ArrayList<>();

    private final List<Deferred> deferred = new ArrayList<>();
    private final Timeline line = new Timeline();
    private final Program program;
    private final Settings settings;
    private final Map<Gate, Node> margins = new HashMap<>();
    private final Map<Gate, Node> truths = new HashMap<>();
    private final Map<Gate, Deferred> verdicts = new HashMap<>();

    Wiring(Program program, Settings settings) {
        this.program = program;
        this.settings = settings;
    }

    Node openingMargin(Gate root) {
        return add(new OpeningMargin(root, this::margin));
    }

    Node margin(Gate gate) {
        return once(margins, gate, key -> add(newMargin(key)));
    }

    /** The verdicts of a gate that does not look ahead. */
    Node truth(Gate gate) {
        return once(truths, gate, key -> add(newTruth(key)));
    }

    /** The verdicts of a whole formula that looks ahead. */
    Timeline timeline(Gate root) {
        verdict(root);
        line.adopt(deferred.toArray(Deferred[]::new));
        return line;
    }

    private Deferred verdict(Gate gate) {
        return once(verdicts, gate, key -> key.looksAhead ? newVerdict(key) : add(Deferred.of(line, truth(key))));
    }

    private Node newMargin(Gate gate) {
        return switch (gate.kind) {
            case ATOM -> Margins.atom(program.margin(gate));
            case TREND -> trend(gate);
            case NOT -> Margins.negation(margin(gate.first()));
            case AND, OR -> Margins.extreme(gate.kind == Gate.Kind.OR, margin(gate.first()), margin(gate.last()));
            case IMPLIES -> Margins.extreme(true, negation(margin(gate.first())), margin(gate.last()));
            case PREV -> Margins.previous(margin(gate.first()));
            case NEXT -> Margins.next(margin(gate.first()));
            case SINCE, UNTIL -> windowedMargin(gate);
        };
    }

    private Node windowedMargin(Gate gate) {
        Node left = gate.isBinary() ? margin(gate.first()) : null;
        Node right = margin(gate.last());
        if (left == null && gate.kind == Gate.Kind.SINCE && gate.span.from() == 0 && gate.span.endless()) {
            return Margins.greatestSoFar(right);
        }
        Node within = sweep(gate, false, left, right);
        if (left == null || gate.span.from() == 0) {
            return within;
        }
        return Margins.extreme(false, add(within), negation(add(sweep(gate, true, null, negation(left)))));
    }

    private Node sweep(Gate gate, boolean gap, @Nullable Node left, Node right) {
        return gate.kind == Gate.Kind.SINCE
                ? new PastSweep(gate.span, gap, left, right)
                : new FutureSweep(gate.span, gap, left, right, settings);
    }

    private Node negation(Node body) {
        return add(Margins.negation(body));
    }

    private Node newTruth(Gate gate) {
        if (gate == ALWAYS_TRUE) {
            return Truths.constant(Logic.TRUE);
        }
        return switch (gate.kind) {
            case ATOM -> Truths.atom(program.values(gate).get(0));
            case TREND -> trend(gate);
            case PREV -> Truths.previous(truth(gate.first()));
            case SINCE -> new LastWitness(gate.span, gate.isBinary() ? truth(gate.first()) : null, truth(gate.last()));
            default -> Truths.connective(logic(gate), truth(gate.first()), truth(gate.last()));
        };
    }

    private Node trend(Gate gate) {
        List<Kernel> kernels = program.values(gate);
        return new TrendSteps(kernels.get(0), kernels.get(1), settings.tolerance());
    }

    private Deferred newVerdict(Gate gate) {
        return switch (gate.kind) {
            case PREV -> not(window(false, Shape.STEP, Gate.NO_SPAN, not(verdict(gate.first()))));
            case NEXT -> window(true, Shape.STEP, Gate.NO_SPAN, verdict(gate.first()));
            case SINCE, UNTIL -> windowedVerdict(gate, gate.kind == Gate.Kind.UNTIL, gate.span);
            default -> join(logic(gate), verdict(gate.first()), verdict(gate.last()));
        };
    }

    /**
     * {@code f until[a:b] g} holds if g does somewhere in the window, f does in the gap before the window, and {@code f
     * until g} does at the window's first sample. {@code since} is its mirror image.
     */
    private Deferred windowedVerdict(Gate gate, boolean future, Span span) {
        Deferred right = verdict(gate.last());
        if (!gate.isBinary() && !span.endless()) {
            Deferred within = window(future, Shape.WITHIN, span, right);
            boolean instant = future && settings.betweenRows() && span.from() == span.to() && span.from() > 0;
            return instant ? join(Logic.OR, within, betweenRows(span, gate.last())) : within;
        }
        boolean auxiliary = future && !span.endless();
        Deferred left = verdict(gate.isBinary() ? gate.first() : ALWAYS_TRUE);
        Deferred whole = add(new Recurrence(future, auxiliary, left, right));
        if (span.from() > 0) {
            whole = future
                    ? add(new FutureWindow(Shape.EDGE, span, whole, false, auxiliary))
                    : window(false, Shape.EDGE, span, whole);
        }
        if (!span.endless()) {
            whole = join(Logic.AND, whole, window(future, Shape.WITHIN, span, right));
        }
        return gate.isBinary() && span.from() > 0
                ? join(Logic.AND, whole, not(window(future, Shape.GAP, span, not(left))))
                : whole;
    }

    /** False if a sample falls on the instant, and otherwise what the samples on each side of it agree on. */
    private Deferred betweenRows(Span span, Gate body) {
        Deferred missed = not(window(true, Shape.WITHIN, span, verdict(ALWAYS_TRUE)));
        Deferred before = window(true, Shape.INSTANT, span, verdict(Gate.gate(Gate.Kind.PREV, body)));
        Deferred after = window(true, Shape.INSTANT, span, verdict(body));
        return join(Logic.AND, missed, join(Logic.AGREED, before, after));
    }

    private Deferred window(boolean future, Shape shape, Span span, Deferred body) {
        return add(
                future
                        ? new FutureWindow(shape, span, body, settings.distinctTimes(), false)
                        : new PastWindow(shape, span, body));
    }

    private Deferred not(Deferred body) {
        return join(Logic.NOT, body, body);
    }

    private Deferred join(Logic logic, Deferred left, Deferred right) {
        return add(Deferred.connective(logic, left, right));
    }

    static Logic logic(Gate gate) {
        return switch (gate.kind) {
            case NOT -> Logic.NOT;
            case AND -> Logic.AND;
            case OR -> Logic.OR;
            case IMPLIES -> Logic.IMPLIES;
            default -> throw new IllegalStateException(gate.kind + " is no connective");
        };
    }

    private Node add(Node node) {
        nodes.add(node);
        return node;
    }

    private Deferred add(Deferred node) {
        deferred.add(node);
        return node;
    }

    private static <T> T once(Map<Gate, T> made, Gate gate, Function<Gate, T> maker) {
        T node = made.get(gate);
        if (node == null) {
            node = maker.apply(gate);
            made.put(gate, node);
        }
        return node;
    }
}
