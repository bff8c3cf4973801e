package dev.sluice.expression;

import dev.sluice.trajectory.Type;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Works out what to watch for a list of terms. It takes {@code abs}, {@code min}, {@code max} and {@code if} apart into
 * their smooth branches, since those are mostly affine and so need no enclosure. Watching a branch that is not in force
 * only costs a needless cut. A term with too many branches is left whole.
 */
final class Watches {
    private static final int MOST_COMBINATIONS = 32;
    /** An operator that only picks among branches adds their numbers, where others multiply them. */
    private static final int MOST_PICKS = 512;

    private static final Term ZERO = Term.number(0);

    private final Set<Watch> watches = new LinkedHashSet<>();
    private final Watch.Kind atJumps;

    private Watches(Watch.Kind atJumps) {
        this.atJumps = atJumps;
    }

    static List<Watch> of(List<Term> terms, Watch.Kind atJumps) {
        Watches all = new Watches(atJumps);
        for (Term term : terms) {
            if (term.type().equals(Type.NUMBER)) {
                all.watch(all.branches(term), List.of(ZERO), Watch.Kind.EXTREMES);
            } else {
                all.condition(term, Watch.Kind.ZEROS);
            }
        }
        return List.copyOf(all.watches);
    }

    private void condition(Term term, Watch.Kind kind) {
        if (!(term.bare() instanceof Term.Apply apply)) {
            return;
        }
        if (apply.operator().shape() == Operator.Shape.COMPARISON) {
            watch(branches(apply.operands().get(0)), branches(apply.operands().get(1)), kind);
        } else {
            apply.operands().forEach(operand -> condition(operand, kind));
        }
    }

    /** Terms such that, between cuts, the given term equals one of them. */
    private List<Term> branches(Term term) {
        if (!(term.bare() instanceof Term.Apply apply)) {
            return List.of(term.bare());
        }
        if (!apply.type().equals(Type.NUMBER)) {
            condition(apply, atJumps);
            return List.of(ZERO, Term.number(1));
        }
        Operator operator = apply.operator();
        List<Term> a = branches(apply.operands().get(operator == Operator.IF ? 1 : 0));
        List<Term> b = operator.arity() > 1 ? branches(apply.operands().get(operator.arity() - 1)) : List.of(ZERO);
        switch (operator) {
            case IF -> condition(apply.operands().get(0), atJumps);
            case ABS, MIN, MAX -> watch(a, b, Watch.Kind.ZEROS);
            case SIGN -> watch(a, b, atJumps);
            default -> {}
        }
        Stream<Term> branches = switch (operator) {
            case IF, MIN, MAX -> Stream.concat(a.stream(), b.stream());
            case ABS -> a.stream().flatMap(x -> Stream.of(x, negated(x)));
            case SIGN -> Stream.of(Term.number(-1), ZERO, Term.number(1));
            default -> a.stream().flatMap(x -> b.stream().map(y -> applied(operator, x, y)));
        };
        boolean picks = switch (operator) {
            case IF, MIN, MAX, ABS, NEGATE -> true;
            default -> operator == Operator.MULTIPLY && a.stream().allMatch(Watches::isSign);
        };
        int most = picks ? MOST_PICKS : MOST_COMBINATIONS;
        List<Term> distinct = branches.distinct().limit(most + 1L).toList();
        return distinct.size() > most ? List.of(apply) : distinct;
    }

    /** An infinite margin stays infinite, and has nothing to watch, whatever is added to it. */
    private static Term applied(Operator operator, Term x, Term y) {
        if ((operator == Operator.ADD || operator == Operator.SUBTRACT) && (isInfinite(x) || isInfinite(y))) {
            return Term.number(operator.compute(finiteAsZero(x), finiteAsZero(y)));
        }
        // Signs are folded, or the margin of each nested iff would spell the same few branches in four times more ways.
        if (operator == Operator.MULTIPLY && isSign(x)) {
            return ((Term.Constant) x).value() > 0 ? y : negated(y);
        }
        if (operator == Operator.NEGATE) {
            return negated(x);
        }
        return operator.arity() == 1 ? Term.of(operator, x) : Term.of(operator, x, y);
    }

    private static boolean isSign(Term term) {
        return term instanceof Term.Constant constant && Math.abs(constant.value()) == 1;
    }

    private static Term negated(Term term) {
        return term instanceof Term.Apply apply && apply.operator() == Operator.NEGATE
                ? apply.operands().get(0)
                : Term.of(Operator.NEGATE, term);
    }

    private void watch(List<Term> lefts, List<Term> rights, Watch.Kind kind) {
        for (Term left : lefts) {
            for (Term right : rights) {
                boolean fixed = left instanceof Term.Constant && right instanceof Term.Constant;
                if (!fixed && !isInfinite(left) && !isInfinite(right) && !left.equals(right)) {
                    watches.add(new Watch(left, right, kind));
                }
            }
        }
    }

    private static double finiteAsZero(Term term) {
        return term instanceof Term.Constant constant && isInfinite(term) ? constant.value() : 0;
    }

    private static boolean isInfinite(Term term) {
        return term instanceof Term.Constant constant && !Double.isFinite(constant.value());
    }
}
